"""Files as pages: mapped out of the program's sight, prepared, and made durable."""

from __future__ import annotations

import errno
import fcntl
import posix

from pagelet.host import linux
from pagelet.host.files import shared_files
from pagelet.host.memory import mapping
from pagelet.host.shim import steps
from pagelet.host.shim.bridge import MEMORY, lib
from pagelet.host.shim.direct import syscall

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from pagelet.host.shim.steps import Steps

CHUNK = 1 << 20

_KEEP_SIZE, _ZERO_RANGE = 0x01, 0x10
_MADV_DONTFORK = 10
_FS_IOC_GETVERSION = 0x80087601


class HiddenMapping:
    """A shared mapping of part of a file, wherever Linux puts it.

    It needs no descriptor, which a program may close, and keeps the opening's locks.
    """

    def __init__(self, file: int, offset: int, length: int, write: bool) -> None:
        lead = offset % mapping.HOST_PAGE
        self._size = (lead + length + mapping.HOST_PAGE - 1) & -mapping.HOST_PAGE
        access = mapping.READ | (mapping.WRITE if write else 0)
        self._start = mapping.map_anywhere(file, offset - lead, self._size, access)
        self._origin = self._start + lead

    def _reach(self, offset: int, size: int, write: bool) -> memoryview:
        """Fault the pages in by a probe, which fails where a touch would be a bus error."""
        if size and not lib.pagelet_probe(self._origin + offset, size, write):
            raise linux.error(-errno.EIO)
        return MEMORY[self._origin + offset : self._origin + offset + size]

    def read(self, offset: int, size: int) -> bytes:
        return bytes(self._reach(offset, size, False))

    def write(self, offset: int, data: bytes) -> None:
        self._reach(offset, len(data), True)[:] = data

    def words(self, size: int) -> memoryview:
        """Return the first bytes as signed quadwords, for use until `close`."""
        return self._reach(0, size, True).cast("q")

    def prepare_write(self, offset: int, size: int) -> None:
        """Do all that a write does to a file's times, and change no byte."""
        self._reach(offset, size, True)

    def keep_from_forks(self) -> None:
        syscall(linux.SYS_MADVISE, self._start, self._size, _MADV_DONTFORK)

    def path(self) -> str | None:
        """Return where the file is now, unless it has been deleted or Linux does not say."""
        area = f"{self._start:x}-{self._start + self._size:x}"
        try:
            path = posix.readlink(f"/proc/self/map_files/{area}")
        except OSError:
            return None
        return None if path.endswith(" (deleted)") else path

    def sync(self, start: int, end: int) -> Steps[None]:
        """Wait, outside the service mutex, until a part is on the disk."""
        first = (self._origin + start) & -mapping.HOST_PAGE
        call = (linux.SYS_MSYNC, first, self._origin + end - first, linux.MS_SYNC, 0, 0, 0)
        result = yield steps.Call(steps.address_of("pagelet_syscall"), *call)
        if result:
            raise linux.error(result - (1 << 64) if result > 0 else result)

    def close(self) -> None:
        mapping.unmap(self._start, self._start + self._size)


def open_existing(path: str, write: bool) -> int:
    return posix.open(path, (posix.O_RDWR if write else posix.O_RDONLY) | posix.O_NONBLOCK)


def status_of(file: int | str) -> posix.stat_result | None:
    try:
        return posix.stat(file)
    except OSError:
        return None


def name_beside(path: str, inode: int) -> str | None:
    """Return the path that an inode has in the folder of `path`, if it has one there."""
    try:
        with posix.scandir(path.rpartition("/")[0] or "/") as entries:
            return next((entry.path for entry in entries if entry.inode() == inode), None)
    except OSError:
        return None


def generation(file: int) -> int:
    """Return what tells a file from an earlier one of the same inode number, if anything does."""
    try:
        return int.from_bytes(fcntl.ioctl(file, _FS_IOC_GETVERSION, bytes(8))[:4], "little")
    except OSError:
        return 0


def memory_file(size: int) -> int:
    if not shared_files.may_grow_to(size):
        raise linux.error(-errno.EFBIG)
    file = posix.memfd_create("pagelet-section")
    try:
        posix.ftruncate(file, size)
    except OSError:
        posix.close(file)
        raise
    return file


def chunks(start: int, end: int) -> Iterator[tuple[int, int]]:
    """Yield a range as offsets and sizes."""
    return ((offset, min(CHUNK, end - offset)) for offset in range(start, end, CHUNK))


def write_all(file: int, data: bytes, offset: int) -> None:
    while data:
        done = posix.pwrite(file, data, offset)
        data, offset = data[done:], offset + done


def fill_holes(file: int, start: int, end: int) -> None:
    """Give a part of a sparse file its disk space, where the file system can."""
    result = syscall(linux.SYS_FALLOCATE, file, _KEEP_SIZE, start, end - start)
    if result in (-errno.ENOSPC, -errno.EDQUOT):
        raise linux.error(result)


def zero(file: int, start: int, end: int) -> None:
    if syscall(linux.SYS_FALLOCATE, file, _KEEP_SIZE | _ZERO_RANGE, start, end - start):
        if not shared_files.may_grow_to(end):
            raise linux.error(-errno.EFBIG)
        for offset, size in chunks(start, end):
            write_all(file, bytes(size), offset)


def may_be_dirty(start: int, end: int) -> bool:
    """Tell whether a mapping that overlaps a range has a page that its disk lacks."""
    inside = False
    try:
        with open("/proc/self/smaps", "rb") as lines:
            for line in lines:
                word, value = line.split(None, 2)[:2]
                if not word.endswith(b":"):
                    low, high = (int(number, 16) for number in word.split(b"-"))
                    if low >= end:
                        break
                    inside = high > start
                elif inside and word.endswith(b"_Dirty:") and value != b"0":
                    return True
    except (OSError, ValueError):
        return True
    return False
