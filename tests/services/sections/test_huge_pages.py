"""Shared page tables and granularity hints are huge pages, by the kernel's own figures."""

import pytest

from harness import INSTALLED, build, check, ordinary_user, output, run

PRELUDE = """
import ctypes, os, sys
ctypes.CDLL(sys.argv[1])["sys$adjwsl"](0, None)
from pagelet.host.memory.huge_pages import HUGE_PAGE, collapse
file = os.open("/dev/shm", os.O_TMPFILE | os.O_RDWR)
os.ftruncate(file, 4 * HUGE_PAGE)
def allocated():
    return os.fstat(file).st_blocks * 512
"""


@pytest.fixture(scope="module")
def huge_pages():
    """Ask the kernel without Pagelet, so that a fault of Pagelet's is never taken for a skip."""
    if run(build("huge_pages.c"), "the_kernel_can").returncode:
        pytest.skip("this kernel makes no huge pages on tmpfs")


def script(text):
    output(INSTALLED.python, "-c", PRELUDE + text, *INSTALLED.config("--library"))


@pytest.mark.parametrize(
    "case", ["shared_tables", "both_kinds_of_table", "a_partial_map_with_a_tail"]
)
def test_shared_page_tables(huge_pages, case):
    check(build("huge_pages.c"), case)


def test_a_later_reader_needs_no_page_tables_and_no_privilege(huge_pages):
    uid, install = ordinary_user()
    for case in "create_only", "a_later_mapper", "a_later_mapper":
        check(install.build("huge_pages.c"), case, uid=uid)


@pytest.mark.parametrize("case", ["granularity_hints", "granularity_hints_at_an_offset"])
def test_an_allocated_section(huge_pages, case, page_size):
    output(INSTALLED.pagelet, "reserved-memory", "add", "CACHE", "--size", 16, "--allocate")
    check(build("huge_pages.c"), case)


@pytest.mark.parametrize("case", ["private_tables", "huge_pages_refused"])
def test_small_pages(case):
    check(build("huge_pages.c"), case)


def test_resident_pages_are_locked():
    uid, install = ordinary_user()
    check(install.build("huge_pages.c"), "locked", uid=uid)


def test_only_whole_huge_pages_within_the_range_are_made(huge_pages):
    script("""
assert not collapse(file, 8192, HUGE_PAGE) and allocated() == 0
os.pwrite(file, b"kept", HUGE_PAGE + 5)
assert collapse(file, 8192, 3 * HUGE_PAGE) and allocated() == 2 * HUGE_PAGE
assert os.pread(file, 6, HUGE_PAGE + 4) == b"\\0kept\\0"
""")


def test_a_refusal_leaves_no_mapping_and_raises_no_signal():
    script("""
assert not collapse(file, 4 * HUGE_PAGE, HUGE_PAGE) and allocated() == 0  # past the end
assert not collapse(os.pipe()[0], 0, HUGE_PAGE)
assert not collapse(file, 0, 1 << 60)
assert "/dev/shm/#" not in open("/proc/self/maps").read()
""")
