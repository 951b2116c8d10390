"""Locks on single bytes of a file, which last as long as its opening does. Nobody waits for one."""

from __future__ import annotations

import fcntl
from _struct import Struct
from posix import sched_yield

from pagelet.host import linux
from pagelet.host.memory import mapping
from pagelet.host.shim.direct import syscall

__all__ = ["sched_yield"]

_LOCK = Struct("hhqqi4x")
_MADV_DONTFORK = 10


def take(fd: int, place: int) -> bool:
    try:
        fcntl.fcntl(fd, fcntl.F_OFD_SETLK, _LOCK.pack(fcntl.F_WRLCK, 0, place, 1, 0))
    except (BlockingIOError, PermissionError):
        return False
    return True


def is_held(fd: int, place: int, count: int = 1) -> bool:
    """Tell whether another opening of the file has taken any of some bytes."""
    answer = fcntl.fcntl(fd, fcntl.F_OFD_GETLK, _LOCK.pack(fcntl.F_RDLCK, 0, place, count, 0))
    return bool(_LOCK.unpack(answer)[0] != fcntl.F_UNLCK)


def map_for_image(fd: int, size: int) -> int:
    """Map a file so that its locks last until this image ends, and no forked child keeps them."""
    address = mapping.map_anywhere(fd, 0, size, mapping.READ | mapping.WRITE)
    syscall(linux.SYS_MADVISE, address, size, _MADV_DONTFORK)
    return address
