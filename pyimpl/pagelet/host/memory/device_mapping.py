"""Mapping a device aside and then moving it into place, so that its refusal destroys nothing."""

from __future__ import annotations

import errno
import posix

from pagelet.host import linux
from pagelet.host.files import devices
from pagelet.host.memory import mapping
from pagelet.host.shim.direct import syscall


def map_aside(path: str, uio_map: int | None, offset: int, length: int, access: int) -> int:
    """Map part of a device, or of one of its UIO maps, and return where it is."""
    how = posix.O_RDWR if access & mapping.WRITE else posix.O_RDONLY
    file = posix.open(path, how | posix.O_SYNC | posix.O_NOCTTY | posix.O_NONBLOCK)  # uncached
    try:
        if uio_map is None:
            return mapping.map_anywhere(file, offset, length, access)
        # A UIO map can be had only from its start, and once cut it cannot serve a page fault.
        first = devices.map_offset(uio_map)
        start = mapping.map_anywhere(file, first, offset + length, access, linux.MAP_POPULATE)
    finally:
        posix.close(file)
    if offset:
        mapping.unmap(start, start + offset)
    return start + offset


def _empty_file() -> int:
    try:
        return posix.memfd_create("physical addresses that no device has")
    except OSError as failure:
        if failure.errno not in (errno.EPERM, errno.ENOSYS):  # as from a filter of system calls
            raise
    return posix.open("/dev/shm", posix.O_TMPFILE | posix.O_RDWR, 0o600)


def map_void(start: int, end: int, access: int, replace: bool) -> None:
    """Map pages that are a bus error to touch, whatever protection they are given later."""
    empty = _empty_file()
    try:
        mapping.map_file(start, end, access, empty, 0, True, replace)
    finally:
        posix.close(empty)


def move(source: int, length: int, target: int) -> None:
    """Move a mapping over pages that are the program's."""
    flags = linux.MREMAP_MAYMOVE | linux.MREMAP_FIXED
    result = syscall(linux.SYS_MREMAP, source, length, length, flags, target)
    if result < 0:
        raise linux.error(result)
