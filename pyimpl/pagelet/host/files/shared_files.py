"""Files and folders that several processes use at once. Failures are OSError.

No link is followed at the end of a path, and no descriptor survives exec. Mapping a section is
mostly the calls here that go through `direct`, because `posix` adds more to each than Linux takes.
The commands use this too. Once compiled, it needs no cffi.
"""

from __future__ import annotations

import errno
import fcntl
import posix
from posix import fstat, ftruncate, getegid, geteuid, lstat, pread, pwrite, stat_result

from pagelet.host import linux
from pagelet.host.shim import direct

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

__all__ = ["fstat", "ftruncate", "getegid", "geteuid", "lstat", "pread", "pwrite", "stat_result"]

KIND, REGULAR, FOLDER, LINK = 0o170000, 0o100000, 0o040000, 0o120000
STICKY, GROUP_WRITE, WORLD_WRITE = 0o1000, 0o020, 0o002
SHARED: Final = fcntl.LOCK_SH | fcntl.LOCK_NB
EXCLUSIVE: Final = fcntl.LOCK_EX | fcntl.LOCK_NB

_READ: Final = (
    posix.O_RDONLY | posix.O_NOFOLLOW | posix.O_NONBLOCK | posix.O_NOCTTY | posix.O_CLOEXEC
)
_WRITE: Final = _READ | posix.O_RDWR
_NO_TIMES: Final = posix.O_NOATIME
_MISSING: Final = -errno.ENOENT
_OUT_OF_SIGHT: Final = (-errno.ENOTDIR, -errno.EACCES)
_BUSY: Final = -errno.EWOULDBLOCK


def open_file(path: str, write: bool = False) -> int:
    flags = _WRITE if write else _READ
    fd = direct.path_syscall(linux.SYS_OPEN, path, flags | _NO_TIMES)
    if fd < 0:  # O_NOATIME is refused for another user's file
        fd = direct.path_syscall(linux.SYS_OPEN, path, flags)
    if fd < 0:
        raise linux.error(fd, path)
    return fd


def close(fd: int) -> None:
    if result := direct.syscall(linux.SYS_CLOSE, fd, 0, 0, 0, 0, 0):  # it must not be tried again
        raise linux.error(result)


def is_there(path: str) -> bool:
    """Look for a path in one system call, with no exception to pay for.

    What lies in a folder that is closed to this user is not there. If Linux will not say for any
    other cause, the answer is yes, so that the caller goes on and meets the error.
    """
    result = direct.path_syscall(linux.SYS_LSTAT, path, direct.scratch())
    return result != _MISSING and result not in _OUT_OF_SIGHT


def is_missing(path: str) -> bool:
    """Say whether a path is surely not there, as cheaply."""
    return direct.path_syscall(linux.SYS_LSTAT, path, direct.scratch()) == _MISSING


def first_bytes(fd: int, size: int) -> bytes:
    """Read the start of a file, up to direct.SCRATCH_SIZE bytes."""
    if size > direct.SCRATCH_SIZE:
        raise ValueError(f"{size} bytes do not fit in the scratch buffer")
    data = direct.scratch()
    count = direct.file_syscall(linux.SYS_PREAD, fd, data, size)
    if count < 0:
        raise linux.error(count)
    return direct.peek_bytes(data, count)


def brief_status(fd: int) -> tuple[int, int, int, int]:
    """Return a file's st_nlink, st_uid, st_gid and st_size."""
    stat = direct.scratch()
    if result := direct.file_syscall(linux.SYS_FSTAT, fd, stat, 0):
        raise linux.error(result)
    return (
        direct.peek(stat + linux.ST_NLINK, 8),
        direct.peek(stat + linux.ST_UID, 4),
        direct.peek(stat + linux.ST_GID, 4),
        direct.peek(stat + linux.ST_SIZE, 8),
    )


def reopen_to_write(fd: int) -> int:
    return posix.open(f"/proc/thread-self/fd/{fd}", posix.O_RDWR)


def open_folder(path: str) -> int:
    return posix.open(path, _READ | posix.O_DIRECTORY)


def status_of(path: str) -> posix.stat_result | None:
    """Return a path's own status, or None if there is nothing there."""
    try:
        return lstat(path)
    except FileNotFoundError:
        return None


def names_in(folder: str) -> list[str]:
    """Return what a folder holds: nothing, if it is not there."""
    try:
        return posix.listdir(folder)
    except FileNotFoundError:
        return []


def make_folder(path: str, mode: int) -> None:
    """Make a folder unless the name is taken. The umask has no say."""
    try:
        posix.mkdir(path, mode)
    except FileExistsError:
        return
    set_access(path, mode)


def set_access(folder: str, mode: int, group: int = -1) -> None:
    fd = open_folder(folder)
    try:
        if group != -1:
            posix.fchown(fd, -1, group)
        posix.fchmod(fd, mode)
    finally:
        close(fd)


def remove_if_empty(folder: str) -> None:
    try:
        posix.rmdir(folder)
    except OSError:
        pass


def remove(path: str, owner: int) -> None:
    """Remove a file, provided that its folder is `owner`'s and has not been swapped for a link."""
    folder, _, name = path.rpartition("/")
    fd = open_folder(folder)
    try:
        if fstat(fd).st_uid != owner:
            raise PermissionError(0, "Its folder is another user's", path)
        posix.unlink(name, dir_fd=fd)
    finally:
        close(fd)


def discard(path: str) -> None:
    """Remove a file, unless it has gone or may not be removed."""
    try:
        posix.unlink(path)
    except OSError:
        pass


def give_to(fd: int, user: int, group: int) -> None:
    posix.fchown(fd, user, group)


def new_file(folder: str, mode: int) -> int:
    """Open a file with no name, which goes with its process unless it is published."""
    fd = posix.open(folder, posix.O_TMPFILE | posix.O_RDWR, 0o600)
    try:
        posix.fchown(fd, -1, getegid())  # a set-group-id folder would choose another
        posix.fchmod(fd, mode)
    except OSError:
        close(fd)
        raise
    return fd


def publish(fd: int, path: str) -> None:
    """Name a new file, in one step. FileExistsError says that the name is taken."""
    # Only with a folder's descriptor, which an absolute path ignores, does Python call linkat.
    posix.link(f"/proc/thread-self/fd/{fd}", path, src_dir_fd=fd, follow_symlinks=True)


def write_new(path: str, data: bytes, mode: int) -> None:
    """Make a small file, whole or not at all, unless the name is taken."""
    fd = new_file(path.rpartition("/")[0], mode)
    try:
        pwrite(fd, data, 0)
        publish(fd, path)
    except FileExistsError:
        pass
    finally:
        close(fd)


def allocate(fd: int, offset: int, length: int) -> None:
    posix.posix_fallocate(fd, offset, length)


def free_bytes(folder: str) -> int | None:
    """Return the room in a folder's file system, or None if it has no limit."""
    status = posix.statvfs(folder)
    return status.f_bavail * status.f_frsize if status.f_blocks else None


def may_grow_to(size: int) -> bool:
    """Say whether `ulimit -f` allows a file this size. Linux kills a process that exceeds it."""
    import resource

    return not 0 <= resource.getrlimit(resource.RLIMIT_FSIZE)[0] < size


def try_flock(fd: int, kind: int) -> bool:
    result = direct.file_syscall(linux.SYS_FLOCK, fd, kind, 0)
    if result and result != _BUSY:
        raise linux.error(result)
    return not result


def flock_within(fd: int, folder: str, seconds: float) -> bool:
    """Lock an open folder, or raise `Busy`. Its holder may be stopped, so there is a limit."""
    if try_flock(fd, EXCLUSIVE):
        return True
    from pagelet.host.files import turns

    return turns.wait_for(fd, folder, seconds)


def release_flock(fd: int) -> None:
    """Drop a lock now, though a child that has not reached exec has the descriptor too."""
    fcntl.flock(fd, fcntl.LOCK_UN)
