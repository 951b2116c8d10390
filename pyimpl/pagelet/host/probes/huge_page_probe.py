"""Finds out about huge pages by mapping a file. For the commands, which run without the shim."""

from __future__ import annotations

import ctypes
import mmap
import os
import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

from pagelet.host import linux
from pagelet.host.linux import HUGE_PAGE
from pagelet.host.probes import mappers

_libc = ctypes.CDLL(None, use_errno=True)
_libc.mmap.restype = ctypes.c_long
_libc.mmap.argtypes = [ctypes.c_long] * 6
_libc.madvise.argtypes = [ctypes.c_long] * 3
_libc.munmap.argtypes = [ctypes.c_long] * 2


def huge_bytes(path: str, size: int) -> int | None:
    """Return how much of a file is in huge pages, or None if that cannot be seen.

    No page that does not exist is touched, so this allocates none.
    """
    size &= -HUGE_PAGE
    try:
        file = os.open(path, os.O_RDONLY | os.O_NOFOLLOW | os.O_NONBLOCK)
    except OSError:
        return None
    try:
        roomy = os.fstat(file).st_blocks * 512 >= HUGE_PAGE
        filled = list(_filled(file, size)) if roomy else []
        if not filled:
            return 0
        with _aligned(file, size) as base:
            for offset in filled:
                _libc.madvise(base + offset, mmap.PAGESIZE, linux.MADV_POPULATE_READ)
            for _, start, _, details in mappers.areas(mappers.text_of("/proc/self/smaps") or ""):
                if start == base and (huge := re.search(r"ShmemPmdMapped: *(\d+)", details)):
                    return int(huge[1]) << 10
        return None
    except OSError:
        return None
    finally:
        os.close(file)


def try_to_make_one(folder: str) -> None:
    """Make a huge page in a nameless file of a folder, or raise the OSError that says why not."""
    with tempfile.TemporaryFile(dir=folder, buffering=0) as file:
        file.write(b"\0")
        file.truncate(HUGE_PAGE)
        with _aligned(file.fileno(), HUGE_PAGE) as base:
            _checked(_libc.madvise(base, HUGE_PAGE, linux.MADV_COLLAPSE))


def _checked(result: int) -> int:
    if result == -1:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
    return result


@contextmanager
def _aligned(file: int, size: int) -> Iterator[int]:
    span = size + HUGE_PAGE
    room = _checked(_libc.mmap(0, span, 0, mmap.MAP_PRIVATE | mmap.MAP_ANONYMOUS, -1, 0))
    try:
        base = (room + HUGE_PAGE - 1) & -HUGE_PAGE
        yield _checked(
            _libc.mmap(base, size, mmap.PROT_READ, mmap.MAP_SHARED | linux.MAP_FIXED, file, 0)
        )
    finally:
        _libc.munmap(room, span)


def _filled(file: int, size: int) -> Iterator[int]:
    """Yield the multiples of HUGE_PAGE at which a file has data."""
    offset = 0
    while offset < size:
        try:
            data = os.lseek(file, offset, os.SEEK_DATA)
        except OSError:  # only a hole is left
            return
        if data == offset:
            yield offset
        offset = max((data + HUGE_PAGE - 1) & -HUGE_PAGE, offset + HUGE_PAGE)
