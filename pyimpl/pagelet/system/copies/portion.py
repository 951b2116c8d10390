"""The part of a file that a section is made of, and how much of it Linux can map directly."""

from __future__ import annotations

import errno
from _struct import Struct

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.files import shared_files
from pagelet.host.memory import file_pages
from pagelet.host.memory.mapping import HOST_PAGE
from pagelet.system import folder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.files.shared_files import stat_result

BLOCK = 512

_DETAILS = Struct("<QQIQQQ????")
"""A global section's record holds this, and then the file's path."""
_STATUSES = {
    errno.ENOSPC: ss.DEVICEFULL,
    errno.EDQUOT: ss.DEVICEFULL,
    errno.ENOENT: ss.NOSUCHFILE,
    errno.ENOTDIR: ss.NOSUCHFILE,
    errno.EACCES: ss.PROTVIO,
    errno.EPERM: ss.PROTVIO,
    errno.EROFS: ss.NOWRT,
    errno.ENODEV: ss.NOTFILEDEV,
    errno.ENOMEM: ss.INSFMEM,
    errno.EAGAIN: ss.INSFMEM,
    errno.EMFILE: ss.EXQUOTA,
    errno.ENFILE: ss.EXQUOTA,
    errno.EFBIG: ss.EXQUOTA,
}


class Portion:
    """`length` bytes of a file from `offset`, both whole blocks.

    The first `direct` bytes are the file's own pages, and the rest is a copy.
    """

    def __init__(self, path: str) -> None:
        self.path = path
        self.device = self.inode = self.generation = 0
        self.offset = self.length = self.direct = 0
        self.writes_file = False
        self.copy_on_reference = False
        self.in_store = False
        """The copy is in the global section's own file, for all mappers."""
        self.temporary = False
        """The file has no name, or will lose it."""
        self._lost = False

    @property
    def copied(self) -> int:
        return max(self.length - self.direct, 0)

    @property
    def copy_room(self) -> int:
        return (self.copied + HOST_PAGE - 1) & -HOST_PAGE

    @property
    def copy_size(self) -> int:
        """The copy's file holds the pages and then, if they go back, what last went."""
        return self.copy_room * (2 if self.writes_file else 1)

    @property
    def file_key(self) -> str:
        return f"{self.device}.{self.inode}"

    def encode(self) -> bytes:
        return _DETAILS.pack(
            self.device, self.inode, self.generation, self.offset, self.length, self.direct,
            self.writes_file, self.copy_on_reference, self.in_store, self.temporary,
        ) + self.path.encode("utf-8", "surrogateescape")  # fmt: skip

    def refusal(self, error: OSError) -> Condition:
        return Condition(
            _STATUSES.get(error.errno or 0, ss.DRVERR), f"{self.path}: {error.strerror}"
        )

    def status(self, file: int | None = None) -> stat_result | None:
        """Return the status of an open file, or of the one at the path, if it is this one."""
        found = file_pages.status_of(self.path if file is None else file)
        return (
            found if found and (found.st_dev, found.st_ino) == (self.device, self.inode) else None
        )

    def follow(self) -> stat_result | None:
        """Return the file's status, and take its new name if it has one in the same folder."""
        status = self.status()
        if not (status or self._lost):
            self.path = file_pages.name_beside(self.path, self.inode) or self.path
            status = self.status()
            self._lost = not status
        return status

    def is_in(self, file: int) -> bool:
        return bool(self.status(file)) and file_pages.generation(file) == self.generation

    def held_by(self, size: int) -> int:
        """Return how many of the bytes lie in a file of a size."""
        return max(min(size - self.offset, self.length), 0)

    def fits(self, size: int, end: int) -> bool:
        """Tell whether a file of a size has all the blocks up to an offset in the section."""
        return self.held_by(size) > min(end, self.length) - BLOCK

    def shrunk(self, size: int) -> Condition:
        return Condition(ss.ENDOFFILE, f"{self.path} has shrunk to {size} bytes")

    def _open_at(self, path: str, write: bool) -> int | None:
        found = file_pages.status_of(path)
        if found and (found.st_dev, found.st_ino) != (self.device, self.inode):
            return None
        try:
            file = file_pages.open_existing(path, write)
        except (FileNotFoundError, NotADirectoryError):
            return None
        if self.is_in(file):
            self.path = path
            return file
        shared_files.close(file)
        return None

    def reopen(self, write: bool) -> int | None:
        """Open the file by its name, or by the one that it has got beside a newer version.

        None says that a temporary file has gone, and the copy is all there is.
        """
        file = self._open_at(self.path, write)
        if file is None and (renamed := file_pages.name_beside(self.path, self.inode)):
            file = self._open_at(renamed, write)
        if file is not None or self.temporary:
            return file
        reason = f"{self.path}, a global section's file, has been deleted, moved or replaced"
        raise folder.StateError(ss.NOSUCHFILE, reason)

    def prepare(self, file: int, demand_zero: bool) -> None:
        """Make sure that no write can meet a full disk."""
        status = shared_files.fstat(file)
        end = self.offset + self.held_by(status.st_size)
        if self.writes_file and status.st_blocks * BLOCK < status.st_size:
            file_pages.fill_holes(file, self.offset, end)
        if demand_zero:
            file_pages.zero(file, self.offset, end)


def decode(details: bytes) -> Portion:
    part = Portion(details[_DETAILS.size :].decode("utf-8", "surrogateescape"))
    (
        part.device, part.inode, part.generation, part.offset, part.length, part.direct,
        part.writes_file, part.copy_on_reference, part.in_store, part.temporary,
    ) = _DETAILS.unpack_from(details)  # fmt: skip
    return part
