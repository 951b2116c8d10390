"""Finding the file of a global section or a cluster, and holding it."""

from __future__ import annotations

from pagelet.abi.constants import sec, ss
from pagelet.host.files import shared_files as files
from pagelet.system import folder
from pagelet.system.folder import StateError
from pagelet.system.sections import access as section_access
from pagelet.system.sections import files as section_files
from pagelet.system.sections.files import AREA
from pagelet.system.sections.record import DATA_OFFSET

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

    from pagelet.system.sections.record import Record

_MINOR_BITS: Final = 24


class OpenSection:
    """An open section. `fd` has the shared lock, which any mapping of it keeps after `close`."""

    def __init__(self, record: Record, fd: int, path: str) -> None:
        self.record = record
        self.fd = fd
        self.path = path
        self.offset = DATA_OFFSET

    def is_alone(self) -> bool:
        """Tell whether nothing else holds a permanent section. Ask before it is mapped.

        Linux drops the shared lock to try the other, so a temporary section would seem dead.
        """
        if not self.record.permanent:
            return False
        with folder.AreaMutex(AREA):
            is_alone = files.try_flock(self.fd, files.EXCLUSIVE)
            files.try_flock(self.fd, files.SHARED)
        return is_alone

    def close(self) -> None:
        if self.fd >= 0:
            fd, self.fd = self.fd, -1
            files.close(fd)


def _matches(match: int, wanted: int, version: int) -> bool:
    if version == 0 or match == sec.K_MATEQU:  # no version: hidden from callers who give one
        return wanted == version
    if match == sec.K_MATLEQ:
        return wanted >> _MINOR_BITS == version >> _MINOR_BITS and wanted <= version
    return True


def find(area: str, name: bytes, group: int, match: int, wanted: int) -> str | None:
    """Return the file of the version asked for, or of the highest match. Hold the mutex."""
    alive: dict[int, str] = {}
    for path in section_files.versions_of(area, name, group):
        version = section_files.version_at(path)
        try:
            if not _matches(match, wanted, version) or not section_files.look_at(path):
                continue
        except PermissionError:
            pass
        except OSError as error:
            raise folder.failure(error, path) from None
        if alive.setdefault(version, path) != path:
            reason = f"{path} and {alive[version]} claim one name; remove the one that was planted"
            raise StateError(ss.DUPLNAM, reason)
    return alive.get(wanted) or (alive[max(alive)] if alive else None)


def hold(path: str, write: bool) -> OpenSection | None:
    """Open and lock a section, unless it has gone or is going."""
    try:
        fd = files.open_file(path, write)
    except FileNotFoundError:
        return None
    held = None
    try:
        record = section_files.record_in(fd, path)
        if not section_files.is_gone(fd, path, record):
            section_access.require(record, write)
            locked = files.try_flock(fd, files.SHARED)
            if locked and section_files.is_named(fd, path, record):
                held = OpenSection(record, fd, path)
        return held
    finally:
        if held is None:
            files.close(fd)


def hold_found(
    area: str, name: bytes, group: int, match: int, version: int, write: bool
) -> OpenSection | None:
    """Open the section that matches, if there is one. Hold the area's mutex."""
    while path := find(area, name, group, match, version):
        try:
            held = hold(path, write)
        except PermissionError:
            raise section_access.denial(write) from None
        if held:
            return held
        section_files.remove_if_dying(path)
    return None
