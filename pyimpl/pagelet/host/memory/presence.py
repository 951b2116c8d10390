"""Which of the process's pages Linux has in memory."""

from __future__ import annotations

import posix
from _struct import Struct, iter_unpack

from pagelet.host import linux
from pagelet.host.memory.mapping import HOST_PAGE
from pagelet.host.shim.bridge import start_of
from pagelet.host.shim.direct import syscall

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

_PAGEMAP_SCAN = 0xC0606610
_IS_FILE, _IS_PRESENT = 4, 8
_ENTRY_FILE, _ENTRY_PRESENT = 1 << 61, 1 << 63
_SCAN = Struct("12Q")
_RUN = Struct("3Q")
_BATCH = 4096
_LOWEST_BIT = bytes(byte & 1 for byte in range(256))


def _open_pagemap() -> int | None:
    try:
        return posix.open("/proc/self/pagemap", posix.O_RDONLY | posix.O_CLOEXEC)
    except (PermissionError, FileNotFoundError):
        return None


def tells_clean_pages() -> bool:
    """Linux closes the page map to a process that has changed its user, or is not dumpable."""
    pagemap = _open_pagemap()
    if pagemap is not None:
        posix.close(pagemap)
    return pagemap is not None


def resident(start: int, end: int) -> list[tuple[int, int, bool]]:
    """Return the runs of resident pages in a range, and whether each is known to be its file's."""
    pagemap = _open_pagemap()
    if pagemap is None:
        return list(_in_core(start, end))
    try:
        return list(_scan(pagemap, start, end))
    finally:
        posix.close(pagemap)


def _in_core(start: int, end: int) -> Iterator[tuple[int, int, bool]]:
    """Ask mincore, which also counts a file's pages that only Linux's cache has."""
    span = 16 * _BATCH * HOST_PAGE
    for low in range(start, end, span):
        size = min(span, end - low)
        states = bytearray(size // HOST_PAGE)
        syscall(linux.SYS_MINCORE, low, size, start_of(states))
        if states == bytes(len(states)):
            continue
        present, last = states.translate(_LOWEST_BIT) + b"\0", 0
        while (first := present.find(1, last)) >= 0:
            last = present.find(0, first)
            yield low + first * HOST_PAGE, low + last * HOST_PAGE, False


def _scan(pagemap: int, start: int, end: int) -> Iterator[tuple[int, int, bool]]:
    runs = bytearray(_RUN.size * _BATCH)
    wanted = (0, _IS_PRESENT, 0, _IS_FILE)
    while start < end:
        request = bytearray(
            _SCAN.pack(_SCAN.size, 0, start, end, 0, start_of(runs), _BATCH, 0, *wanted)
        )
        count = syscall(linux.SYS_IOCTL, pagemap, _PAGEMAP_SCAN, start_of(request))
        if count < 0:
            yield from _read_entries(pagemap, start, end)
            return
        for low, high, kind in _RUN.iter_unpack(runs[: _RUN.size * count]):
            yield low, high, bool(kind)
        start = high if count == _BATCH else end


def _read_entries(pagemap: int, start: int, end: int) -> Iterator[tuple[int, int, bool]]:
    """Look at each page in turn, as Linux before 6.7 requires."""
    for low in range(start, end, _BATCH * HOST_PAGE):
        size = min(_BATCH, (end - low) // HOST_PAGE) * 8
        entries = posix.pread(pagemap, size, low // HOST_PAGE * 8)
        if entries != bytes(size):
            for index, (entry,) in enumerate(iter_unpack("Q", entries)):
                if entry & _ENTRY_PRESENT:
                    page = low + index * HOST_PAGE
                    yield page, page + HOST_PAGE, bool(entry & _ENTRY_FILE)
