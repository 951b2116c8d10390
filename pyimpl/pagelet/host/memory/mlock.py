"""Linux's locks on pages. They are flags, not counts, and a forked child has none."""

from __future__ import annotations

import errno

from pagelet.host import linux
from pagelet.host.memory import mapping
from pagelet.host.shim.direct import syscall

_REFUSED = (-errno.EPERM, -errno.ENOSYS)


def can_reserve() -> bool:
    """Tell whether mlock2 works. An old container's filter of system calls refuses it."""
    return syscall(linux.SYS_MLOCK2, 0, 0, linux.MLOCK_ONFAULT) not in _REFUSED


def reserve(start: int, end: int) -> bool:
    """Lock a range. False says that the lock limit refuses.

    This brings no page in, provided that `can_reserve`.
    """
    result = syscall(linux.SYS_MLOCK2, start, end - start, linux.MLOCK_ONFAULT)
    return _lock_plainly(start, end) if result in _REFUSED else result == 0


def reserve_new(start: int, end: int, access: int) -> None:
    """Lock a shared mapping that nothing uses yet, if the limit allows, and bring no page in."""
    if syscall(linux.SYS_MLOCK2, start, end - start, linux.MLOCK_ONFAULT) not in _REFUSED:
        return
    if syscall(linux.SYS_MPROTECT, start, end - start, mapping.NONE) == 0:
        _lock_plainly(start, end)
        mapping.protect(start, end, access)


def _lock_plainly(start: int, end: int) -> bool:
    """ENOMEM is both the limit's refusal, and the answer for locked pages that allow no access."""
    result = syscall(linux.SYS_MLOCK, start, end - start)
    if result == -errno.ENOMEM:
        return is_locked(start, start + 1) and is_locked(end - mapping.HOST_PAGE, end)
    return result in (0, -errno.EAGAIN)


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
