"""Threads, forks, Ctrl-C, Linux's limits and leaks. Each takes the tour of tour.h."""

import json
import os
import re
import signal
import subprocess
import time
from pathlib import Path

import pytest

from harness import INSTALLED, build, check, ordinary_user, output, run, source_of
from pagelet.abi.constants import lib, rms, ss

STOPS = re.findall(r"STOP\((\w+)\)[,}]", source_of("tour.h").read_text())
CYCLES = int(os.environ.get("TEST_CYCLES", 300))
P2 = range(1 << 31, 1 << 43)
MOST_MAPPINGS = int(Path("/proc/sys/vm/max_map_count").read_text())
RESOURCES = [
    "addresses",
    "files",
    "locks",
    pytest.param(
        "mappings", marks=pytest.mark.skipif(MOST_MAPPINGS > 1 << 20, reason="too many to fill")
    ),
]
NAMES_A_SHORTAGE = re.compile(": (Too many open files|Cannot allocate memory);")
NO_MEMORY = {ss.INSFMEM, ss.VASFULL, ss.REGISFULL, lib.INSVIRMEM, rms.DME}
NO_LOCKS = {ss.LCKPAGFUL, ss.LKWSETFUL, ss.INSFMEM}
SHORTAGES = {
    "addresses": NO_MEMORY,
    "mappings": NO_MEMORY | NO_LOCKS,
    "files": {ss.EXQUOTA, ss.INSFMEM, rms.CHN},
    "locks": NO_LOCKS,
}


def start(*command, uid=None):
    user = {} if uid in (None, os.getuid()) else {"user": uid, "group": uid, "extra_groups": []}
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen(command, text=True, cwd="/", **pipes, **user)


def compare_with_linux(pid):
    """Linux has the model's pages with their access, and in P2 no others but one anchor."""
    model = json.loads(output(INSTALLED.pagelet, "show", "process", pid, "--json"))
    ours = {
        page: {"UW": "rw", "UR": "r-"}[like["protection"]]
        for like in model["ranges"]
        if like["origin"] == "service"
        for page in range(like["start"], like["end"], 4096)
    }
    theirs = {}
    for line in Path(f"/proc/{pid}/maps").read_text().splitlines():
        low, high, access = re.match(r"(\w+)-(\w+) (..)", line).groups()
        pages = range(int(low, 16), int(high, 16), 4096)
        if pages.start < P2.stop and (access, len(pages)) != ("--", 1):
            theirs |= {page: access for page in pages if page in P2 or page in ours}
    assert ours == theirs


def compared(program, *arguments, uid=None):
    """Run a scenario that ends with `be_compared`, and return the lines before that."""
    with start(program, *arguments, uid=uid) as process:
        try:
            lines = []
            for line in process.stdout:
                if line == "compare\n":
                    compare_with_linux(process.pid)
                    break
                lines.append(line)
            rest, errors = process.communicate("\n", timeout=60)
            assert (process.returncode, rest) == (0, "passed\n"), errors
            assert all(NAMES_A_SHORTAGE.search(line) for line in errors.splitlines()), errors
        finally:
            process.kill()
    return lines


@pytest.mark.parametrize("scenario", ["eight_threads", "fork_among_threads"])
def test_threads(scenario):
    compared(build("stress.c"), scenario)


@pytest.mark.parametrize("caught", [False, True])
@pytest.mark.parametrize("way", ["hiber", "waitfr", "common", "wflor", "wfland", "synch", "wait"])
def test_ctrl_c_reaches_a_waiting_program(way, caught):
    with start(build("stress.c"), "waiting", way, *["caught"] * caught) as process:
        try:
            assert process.stdout.readline() == "waiting\n"
            while Path(f"/proc/{process.pid}/stat").read_text().rpartition(") ")[2][0] not in "SZ":
                time.sleep(0.005)
            process.send_signal(signal.SIGINT)
            _, errors = process.communicate(timeout=30)
        finally:
            process.kill()
    assert process.returncode == (ss.ABORT if caught else -signal.SIGINT)
    assert ("CONTROLC" in errors) if caught else not errors


@pytest.mark.parametrize("when", ["before_any_call", "after_one_call", "after_a_tour"])
@pytest.mark.parametrize("resource", RESOURCES)
def test_a_shortage_is_a_status_and_leaves_no_damage(resource, when):
    uid, install = ordinary_user()  # root has no limit on locks
    _, *lines = compared(install.build("host_limits.c"), when, resource, uid=uid)
    assert lines, "the limit was never met"
    assert [line for line in lines if int(line.split()[2]) not in SHORTAGES[resource]] == []


@pytest.mark.skipif(MOST_MAPPINGS > 1 << 20, reason="too many to fill")
def test_a_strangers_page_is_known_at_the_limit_of_mappings():
    check(build("host_limits.c"), "a_strangers_page_is_known_at_the_limit_of_mappings")


ENDINGS = {"return": 0, "fault": -signal.SIGSEGV} | dict.fromkeys(
    ("stop", "signal", "$exit", "exit"), ss.ABORT
)


@pytest.mark.parametrize("resource", ["addresses", "files"])
def test_a_program_that_has_run_short_still_ends_and_is_run_down(resource, tmp_path):
    for way, code in ENDINGS.items():
        command = build("host_limits.c"), "ending", resource, way
        for arguments in ["without_any_call"], []:
            done = run(*command, *arguments, env={"TEST_FOLDER": tmp_path})
            assert done.returncode == code, (way, arguments, done.stderr)
            assert done.stderr.startswith("%") == bool(code), (way, arguments, done.stderr)
        assert (tmp_path / "data.dat").read_bytes()[512:513] == b"M", way


@pytest.mark.parametrize("stop", STOPS)
def test_cycles_leak_nothing(stop, system):
    """TEST_CYCLES=1000000 makes this the long run."""
    done = check(build("stress.c"), "cycles", stop, CYCLES, timeout=60 + CYCLES // 100)
    memory, descriptors, mappings = map(int, done.stdout.split()[:3])
    assert descriptors == 0
    assert mappings <= 2  # the interpreter may take an arena
    assert memory < 64 << 10
    assert len(list(system.parent.rglob("*"))) < 20
