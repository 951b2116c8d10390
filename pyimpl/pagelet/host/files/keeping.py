"""What the keeping of a section's unwritten changes needs of files. Failures are OSError."""

from __future__ import annotations

import errno
import fcntl
import posix
from _struct import Struct

from pagelet.host import linux
from pagelet.host.files import disk, shared_files
from pagelet.host.shim import bridge

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

_LOCK = Struct("hhqqi4x")


def say(text: str) -> bool:
    """Print a message, unless standard error was closed: one of our files may have its number."""
    try:
        is_open = posix.get_inheritable(2)
    except OSError:
        return False
    if is_open:
        bridge.print_error(f"pagelet: {text}")
    return is_open


def random_number() -> int:
    """Return 32 bits that are not all zero."""
    return int.from_bytes(posix.urandom(4), "little") or 1


def try_byte(fd: int, byte: int) -> bool:
    """Lock one byte exclusively, until `disk.unmark` or the end of this opening."""
    try:
        fcntl.fcntl(fd, fcntl.F_OFD_SETLK, _LOCK.pack(fcntl.F_WRLCK, 0, byte, 1, 0))
    except (BlockingIOError, PermissionError):
        return False
    return True


def is_held(path: str) -> bool:
    """Tell whether a file is there, and has an exclusive `flock`."""
    try:
        fd = shared_files.open_file(path)
    except FileNotFoundError:
        return False
    try:
        return not shared_files.try_flock(fd, shared_files.SHARED)
    finally:
        posix.close(fd)


def exchange(path: str, size: int, change: Callable[[bytes], bytes]) -> None:
    """Rewrite a tiny file in place, making it if need be."""
    fd = posix.open(path, posix.O_RDWR | posix.O_CREAT | posix.O_NOFOLLOW, 0o600)
    try:
        posix.pwrite(fd, change(posix.pread(fd, size, 0)), 0)
    finally:
        posix.close(fd)


def rename(path: str, new_path: str) -> None:
    posix.rename(path, new_path)


def write_lasting(path: str, size: int, pieces: Iterable[bytes]) -> int:
    """Make or replace a private file, and put it on the disk. Return its descriptor."""
    if not shared_files.may_grow_to(size):
        raise linux.error(-errno.EFBIG)
    draft = f"{path}.{random_number():08x}"
    fd = posix.open(draft, posix.O_RDWR | posix.O_CREAT | posix.O_EXCL, 0o600)
    try:
        for piece in pieces:
            done = 0
            while done < len(piece):
                done += posix.write(fd, piece[done:])
        posix.fsync(fd)
        posix.rename(draft, path)
    except BaseException:
        posix.close(fd)
        shared_files.discard(draft)
        raise
    disk.make_lasting(fd, path)
    return fd
