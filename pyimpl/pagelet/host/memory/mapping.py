"""Linux's address space. Ranges are (start, end) with the end left out; failures are OSError."""

from __future__ import annotations

import errno

from pagelet.host import linux
from pagelet.host.linux import HOST_PAGE
from pagelet.host.linux import PROT_EXEC as EXECUTE
from pagelet.host.linux import PROT_NONE as NONE
from pagelet.host.linux import PROT_READ as READ
from pagelet.host.linux import PROT_WRITE as WRITE
from pagelet.host.shim.direct import probe, syscall

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Final

__all__ = ["EXECUTE", "HOST_PAGE", "NONE", "READ", "WRITE"]

_LOWEST_ALLOWED: Final = 0x10000
_PAGE_TABLE_SPAN: Final = 2 << 20

_anchors: Final[list[int]] = []


def map_new(start: int, end: int, access: int) -> None:
    """Map zero pages where nothing is mapped. FileExistsError says that something is."""
    _map_new(start, end, access, linux.MAP_ZERO_PAGES, 0, 0)


def _map_new(start: int, end: int, access: int, flags: int, file: int, offset: int) -> None:
    flags |= linux.MAP_FIXED_NOREPLACE
    result = syscall(linux.SYS_MMAP, start, end - start, access, flags, file, offset)
    if result == start:
        return
    if result >= 0:  # a kernel that does not know the flag took the address as a hint
        unmap(result, result + end - start)
        result = -errno.EEXIST
    if result != -errno.EEXIST or not _lift_anchors(start, end):
        raise linux.error(result)
    _map_new(start, end, access, flags, file, offset)


def map_over(start: int, end: int, access: int) -> None:
    """Map zero pages in place of a range that is wholly the program's."""
    result = syscall(
        linux.SYS_MMAP, start, end - start, access, linux.MAP_ZERO_PAGES | linux.MAP_FIXED, 0, 0
    )
    if result < 0:
        raise linux.error(result)


def map_anywhere(file: int, offset: int, length: int, access: int, flags: int = 0) -> int:
    """Map a file, shared, where Linux chooses, and return the address."""
    start = syscall(linux.SYS_MMAP, 0, length, access, linux.MAP_SHARED | flags, file, offset)
    if start < 0:
        raise linux.error(start)
    return start


def map_file(
    start: int, end: int, access: int, file: int, offset: int, shared: bool, replace: bool
) -> None:
    """Map a file: in place of a range that is wholly the program's, or else as `map_new` does."""
    flags = linux.MAP_SHARED if shared else linux.MAP_PRIVATE | linux.MAP_NORESERVE
    if not replace:
        _map_new(start, end, access, flags, file, offset)
        return
    result = syscall(
        linux.SYS_MMAP, start, end - start, access, flags | linux.MAP_FIXED, file, offset
    )
    if result < 0:
        raise linux.error(result)


def unmap(start: int, end: int) -> None:
    result = syscall(linux.SYS_MUNMAP, start, end - start, 0, 0, 0, 0)
    if result < 0:
        raise linux.error(result)


def protect(start: int, end: int, access: int) -> None:
    result = syscall(linux.SYS_MPROTECT, start, end - start, access, 0, 0, 0)
    if result < 0:
        raise linux.error(result)


def anchor(address: int, downward: bool) -> None:
    """Keep the page tables around an address alive, with one inaccessible page at their far end.

    Linux frees them with the last mapping, and making them again costs half as much as the page
    fault itself. The anchor gives way to any request for its place.
    """
    page = address & -_PAGE_TABLE_SPAN
    if not downward:
        page += _PAGE_TABLE_SPAN - HOST_PAGE
    try:
        map_new(page, page + HOST_PAGE, NONE)
    except OSError:
        return
    _anchors.append(page)


def _lift_anchors(start: int, end: int) -> bool:
    in_the_way = [page for page in _anchors if start <= page < end]
    for page in in_the_way:
        _anchors.remove(page)
        if not probe(page, 1, False):  # else the program has mapped over it
            unmap(page, page + HOST_PAGE)
    return bool(in_the_way)


def is_free(start: int, end: int) -> bool:
    """Tell whether no byte of a range is mapped."""
    start = max(start, _LOWEST_ALLOWED)  # Linux would refuse the question
    if start >= end:
        return True
    try:
        map_new(start, end, NONE)
    except OSError as failure:
        if failure.errno == errno.ENOMEM:  # at its limit of mappings, Linux does not look
            return not _is_listed(start, end)
        return failure.errno != errno.EEXIST
    unmap(start, end)
    return True


def _is_listed(start: int, end: int) -> bool:
    from pagelet.host.memory import maps

    try:
        return any(area.start not in _anchors for area in maps.within(start, end))
    except OSError:
        return False


def is_mapped(start: int, end: int) -> bool:
    """Tell whether every byte of a range is mapped."""
    return syscall(linux.SYS_MSYNC, start, end - start, linux.MS_ASYNC, 0, 0, 0) == 0


def longest_run(
    test: Callable[[int, int], bool], start: int, end: int, step: int, downward: bool
) -> int:
    """Return how many bytes, in whole steps from one end of a range, pass a test together."""
    passed, failed = 0, (end - start) // step
    if test(start, end):
        return end - start
    while failed - passed > 1:
        middle = (passed + failed) // 2
        size = middle * step
        if test(end - size, end) if downward else test(start, start + size):
            passed = middle
        else:
            failed = middle
    return passed * step
