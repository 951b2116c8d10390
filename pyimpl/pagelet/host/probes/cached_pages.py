"""How much of a file Linux has in memory. For the commands only."""

from __future__ import annotations

import ctypes
import mmap
import os

_STEP = 1 << 30
_libc = ctypes.CDLL(None)
_libc.mmap.restype = ctypes.c_long
_libc.mmap.argtypes = [ctypes.c_long] * 6
_libc.mincore.argtypes = [ctypes.c_long, ctypes.c_long, ctypes.c_char_p]
_libc.munmap.argtypes = [ctypes.c_long] * 2


def cached_bytes(file: int, offset: int, length: int) -> int | None:
    """Count whole pages, and read none in. Linux tells only the file's owner and its writers."""
    if os.fstat(file).st_uid != os.geteuid() and not os.access(f"/proc/self/fd/{file}", os.W_OK):
        return None
    pages = 0
    for start in range(offset - offset % mmap.PAGESIZE, offset + length, _STEP):
        size = min(_STEP, offset + length - start)
        states = ctypes.create_string_buffer(-(-size // mmap.PAGESIZE))
        address = _libc.mmap(0, size, mmap.PROT_READ, mmap.MAP_SHARED, file, start)
        if address == -1:
            return None
        failed = _libc.mincore(address, size, states)
        _libc.munmap(address, size)
        if failed:
            return None
        pages += states.raw.count(1)
    return pages * mmap.PAGESIZE
