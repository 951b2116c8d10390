"""Random sequences of the memory services agree with a page-by-page model, and with Linux.

For a long run: PYTHONPATH=tests/support python tests/models/test_memory_model.py STEPS [FIRST_SEED]
"""

import itertools
import os
import resource
import struct
import sys
import tempfile
import time
import traceback

import pytest
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis.stateful import run_state_machine_as_test

import harness
from memory_model.machine import tally
from memory_model.puppet import Out, Puppet
from memory_model.section_steps import SectionSteps
from pagelet.abi.constants import prt, sec, ss

# PGFLQUOTA, WSQUOTA and MAXBOBMEM, in pages. Five of them meet each of four page sizes in turn.
QUOTAS = ((9999, 9999, 9999), (12, 9999, 6), (9999, 2, 9999), (9999, 9, 9999), (30, 12, 6))


def run_batch(number, processes):
    """Run some processes, each for up to 300 steps. The seed also picks the settings."""
    page, quotas = (each[number % len(each)] for each in (harness.PAGE_SIZES, QUOTAS))
    options = settings(
        max_examples=processes,
        stateful_step_count=300,
        database=None,
        deadline=None,
        phases=[Phase.generate],  # shrinking takes hours, at a process a try
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(seed(number)(lambda: SectionSteps(page, quotas)), settings=options)


@pytest.mark.skipif(
    0 <= resource.getrlimit(resource.RLIMIT_MEMLOCK)[0] < 8 << 20, reason="ulimit -l is under 8 MB"
)
@pytest.mark.parametrize("number", range(len(QUOTAS)))
def test_the_services_agree_with_the_model(number):
    tally.clear()
    run_batch(number, processes=6)
    assert tally["steps"] > 300


@pytest.mark.parametrize("downward", [False, True])
def test_setprt_changes_the_pages_that_the_quota_allows(downward, tmp_path):
    """12.3.6: a page at a time. Of three read-only pages of a file, two can be paid for."""
    (tmp_path / "a.dat").write_bytes(bytes(3 * 8192))
    puppet = Puppet(tmp_path, os.environ | {"PAGELET_QUOTAS": "PGFLQUOTA=48"})
    chan, mapped, done = puppet.call("open", b"./a.dat\0", 0), Out("II"), Out("II")
    puppet.call("sys$crmpsc", bytes(8), mapped, 0, sec.M_EXPREG, 0, 0, 0, chan)
    low, high = mapped.value
    inadr = struct.pack("II", *((high, low) if downward else (low, high)))
    assert puppet.call("sys$setprt", inadr, done, 0, prt.C_UW) == ss.EXQUOTA
    assert done.value == ((high, low + 8192) if downward else (low, high - 8192))
    assert puppet.end() == 0


def run_long(steps, first_seed=1):
    """Go on past a failure, so that a run which nobody watches finds all that it can."""
    began, failed = time.monotonic(), []
    for number in itertools.count(first_seed):
        try:
            run_batch(number, processes=10)
        except Exception:
            failed.append(number)
            traceback.print_exc()
        seconds = time.monotonic() - began
        print(f"seed {number}: {tally['steps']} steps, {seconds:.0f} s, {failed=}", flush=True)
        if tally["steps"] >= steps or len(failed) == 10:
            break
    del tally["steps"]
    for (service, status), count in sorted(tally.items()):
        print(f"{count:8} {service} {status}")
    return bool(failed)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as os.environ[harness.SESSION_VARIABLE]:
        sys.exit(run_long(*map(int, sys.argv[1:])))
