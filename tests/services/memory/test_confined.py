"""Locking and purging within a lock limit, after a change of user, and in an old container."""

import errno
import os

import pytest

from harness import cases, check, ordinary_user, source_of

BOTH_COMPILERS = pytest.mark.parametrize("plain", [False, True])
ROOM = [name for name in cases("lock_room.c", "SCENARIO") if name != "growth"]
GROWTH = {"PAGELET_QUOTAS": "WSQUOTA=16384"}


def confined(source, plain=False):
    return ordinary_user()[1].build(source, source_of("confined.c"), plain=plain)


@BOTH_COMPILERS
@pytest.mark.parametrize("case", ROOM)
def test_optional_locks_give_way(case, plain):
    check(confined("lock_room.c", plain), case, uid=ordinary_user()[0])


@BOTH_COMPILERS
@pytest.mark.parametrize("own_user", [False, True])
def test_swap_mode_never_stops_growth(plain, own_user):
    uid = os.getuid() if own_user else ordinary_user()[0]
    check(confined("lock_room.c", plain), "growth", uid=uid, env=GROWTH)


def test_locked_resident_pages_cost_no_quota():
    env = {"PAGELET_QUOTAS": "WSQUOTA=1024"}
    check(confined("lock_room.c"), "resident_pages_cost_no_quota", env=env)


@pytest.mark.parametrize("case", cases("purge.c") + cases("purge.c", "PAGED_CASE"))
def test_purging_after_a_change_of_user(case):
    check(confined("purge.c"), case, env={"TEST_UNDUMPABLE": 1})


@pytest.mark.parametrize("error", [errno.EPERM, errno.ENOSYS])
def test_purging_in_an_old_container(error):
    check(confined("purge.c"), "without_memory_files", env={"TEST_REFUSED": error})


@pytest.mark.parametrize(
    ("source", "case"),
    [("lock_room.c", case) for case in ROOM]
    + [("page_locks.c", case) for case in [*cases("page_locks.c"), "small_host_limit"]],
)
@pytest.mark.parametrize("error", [errno.EPERM, errno.ENOSYS])
def test_locking_in_an_old_container(source, case, error):
    check(confined(source), case, uid=ordinary_user()[0], env={"TEST_REFUSED": error})


def test_an_old_container_does_not_bring_in_a_terabyte():
    env = {"TEST_REFUSED": errno.EPERM}
    check(confined("page_locks.c"), "a_terabyte_cannot_be_locked", env=env)
