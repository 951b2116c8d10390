"""Timers and interrupts, where a test needs a set-up: see docs/topics/time/timers.md."""

import os
import re
import resource
import struct
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from harness import INSTALLED, build, cases, check, ordinary_user, output
from pagelet.abi.constants import ss
from pagelet.system.processes import record

HOST = """
import ctypes, sys, time
from ctypes import byref, c_int64, c_uint32
library = ctypes.CDLL(sys.argv[1])
seen = []
ast = ctypes.CFUNCTYPE(None, ctypes.c_int)(seen.append)
soon = byref(c_int64(-100_000))

assert library["sys$setimr"](1, soon, ast, 7, 0) == 1
assert library["sys$waitfr"](1) == 1 and seen == [7]

library["sys$setimr"](1, soon, ast, 8, 0)
before = list(seen)
time.sleep(0.05)
assert seen == before
assert library["sys$readef"](1, byref(c_uint32())) == 9 and seen == [7, 8]

assert library["sys$schdwk"](None, None, soon, soon) == 1
assert [library["sys$hiber"]() for _ in range(3)] == [1, 1, 1]
assert open("/proc/self/status").read().count("Threads:\\t1\\n")
"""
CATCHING = """
#include <starlet.h>
#include <cstdio>
static volatile int ticks;
static int caught(int thrown) { try { throw thrown; } catch (int value) { return value; } }
static void tick(int) {
    long long delta = -1000;
    if ((ticks = caught(ticks + 1)) < 500) sys$setimr(1, &delta, tick, 0, 0);
}
int main() {
    tick(0);
    for (int i = 0; ticks < 500; i++) if (caught(i) != i) return 2;
    std::puts("passed");
}
"""


@pytest.mark.parametrize("threads", [1, 3])
def test_a_hundred_thousand_asts_leave_the_heap_and_the_output_whole(threads):
    check(build("ast_stress.c", "-O2"), "stress", 100_000, threads, timeout=600)


def test_stress_under_a_plain_compiler():
    check(build("ast_stress.c", "-O2", plain=True), "stress", 4000, 2, timeout=300)


@pytest.mark.parametrize("case", cases("interrupts.c"))
def test_interrupts_under_a_plain_compiler(case):
    check(build("interrupts.c", "-w", "-O1", "-D_FORTIFY_SOURCE=2", plain=True), case)


OWN_MALLOC = pytest.param(
    "-DOWN_MALLOC", marks=pytest.mark.one_model("only there does the C library use it")
)


@pytest.mark.parametrize("plain", [False, True])
@pytest.mark.parametrize("flag", [OWN_MALLOC, "-DOWN_SLEEP", "-fno-plt", "-no-pie"])
def test_unusual_programs(flag, plain):
    assert output(build("surroundings.c", "-w", flag, plain=plain)) == "passed\n"


def test_a_library_that_is_loaded_after_the_timer_is_set():
    library = build("surroundings.c", "-DLIBRARY", "-shared", "-Wl,--no-as-needed")
    assert output(build("surroundings.c", "-DLOADS"), library) == "passed\n"


def test_exceptions_within_asts_and_around_them(tmp_path):
    (tmp_path / "catching.cc").write_text(CATCHING)
    output(INSTALLED.cxx, "catching.cc", cwd=tmp_path)
    assert output(tmp_path / "a.out") == "passed\n"


def test_a_python_host_has_its_asts_in_waits():
    output(sys.executable, "-c", HOST, *INSTALLED.config("--library"))


def test_quotas():
    Path(os.environ["PAGELET_CONFIG"]).write_text("[quotas]\nTQELM = 3\nASTLM = 2\n")
    check(build("timers.c"), "quotas")


def test_linux_gives_no_timer():
    def forbid():
        resource.setrlimit(resource.RLIMIT_SIGPENDING, (0, 0))

    check(build("timers.c"), "no_timers", preexec_fn=forbid)


def test_memory_stays_flat():
    check(build("timers.c"), "memory_stays_flat", 20_000)


def test_the_trace():
    case = "cancelling_reaches_every_timer_of_an_identifier_and_sets_no_flag"
    text = check(build("timers.c"), case, env={"PAGELET_TRACE": 1}).stderr
    assert re.findall(r"SYS\$(\w+)\(", text)[:6] == [*3 * ["SETIMR"], "CANTIM", "CANTIM", "WAITFR"]
    assert re.search(r"SYS\$SETIMR\(efn=2, daytim=.*, reqidt=(0x)?8, .*= SS\$_NORMAL", text)
    assert output(build("surroundings.c"), env={"PAGELET_TRACE": 1}) == "passed\n"


@pytest.mark.parametrize(
    ("scenario", "last_words"),
    [("wake_a_new_process", "passed"), ("signal_a_new_process", "ABORT")],
)
def test_a_message_just_after_creprc(scenario, last_words, tmp_path):
    check(build("wakes.c"), scenario, cwd=tmp_path)
    assert last_words in (tmp_path / "ended").read_text()


@contextmanager
def sleeper(program, **options):
    """A process that has joined the table, and hibernates once its input ends."""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([program, "await_wake"], text=True, **pipes, **options) as process:
        try:
            assert process.stdout.readline() == "ready\n"
            yield process
        finally:
            process.kill()


def schedule(process, program=None, **options):
    done = check(program or build("wakes.c"), "schedule", process.pid, **options)
    return int(done.stdout.split()[0])


def record_of(process, system):
    (path,) = system.glob(f"processes/*.{process.pid}.*[0-9]")
    return path


def test_an_ordinary_user():
    uid, install = ordinary_user()
    check(install.build("interrupts.c"), "no_sleep_is_shortened", uid=uid)
    case = "a_wake_for_another_process_outlives_the_process_that_asked"
    check(install.build("wakes.c"), case, uid=uid)


@pytest.mark.skipif(os.getuid() != 0, reason="it needs two users")
def test_root_wakes_another_users_process_but_not_the_reverse():
    uid, install = ordinary_user()
    output(install.pagelet, "share")
    program = install.build("wakes.c")
    with sleeper(program, user=uid, group=uid, extra_groups=[], cwd="/") as process:
        assert schedule(process, program) == ss.NORMAL
        assert process.communicate(timeout=60) == ("passed\n", "")
    with sleeper(program) as process:
        assert schedule(process, program, uid=uid) == ss.NOPRIV


def test_a_process_of_an_earlier_release_has_no_inbox(system):
    with sleeper(build("wakes.c")) as process:
        with record_of(process, system).open("r+b") as file:
            file.seek(16 + 4 * record.WORDS.index("inbox"))
            file.write(bytes(4))
        done = check(build("wakes.c"), "schedule", process.pid)
    assert done.stdout.split()[0] == str(ss.UNSUPPORTED) and "an earlier Pagelet" in done.stderr


@pytest.mark.parametrize(
    "fields",
    [(2, 1, 0, -1, 0), (1, 99, 0, 0, 0), (1, 1, 0, -1, 5)],
    ids=["newer", "kind", "repeat"],
)
def test_a_bad_message_is_reported_and_the_next_is_obeyed(fields, system):
    with sleeper(build("wakes.c")) as process:
        Path(f"{record_of(process, system)}.inbox").write_bytes(struct.pack("<HH4x3q", *fields))
        assert schedule(process) == ss.NORMAL
        printed, errors = process.communicate(timeout=60)
    assert printed == "passed\n" and "damaged, or is from a newer Pagelet" in errors


def test_an_inbox_of_a_wrong_size_is_refused(system):
    with sleeper(build("wakes.c")) as process:
        inbox = Path(f"{record_of(process, system)}.inbox")
        inbox.write_bytes(b"odd")
        assert schedule(process) == ss.BADFILEHDR
        assert inbox.read_bytes() == b"odd"
    output(INSTALLED.pagelet, "show", "system")
    assert not inbox.exists()
