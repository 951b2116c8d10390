"""Huge pages for a tmpfs file, which stand in for shared page tables and granularity hints.

MADV_COLLAPSE needs no privilege, and works where tmpfs is set never to use huge pages by itself.
The pages are the file's: any mapping whose address and offset agree modulo HUGE_PAGE then gets
one entry for each, and no page table below it.
"""

from __future__ import annotations

import errno

from pagelet.host import linux
from pagelet.host.linux import HUGE_PAGE
from pagelet.host.memory import mapping
from pagelet.host.shim.direct import syscall

_SHARED_FIXED = linux.MAP_SHARED | linux.MAP_FIXED
_TRIES = 8


def collapse(fd: int, offset: int, length: int) -> bool:
    """Make huge pages of the whole ones in a part of a file, keeping the contents.

    This allocates them. False says that there is none, or that Linux left some of them small.
    """
    first = (offset + HUGE_PAGE - 1) & -HUGE_PAGE
    size = ((offset + length) & -HUGE_PAGE) - first
    if size <= 0:
        return False
    span = size + HUGE_PAGE
    room = syscall(linux.SYS_MMAP, 0, span, mapping.NONE, linux.MAP_ZERO_PAGES)
    if room < 0:
        return False
    try:
        start = (room + HUGE_PAGE - 1) & -HUGE_PAGE
        if syscall(linux.SYS_MMAP, start, size, mapping.READ, _SHARED_FIXED, fd, first) < 0:
            return False
        return _advise(start, size, linux.MADV_COLLAPSE) == 0 or _collapse_each(start, start + size)
    finally:
        mapping.unmap(room, room + span)


def _advise(start: int, size: int, advice: int) -> int:
    return syscall(linux.SYS_MADVISE, start, size, advice)


def _collapse_each(start: int, end: int) -> bool:
    """Pass over a page that stays busy; stop at any other refusal, which would only come again."""
    complete = True
    for page in range(start, end, HUGE_PAGE):
        # Linux refuses a mere hole. Unlike a read, this cannot raise SIGBUS on a full tmpfs.
        _advise(page, mapping.HOST_PAGE, linux.MADV_POPULATE_READ)
        for _ in range(_TRIES):
            result = _advise(page, HUGE_PAGE, linux.MADV_COLLAPSE)
            if result != -errno.EAGAIN:
                break
        if result not in (0, -errno.EAGAIN):
            return False
        complete &= result == 0
    return complete
