"""Exit handlers, and the order in which an image ends."""

import signal
import sys

import pytest

from harness import INSTALLED, build, output, run

both_compilers = pytest.mark.parametrize("plain", [False, True], ids=["driver", "plain"])


def lines(*arguments, plain=False, code=0):
    done = run(build("exit_handlers.c", plain=plain), *arguments)
    assert done.returncode == code, done.stderr
    return [line for line in done.stdout.splitlines() if line != "passed"]


@both_compilers
@pytest.mark.parametrize(
    ("way", "given", "seen", "code"),
    [
        ("return", 0, "1", 0),
        ("exit", 0, "1", 0),
        ("exit", 44, "2c", 44),
        ("$exit", 9, "9", 0),
        ("$exit", 44, "2c", 44),
        ("stop", 44, "1000002c", 44),  # the message is out, so STS$M_INHIB_MSG is set
    ],
)
def test_handlers_run_newest_first_with_the_status(way, given, seen, code, plain):
    expected = [f"second {seen}", f"first {seen}", "atexit"]
    assert lines("two", way, given, plain=plain, code=code) == expected


def test_the_message_follows_the_handlers():
    """On VMS the command interpreter prints it, once the image has gone."""
    text = run("sh", "-c", '"$0" two exit 44 2>&1', build("exit_handlers.c")).stdout
    assert text.index("first") < text.index("%SYSTEM-F-ABORT")


@pytest.mark.parametrize(
    ("scenario", "expected"),
    [
        ("later_atexit", ["first 1", "atexit"]),  # the C library's own handler is the oldest
        ("longwords", ["-7 1"]),  # the VMS layout
        ("in_place", ["changed 1"]),  # the block is not copied
        ("handler_declares", ["second 1", "third 1", "first 1"]),
        ("cancelled", ["third 1", "first 1"]),  # once each
        ("modes", ["second 1", "first 1"]),  # outer modes first
        ("forked", ["first 1"]),  # a child is another process
    ],
)
def test_order(scenario, expected):
    assert lines(scenario) == expected


@both_compilers
@pytest.mark.parametrize("way", ["exit", "$exit"])
def test_a_handler_that_exits_changes_the_status_for_the_rest(way, plain):
    assert lines("handler_exits", way, 44, plain=plain, code=44) == ["second 1", "first 2c"]


@pytest.mark.parametrize(
    ("scenario", "code", "expected"),
    [
        ("access", -signal.SIGSEGV, "newer 1000000c older 1000000c"),
        ("overflow", -signal.SIGSEGV, "newer 1000000c older 1000000c"),
        ("divide", -signal.SIGFPE, "newer 10000484 older 10000484"),
        ("two_threads", -signal.SIGSEGV, "newer 1000000c older 1000000c"),
        ("handler_faults", -signal.SIGSEGV, "newer 1000000c older 1000000c"),
        ("handler_mends", -signal.SIGSEGV, "newer 1000000c older 1000000c"),
        ("handler_exits", 44, "newer 1000000c older 2c atexit"),
    ],
)
def test_handlers_and_rundown_follow_an_unhandled_fault(scenario, code, expected, tmp_path):
    """The catch-all handler prints the condition, and exits with it and STS$M_INHIB_MSG."""
    done = run(build("fatal_faults.c"), scenario, env={"TEST_FOLDER": tmp_path})
    assert (done.returncode, done.stdout.split()) == (code, expected.split()), done.stderr
    assert (tmp_path / "data.dat").read_bytes()[512:514] == b"MH"
    assert [path.name for path in tmp_path.iterdir()] == ["data.dat"]


def test_a_damaged_block_is_reported_and_the_rest_run():
    done = run(build("exit_handlers.c"), "damaged")
    assert "is skipped" in done.stderr
    assert done.stdout.endswith("first 1\n")


def test_a_block_among_the_variables_of_main_outlives_it(tmp_path):
    source = tmp_path / "in_main.c"
    source.write_text(
        """#include <stdio.h>
        static void handler(int *status) { printf("%d\\n", *status); }
        int main(void) {
            int status;
            struct { void *link; void (*handler)(); int count, *status; } block =
                {0, handler, 1, &status};
            sys$dclexh(&block);
            return 9;
        }"""
    )
    assert output(build(source)) == "9\n"


def test_a_python_host_runs_them_before_it_finalises():
    script = """if True:
        import ctypes, sys
        system = ctypes.CDLL(sys.argv[1])
        handler = ctypes.CFUNCTYPE(None, ctypes.POINTER(ctypes.c_int))(lambda s: print(s[0]))
        status = ctypes.c_int()
        block = (ctypes.c_uint64 * 4)(
            0, ctypes.cast(handler, ctypes.c_void_p).value, 1, ctypes.addressof(status))
        wide = ctypes.c_uint64(2)
        assert system["pagelet$sys$dclexh"](None, 1, wide, block) == 1
    """
    library = INSTALLED.config("--library")[0]
    assert output(sys.executable, "-c", script, library) == "1\n"
