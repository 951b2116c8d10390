"""The heap's cases that need a set-up. tests/services/rtl/heap.c has the rest."""

import pytest

from harness import build, check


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
