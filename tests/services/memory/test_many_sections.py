"""Ten times the mapped sections cost ten times the work, which is counted and not timed."""

import os
import subprocess
from pathlib import Path

import pytest

from harness import INSTALLED, output

COUNTING = """
import sys

def bytes_read():
    return int(open("/proc/self/io").readline().split()[1])

def report(action):
    lines = 0
    def count(frame, event, value):
        nonlocal lines
        lines += 1
        return count
    before = bytes_read()
    sys.settrace(count)
    action()
    sys.settrace(None)
    print(lines, bytes_read() - before, flush=True)
"""
HOLD = f"""{COUNTING}
import pagelet
held = [pagelet.Section.create(f"S{{n}}", pagelet.page_size()) for n in range(int(sys.argv[1]))]
from pagelet.host.memory import remapping
from pagelet.host.shim import lifecycle
print("mapped", flush=True)
sys.stdin.read()
report(lifecycle.run_down)
"""
SHOW = f"""{COUNTING}
import argparse
from pagelet.cli.show import sections
report(lambda: sections.show(argparse.Namespace(json=False)))
"""


def costs(count, system):
    """Return the lines run and the bytes read, to show some sections and then to end with them."""
    command = [INSTALLED.python, "-c", HOLD, str(count)]
    with subprocess.Popen(command, stdin=-1, stdout=-1, text=True) as holder:
        assert holder.stdout.readline() == "mapped\n"
        *rows, shown = output(INSTALLED.python, "-c", SHOW).splitlines()
        ended = holder.communicate()[0]
    assert sum(f" {holder.pid} " in row for row in rows) == count
    assert not list(system.glob("sections/*/*/*"))
    return [int(figure) for figure in f"{shown} {ended}".split()]


@pytest.mark.skipif(not os.path.exists("/proc/self/io"), reason="Linux does not count reads")
def test_showing_and_ending_are_linear(system):
    Path(os.environ["PAGELET_CONFIG"]).write_text("[parameters]\nGBLSECTIONS = 2000\n")
    few, many = costs(100, system), costs(1000, system)
    assert all(more < 12 * less for less, more in zip(few, many, strict=True)), (few, many)
    assert many[1] - few[1] < 900 * 32768, "no list of mappings is read for each section"
