"""Locking and purging under a plain compiler, for an ordinary user, and with a small account."""

import os
from pathlib import Path

import pytest

from harness import INSTALLED, build, cases, check, ordinary_user, output

EVERY_CASE = pytest.mark.parametrize(
    ("source", "case"),
    [
        (source, case)
        for source in ("page_locks.c", "buffer_objects.c", "purge.c")
        for case in cases(source) + cases(source, "PAGED_CASE")
    ],
)


@EVERY_CASE
def test_under_a_plain_compiler(source, case):
    check(build(source, plain=True), case)


@EVERY_CASE
def test_as_an_ordinary_user(source, case):
    uid, install = ordinary_user()
    check(install.build(source), case, uid=uid)


def test_the_host_lock_limit_gives_vms_conditions(page_size):
    uid, install = ordinary_user()
    check(install.build("page_locks.c"), "small_host_limit", uid=uid)


def test_quotas_bound_the_limit_and_the_locks():
    quotas = "WSDEFAULT=512,WSQUOTA=1024,WSEXTENT=2048"
    check(build("page_locks.c"), "small_quotas", env={"PAGELET_QUOTAS": quotas})


def test_privileges_and_rights_are_needed():
    account = {"PAGELET_PRIVILEGES": "NONE", "PAGELET_RIGHTS": "NONE"}
    check(build("page_locks.c"), "no_privileges", env=account)


def test_maxbobmem_bounds_buffer_objects():
    Path(os.environ["PAGELET_CONFIG"]).write_text("[parameters]\nMAXBOBMEM = 32\n")
    check(build("buffer_objects.c"), "the_system_limit")


def test_all_ways_to_find_resident_pages_agree():
    script = """
import ctypes, mmap, os, sys
ctypes.CDLL(sys.argv[1])["sys$adjwsl"](0, None)
from pagelet.host.memory import presence
pages = mmap.mmap(-1, 10000 * 8192, mmap.MAP_PRIVATE)
pages.madvise(mmap.MADV_NOHUGEPAGE)
pages[::8192] = b"x" * 10000
start = ctypes.addressof(ctypes.c_char.from_buffer(pages))
end = start + len(pages)
touched = [(page, page + 4096, False) for page in range(start, end, 8192)]
assert presence.resident(start, end) == touched
assert list(presence._read_entries(os.open("/proc/self/pagemap", 0), start, end)) == touched
assert list(presence._in_core(start, end)) == touched
"""
    output(INSTALLED.python, "-c", script, *INSTALLED.config("--library"))
