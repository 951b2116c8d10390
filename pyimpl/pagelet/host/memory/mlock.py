"""Linux's locks on pages. They are flags, not counts, and a forked child has none."""

from __future__ import annotations

import errno

from pagelet.host import linux
from pagelet.host.memory import mapping
from pagelet.host.shim.direct import syscall


def reserve(start: int, end: int) -> bool:
    """Lock a range without bringing its pages in. False says that the lock limit refuses."""
    return syscall(linux.SYS_MLOCK2, start, end - start, linux.MLOCK_ONFAULT) == 0


def bring_in(start: int, end: int) -> bool:
    """Bring in a reserved range. False says that memory ran out.

    Pages that allow no access stay as they are, and Linux reports that as ENOMEM.
    """
    return syscall(linux.SYS_MLOCK, start, end - start) != -errno.EAGAIN


def is_backed(start: int, end: int) -> bool:
    """Tell whether its file has supplied all of a readable range that was brought in."""
    return syscall(linux.SYS_MLOCK, start, end - start) == 0


def unlock(start: int, end: int) -> None:
    result = syscall(linux.SYS_MUNLOCK, start, end - start)
    if result < 0 and mapping.is_mapped(start, end):
        raise linux.error(result)


def is_locked(start: int, end: int) -> bool:
    """Tell whether any page of a range is locked, by whatever means."""
    result = syscall(linux.SYS_MSYNC, start, end - start, linux.MS_INVALIDATE)
    return result == -errno.EBUSY


def lock_all() -> bool:
    """Lock every page that the process has in memory or brings in later, if Linux lets it."""
    flags = linux.MCL_CURRENT | linux.MCL_FUTURE | linux.MCL_ONFAULT
    return syscall(linux.SYS_MLOCKALL, flags) == 0


def unlock_all() -> None:
    syscall(linux.SYS_MUNLOCKALL)
