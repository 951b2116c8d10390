"""Protection, modes and quotas, where a case needs a set-up of its own."""

import pytest

from harness import INSTALLED, WITH_SUPPORT, build, check, output, source_of


@pytest.mark.parametrize(
    ("case", "privileges"),
    [
        ("without_privilege", "NONE"),
        ("with_cmexec_alone", "CMEXEC"),
        ("with_cmkrnl_alone", "CMKRNL"),
    ],
)
def test_changing_mode_needs_a_privilege(case, privileges):
    check(build("access_modes.c"), case, env={"PAGELET_PRIVILEGES": privileges})


def test_an_exception_closes_inner_pages(tmp_path):
    output(
        INSTALLED.cxx, "-O2", WITH_SUPPORT, source_of("leave_mode.cc"), "-o", tmp_path / "program"
    )
    check(tmp_path / "program", "by_exception")


def test_a_pie_can_protect_its_own_memory(page_size):
    check(build("protection.c", plain=True), "static_heap_and_stack_pages_can_be_protected")


def test_the_page_file_quota(page_size):
    quotas = f"PGFLQUOTA={16 * page_size // 512}"
    check(build("quotas.c"), "page_file_quota", env={"PAGELET_QUOTAS": quotas})


def test_the_working_set_quota(page_size):
    quotas = f"WSQUOTA={32 * page_size // 512}"
    check(build("quotas.c"), "working_set_quota", env={"PAGELET_QUOTAS": quotas})
