"""A file that many processes add to and one reads. It must belong to the owner of another file."""

from __future__ import annotations

import errno
import posix

from pagelet.host import linux
from pagelet.host.files import shared_files
from pagelet.host.shim.direct import syscall

_OPEN = posix.O_NOFOLLOW | posix.O_NONBLOCK | posix.O_CLOEXEC
_PUNCH_HOLE = 3  # FALLOC_FL_PUNCH_HOLE, with FALLOC_FL_KEEP_SIZE


def add(path: str, model: str, data: bytes, sizes: range) -> int:
    """Add to the end, if the file has one of `sizes`. Return the size that it had."""
    owner = posix.stat(model)
    if shared_files.status_of(path) is None:
        _create(path, owner)
    fd = posix.open(path, posix.O_WRONLY | posix.O_APPEND | _OPEN)
    try:
        size = _size(fd, owner)
        if size in sizes:
            if not shared_files.may_grow_to(size + len(data)):
                raise linux.error(-errno.EFBIG)
            posix.write(fd, data)
        return size
    finally:
        posix.close(fd)


def take(path: str, model: str, start: int, unit: int, most: int) -> bytes:
    """Return up to `most` whole units from an offset on, and free the space before their end."""
    fd = posix.open(path, posix.O_RDWR | _OPEN)
    try:
        count = min(max(_size(fd, posix.stat(model)) - start, 0) // unit, most)
        data = posix.pread(fd, count * unit, start)
        syscall(linux.SYS_FALLOCATE, fd, _PUNCH_HOLE, 0, start + len(data))
        return data
    finally:
        posix.close(fd)


def _create(path: str, owner: posix.stat_result) -> None:
    fd = shared_files.new_file(path.rpartition("/")[0], 0o600)
    try:
        if owner.st_uid != posix.geteuid():
            posix.fchown(fd, owner.st_uid, owner.st_gid)
        shared_files.publish(fd, path)
    except FileExistsError:
        pass  # another sender made it
    finally:
        posix.close(fd)


def _size(fd: int, owner: posix.stat_result) -> int:
    status = posix.fstat(fd)
    if status.st_uid != owner.st_uid or status.st_mode & shared_files.KIND != shared_files.REGULAR:
        raise linux.error(-errno.EACCES)
    return status.st_size
