"""Reading what another Pagelet process keeps in its own memory. PermissionError says that Linux
does not allow it.
"""

from __future__ import annotations

import errno
import posix
from _struct import Struct

from pagelet.host import linux, small_files
from pagelet.host.processes import family
from pagelet.host.shim.direct import peek, peek_bytes, syscall

_SYS_SHMAT, _SYS_SHMDT, _SHM_RDONLY = 30, 67, 0o10000
# The mirror, as shim/memory/mirror.c writes it.
_HEAD = Struct("<16sII")
_MAGIC, _FORMAT = b"PAGELET process\0", 1
_LENGTH = (1 << 31) - 1
_ATTEMPTS = 50


def _refusal(path: str) -> PermissionError:
    return PermissionError(errno.EACCES, posix.strerror(errno.EACCES), path)


def _maps(pid: int) -> bytes:
    return small_files.read(f"/proc/{pid}/maps", 1 << 28)


def library_longword(pid: int, address: int) -> int:
    """Return a process's copy of one of libpagelet.so's longwords, or 0 if it has not loaded it."""
    if b"/libpagelet.so" not in _maps(pid):
        return 0
    ours, its, path = family.library(posix.getpid()), family.library(pid), f"/proc/{pid}/mem"
    if not ours or not its or ours[0] != its[0]:
        raise _refusal(path)
    fd = posix.open(path, posix.O_RDONLY)
    try:
        return int.from_bytes(posix.pread(fd, 4, address - ours[1] + its[1]), "little")
    finally:
        posix.close(fd)


def mirror(pid: int) -> bytes:
    """Return the log of a process's model, which is empty if it has yet to load one."""
    for _ in range(_ATTEMPTS):
        lines = [line.split() for line in _maps(pid).splitlines() if b"/SYSV00000000" in line]
        if not lines:
            return b""
        for addresses, _access, _offset, _device, segment, *_name in lines:
            start, end = (int(each, 16) for each in addresses.split(b"-"))
            half = (end - start - linux.HOST_PAGE) // 2
            if (log := _log(pid, int(segment), half)) is not None:
                return log
        posix.sched_yield()
    raise _refusal(f"/proc/{pid}/maps")


def _log(pid: int, segment: int, half: int) -> bytes | None:
    """Return None if the segment is not the process's mirror, or not at this moment."""
    address = syscall(_SYS_SHMAT, segment, 0, _SHM_RDONLY)
    if address < 0:
        return None
    try:
        if _HEAD.unpack(peek_bytes(address, _HEAD.size)) != (_MAGIC, _FORMAT, pid):
            return None
        state = peek(address + _HEAD.size, 8)
        turn, length = state >> 32, min(state & _LENGTH, half)
        log = peek_bytes(address + linux.HOST_PAGE + turn % 2 * half, length)
        return log if peek(address + _HEAD.size, 8) >> 32 == turn else None
    finally:
        syscall(_SYS_SHMDT, address)
