"""Exit statuses, and the default handling of signalled conditions."""

import re

import pytest

from harness import build, run
from pagelet.abi.constants import ss, sts

VMS_WAYS = ["return", "exit", "sys$exit"]


def end(way, status=0, plain=False):
    return run(build("ending.c", plain=plain), way, status)


def is_message(text, prefix):
    """Whether the text is one line in the VMS form."""
    return re.fullmatch(rf"%{prefix}, \S.*\n", text)


@pytest.mark.parametrize("way", VMS_WAYS)
@pytest.mark.parametrize("status", [0, ss.NORMAL, ss.WASSET, ss.CREATED])
def test_zero_and_odd_statuses_succeed_silently(way, status):
    done = end(way, status)
    assert (done.returncode, done.stdout, done.stderr) == (0, "before handler ", "")


@pytest.mark.parametrize("way", VMS_WAYS)
@pytest.mark.parametrize(
    ("status", "code", "prefix"),
    [
        (ss.ACCVIO, 12, "SYSTEM-F-ACCVIO"),  # below 126, the status is the exit code
        (ss.VASFULL, 1, "SYSTEM-F-VASFULL"),
        (ss.REGISFULL, 1, "SYSTEM-W-REGISFULL"),
        (2, 2, "NONAME-E-NOMSG"),  # as VMS prints for a Unix program's exit(2)
        (0x08018000, 1, r"\w+-W-NOMSG"),  # its low byte alone would read as success
    ],
)
def test_even_statuses_print_their_message_and_fail(way, status, code, prefix):
    done = end(way, status)
    assert (done.returncode, done.stdout) == (code, "before handler ")
    assert is_message(done.stderr, prefix)


@pytest.mark.parametrize("way", VMS_WAYS)
def test_the_inhibit_bit_hides_the_message(way):
    done = end(way, ss.VASFULL | sts.M_INHIB_MSG)
    assert (done.returncode, done.stderr) == (1, "")


def test_exit_failure_fails():
    assert end("EXIT_FAILURE").returncode > 0


def test_falling_off_main_succeeds():
    done = end("fall")
    assert (done.returncode, done.stdout, done.stderr) == (0, "before after handler ", "")


def test_underscore_exit_keeps_its_posix_meaning():
    done = end("_exit", 1)
    assert (done.returncode, done.stdout, done.stderr) == (1, "", "")


def test_under_a_plain_compiler_only_sys_exit_takes_a_vms_status():
    assert end("exit", 1, plain=True).returncode == 1
    assert end("sys$exit", 1, plain=True).returncode == 0
    assert end("sys$exit", ss.ACCVIO, plain=True).returncode == 12


@pytest.mark.parametrize("plain", [False, True])
@pytest.mark.parametrize(("severity", "letter"), list(enumerate("WSEI")))
def test_a_signal_that_is_not_severe_prints_and_continues(severity, letter, plain):
    done = end("lib$signal", ss.VASFULL & ~sts.M_SEVERITY | severity, plain)
    assert (done.returncode, done.stdout) == (0, "before after handler ")
    assert is_message(done.stderr, f"SYSTEM-{letter}-VASFULL")


@pytest.mark.parametrize("plain", [False, True])
@pytest.mark.parametrize(
    ("way", "name"),
    [("lib$signal", "VASFULL"), ("lib$stop", "VASFULL"), ("lib$stop", "REGISFULL")],
)
def test_a_severe_signal_or_any_stop_prints_once_and_ends(way, name, plain):
    done = end(way, getattr(ss, name), plain)
    assert (done.returncode, done.stdout) == (1, "before handler ")
    assert is_message(done.stderr, f"SYSTEM-F-{name}")
