"""The heap's cases that need a set-up. tests/services/rtl/heap.c has the rest."""

import sys

import pytest

from harness import build, check, output


@pytest.mark.parametrize(
    "case", ["result_fills_its_variable_and_no_more", "bad_arguments_allocate_nothing"]
)
def test_under_a_plain_compiler(case):
    check(build("heap.c", plain=True), case)


def test_statistics_are_printed_in_order_with_the_programs_output():
    assert (
        check(build("heap.c"), "prints").stdout == "before\n 0 pagelets still allocated\npassed\n"
    )


def test_the_paging_file_quota_is_insvirmem_and_freed_blocks_serve_again():
    check(build("heap.c"), "runs_out", env={"PAGELET_QUOTAS": "PGFLQUOTA=60000"})


FORKS = """
import ctypes, os, signal, sys
signal.alarm(40)
os.register_at_fork(before=lambda: helper.interrupt())  # it runs after Pagelet's own hook
helper = ctypes.CDLL(sys.argv[1])
helper.get_and_free()
helper.start()
for _ in range(12):
    helper.let_it_run()
    if not (child := os.fork()):
        os._exit(helper.get_and_free())
    print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
os._exit(0)
"""


def test_python_may_fork_while_a_handler_that_interrupted_a_call_waits_for_a_service():
    helper = build("forking_host.c", "-shared", "-fPIC", plain=True)
    assert output(sys.executable, "-c", FORKS, helper) == "1\n" * 12
