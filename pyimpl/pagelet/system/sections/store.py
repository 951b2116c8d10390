"""The store of global sections: finding, creating and deleting them. See `section_files`."""

from __future__ import annotations

import errno

from pagelet import settings
from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss
from pagelet.host.files import shared_files as files
from pagelet.system import folder
from pagelet.system.folder import StateError
from pagelet.system.sections import access as section_access
from pagelet.system.sections import files as section_files
from pagelet.system.sections import record as section_record
from pagelet.system.sections.files import AREA
from pagelet.system.sections.record import DATA_OFFSET

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Final

    from pagelet.system.sections.limits import Usage
    from pagelet.system.sections.record import Record
    from pagelet.system.sections.survey import Survey

_MINOR_BITS: Final = 24
_MOST_REMEMBERED: Final = 16384
_own_paths: Final[dict[tuple[bytes, int, int], str]] = {}
_has_looked = False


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


def _find(area: str, name: bytes, group: int, match: int, wanted: int) -> str | None:
    """Return the file of the version asked for, else of the highest that matches. Hold the lock."""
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


def _hold(path: str, write: bool) -> OpenSection | None:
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
    while path := _find(area, name, group, match, version):
        try:
            held = _hold(path, write)
        except PermissionError:
            raise section_access.denial(write) from None
        if held:
            return held
        section_files.remove_if_dying(path)
    return None


def follow_folder() -> None:
    global _has_looked
    _has_looked = False
    _own_paths.clear()


def _save_leftovers() -> None:
    """Save what killed writers of file sections left, as a process first looks for a section."""
    from pagelet.system.copies import leftovers

    leftovers.settle()


def attach(name: bytes, group: int, match: int, version: int, write: bool) -> OpenSection | None:
    """Open the section that matches, if there is one."""
    global _has_looked
    area = folder.existing_area(AREA)
    if area is None:
        return None
    if not _has_looked:
        _has_looked = True
        _save_leftovers()
    if not folder.is_shared():  # the common case needs no search and no lock
        path = _own_paths.get((name, group, version))
        if path is None:
            if len(_own_paths) >= _MOST_REMEMBERED:
                _own_paths.clear()
            path = section_files.path_of(area, files.geteuid(), name, group, version)
            _own_paths[name, group, version] = path
        try:
            if held := _hold(path, write):
                return held
        except OSError:
            pass  # the search will meet it again, and say what it is
    try:
        with folder.AreaMutex(AREA) as area:
            return hold_found(area, name, group, match, version, write)
    except OSError as error:
        raise folder.failure(error, area) from None


def _fill(held: OpenSection, area: str) -> None:
    from pagelet.system.sections import limits as section_limits

    record = held.record
    try:
        files.ftruncate(held.fd, section_files.file_size(record))
        head = section_record.encode(record)
        if files.pwrite(held.fd, head, 0) < len(head):
            raise section_limits.no_room(record, area)
        if record.backed and record.stored:
            files.allocate(held.fd, DATA_OFFSET, record.stored)
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.ENOMEM):
            raise section_limits.no_room(record, area) from None
        raise


def stamp(record: Record) -> None:
    """Make a new record the caller's."""
    record.uid, record.gid = files.geteuid(), files.getegid()
    record.page_size = settings.page_size()


def add(record: Record, area: str, prepare: Callable[[OpenSection], None]) -> OpenSection:
    """Make a record's file, and name it once `prepare` has had it. Hold the area's mutex."""
    if not files.may_grow_to(section_files.file_size(record)):
        raise StateError(ss.EXQUOTA, "what processes share is a file, and `ulimit -f` is too low")
    path = section_files.path_of(area, record.uid, record.name, record.group, record.version)
    held = OpenSection(record, section_files.start(path, section_access.file_mode(record)), path)
    try:
        files.try_flock(held.fd, files.SHARED)
        _fill(held, area)
        prepare(held)
        section_files.publish(held.fd, path)
    except BaseException:
        held.close()
        raise
    return held


def create(
    record: Record, match: int, prepare: Callable[[OpenSection], None] | None = None
) -> OpenSection | None:
    """Make a section, unless one matches by now. `prepare` has it before anyone else can."""
    from pagelet.system.sections import limits as section_limits

    stamp(record)
    with folder.AreaMutex(AREA) as area:
        try:
            if _find(area, record.name, record.group, match, record.version):
                return None
            admitted = section_limits.admit(record, area)

            def finish(held: OpenSection) -> None:
                if prepare:
                    prepare(held)
                section_limits.save(admitted, area)

            return add(record, area, finish)
        except OSError as error:
            raise folder.failure(error, area) from None


def discard(held: OpenSection) -> None:
    """Undo a creation whose mapping failed, unless another process has mapped the section."""
    try:
        with folder.AreaMutex(AREA):
            held.close()
            section_files.remove_if_unmapped(held.path, held.record)
    except (OSError, StateError):
        held.close()  # the caller has a failure of its own to report


def release(held: OpenSection) -> None:
    """Remove a temporary section if nobody maps it. Call this once its pages here have gone."""
    if held.record.permanent:
        return
    try:
        if folder.is_shared():
            with folder.AreaMutex(AREA):
                section_files.remove_if_dead(held.path)
        else:
            section_files.remove_if_unheld(held.path)
    except (OSError, StateError):
        pass  # the pages are unmapped all the same, and a later sweep will find the file


def delete(
    name: bytes, group: int, match: int, version: int, before: Callable[[OpenSection], None]
) -> None:
    """Take a section's name away; its mappings last. `before` has it first, and may refuse."""
    held = None
    if folder.existing_area(AREA):
        with folder.AreaMutex(AREA) as area:
            try:
                held = hold_found(area, name, group, match, version, write=True)
                if held:
                    before(held)
                    unmapped = folder.is_shared() and files.try_flock(held.fd, files.EXCLUSIVE)
                    section_files.remove(held.fd, held.path, held.record, unmapped)
            except OSError as error:
                raise folder.failure(error, area) from None
            finally:
                if held:
                    held.close()
    if not held:
        raise Condition(ss.NOSUCHSEC, "no global section has that name and version")


def listing() -> Survey:
    """Return the `sections`, and the `closed` and `damaged` entries, after a sweep of the dead."""
    from pagelet.system.sections.survey import Survey

    if folder.existing_area(AREA) is None:
        return Survey(None)
    with folder.AreaMutex(AREA) as area:
        return Survey(area)


def usage() -> Usage:
    """Return the `sections`, `pagelets`, `page_file_pages` and `resident_bytes` in use."""
    from pagelet.system.sections import limits as section_limits

    return section_limits.count(listing())
