"""Waiting for a store that another process holds. held_stores.c has a case for each kind."""

import fcntl
import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from harness import INSTALLED, build, check, output
from pagelet.abi.constants import ss


@contextmanager
def holding_sections():
    code = "from pagelet.system import folder; print(folder.area('sections'))"
    fd = os.open(output(sys.executable, "-c", code).strip(), os.O_RDONLY)
    try:
        fcntl.flock(fd, fcntl.LOCK_EX)
        yield
    finally:
        os.close(fd)


def test_the_trace_shows_a_call_that_was_run_again_as_one():
    case = "creating_a_section_with_one_range_for_input_and_output"
    lines = check(build("held_stores.c"), case, env={"PAGELET_TRACE": 1}).stderr.splitlines()
    began, ended = [line for line in lines if "SYS$CRMPSC" in line]
    assert " = " not in began and "... SYS$CRMPSC" in ended and "= SS$_CREATED" in ended


def test_a_service_that_has_waited_its_time_gives_a_status():
    code = """if True:
        import pagelet
        pagelet.page_size()
        from pagelet.system import folder
        folder.WAIT_SECONDS = 0.05
        try:
            pagelet.Section.delete("S")
        except pagelet.VmsError as error:
            print(error.status)"""
    with holding_sections():
        assert int(output(sys.executable, "-c", code)) == ss.LOCK_TIMEOUT


def test_a_command_sleeps_until_the_store_is_free():
    with holding_sections():
        command = subprocess.Popen([INSTALLED.pagelet, "show", "sections"], stdout=subprocess.PIPE)
        while ") S " not in Path(f"/proc/{command.pid}/stat").read_text():
            assert command.poll() is None
    command.communicate()
    assert command.returncode == 0
