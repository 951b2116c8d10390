"""$FORCEX and $DELPRC on targets that process_control.c cannot be."""

import subprocess
import sys

import pytest

from harness import INSTALLED, build, check, ordinary_user, output


def start(*command):
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    assert process.stdout.readline() == "ready\n"
    return process


def rest_of(process, given=""):
    try:
        return process.communicate(given, timeout=60)[0]
    finally:
        process.kill()


@pytest.mark.parametrize(("service", "expected"), [("forcex", "atexit\n"), ("delprc", "")])
def test_a_created_process_that_has_called_no_service(service, expected):
    """$FORCEX is an $EXIT, so the C library cleans up. $DELPRC is not."""
    creator = start(build("process_control_created.c"), service)
    assert rest_of(creator, "\n") == expected
    assert creator.returncode == 0


def test_a_sleeping_python_program_is_forced_to_exit():
    opening = f"import ctypes, time; vms = ctypes.CDLL({INSTALLED.config('--library')[0]!r}); "
    sleep = "vms['sys$wake'](0, 0); print('ready', flush=True); time.sleep(50)"
    target = start(sys.executable, "-c", opening + sleep)
    force = f"print(vms['sys$forcex'](ctypes.byref(ctypes.c_int({target.pid})), None, 44))"
    status = output(sys.executable, "-c", opening + force)
    rest_of(target)
    assert (status, target.returncode) == ("1\n", 44)


@pytest.mark.parametrize("case", ["suspend_and_resume", "delprc_flags"])
def test_as_an_ordinary_user(case):
    uid, install = ordinary_user()
    check(install.build("process_control.c"), case, uid=uid)
