"""The files that a program opens through RMS. Failures are OSError."""

from __future__ import annotations

import errno
import fcntl
import posix
from _struct import Struct
from posix import close, fchmod, fchown, fstat, getpid

from pagelet.host import linux
from pagelet.host.files import shared_files
from pagelet.host.shim.bridge import start_of
from pagelet.host.shim.direct import syscall

__all__ = ["close", "fchmod", "fchown", "fstat", "getpid"]

_FLAGS = posix.O_NONBLOCK | posix.O_NOCTTY  # opening a FIFO or a terminal does no harm
_LOCK = Struct("hhqqi4x")
_AT_EMPTY_PATH, _STATX_BTIME = 0x1000, 0x800
_BIRTH = Struct("=I76xqI")
_ATTRIBUTE = "user.pagelet.rms"


def open_file(path: str, write: bool) -> int:
    return _clear_of_stdio(posix.open(path, _FLAGS | (posix.O_RDWR if write else posix.O_RDONLY)))


def new_file(folder: str, to_be_named: bool) -> int:
    """Open a file that has no name, or a temporary one, with the mode that the umask leaves."""
    flags = _FLAGS | posix.O_RDWR
    try:
        return _clear_of_stdio(posix.open(folder, flags | posix.O_TMPFILE, 0o666))
    except OSError as error:
        if error.errno != errno.EOPNOTSUPP:  # NFS, for one
            raise
    draft = f"{folder}/.pagelet-{posix.urandom(8).hex()}"
    fd = _clear_of_stdio(posix.open(draft, flags | posix.O_CREAT | posix.O_EXCL, 0o666))
    if not to_be_named:
        posix.unlink(draft)
    return fd


def make_lasting(fd: int, path: str) -> None:
    """Put a new file's name on the disk, so that data written later is not lost with it."""
    try:
        posix.fsync(fd)
        folder = posix.open(path.rpartition("/")[0] + "/", posix.O_RDONLY)
        try:
            posix.fsync(folder)
        finally:
            close(folder)
    except OSError:
        pass  # a folder that cannot be read, say; $UPDSEC reports a disk that fails


def born(fd: int) -> int:
    """Return when a file was made or, if its file system does not say, last modified."""
    path, answer = bytearray(1), bytearray(256)
    no_path, out = start_of(path), start_of(answer)
    syscall(linux.SYS_STATX, fd, no_path, _AT_EMPTY_PATH, _STATX_BTIME, out)
    given, seconds, nanoseconds = _BIRTH.unpack_from(answer)
    return seconds * 10**9 + nanoseconds if given & _STATX_BTIME else fstat(fd).st_mtime_ns


def _clear_of_stdio(fd: int) -> int:
    """Keep a program that has closed its standard output from printing into its data."""
    if fd > 2:
        return fd
    try:
        return fcntl.fcntl(fd, fcntl.F_DUPFD_CLOEXEC, 3)
    finally:
        close(fd)


def is_regular(status: posix.stat_result) -> bool:
    return status.st_mode & shared_files.KIND == shared_files.REGULAR


def identity(fd: int) -> tuple[int, int, int] | None:
    """Return what tells a descriptor from another that has taken its number; None if closed."""
    try:
        status = fstat(fd)
        return status.st_dev, status.st_ino, fcntl.fcntl(fd, fcntl.F_GETFL)
    except OSError:
        return None


def allocate(fd: int, size: int) -> None:
    """Give a new file its size and its space. A hopeless request does not fill the disk first."""
    if not shared_files.may_grow_to(size):
        raise OSError(errno.EFBIG, "The size is above `ulimit -f`")
    volume = posix.fstatvfs(fd)
    if volume.f_blocks and size > volume.f_bfree * volume.f_frsize:
        raise OSError(errno.ENOSPC, posix.strerror(errno.ENOSPC))
    shared_files.allocate(fd, 0, size)


def set_modified(fd: int, nanoseconds: int) -> None:
    posix.utime(fd, ns=(fstat(fd).st_atime_ns, nanoseconds))


def read_attribute(fd: int) -> bytes | None:
    try:
        return posix.getxattr(fd, _ATTRIBUTE)
    except OSError as error:
        if error.errno in (errno.ENODATA, errno.EOPNOTSUPP):
            return None
        raise


def write_attribute(fd: int, data: bytes) -> None:
    """Keep some bytes with a file, if its file system has extended attributes."""
    try:
        posix.setxattr(fd, _ATTRIBUTE, data)
    except OSError as error:
        if error.errno != errno.EOPNOTSUPP:
            raise


def mark(fd: int, byte: int) -> bool:
    """Take a shared lock on one byte, unless another has it exclusively.

    It lasts until the last descriptor and the last mapping that come from this open have gone.
    """
    try:
        fcntl.fcntl(fd, fcntl.F_OFD_SETLK, _LOCK.pack(fcntl.F_RDLCK, 0, byte, 1, 0))
    except (BlockingIOError, PermissionError):
        return False
    return True


def unmark(fd: int, byte: int, count: int = 1) -> None:
    fcntl.fcntl(fd, fcntl.F_OFD_SETLK, _LOCK.pack(fcntl.F_UNLCK, 0, byte, count, 0))


def marked(fd: int, byte: int) -> int | None:
    """Return where a lock starts that another open has on a byte, or None if there is none."""
    answer = fcntl.fcntl(fd, fcntl.F_OFD_GETLK, _LOCK.pack(fcntl.F_WRLCK, 0, byte, 1, 0))
    kind, _, start, _, _ = _LOCK.unpack(answer)
    return None if kind == fcntl.F_UNLCK else int(start)
