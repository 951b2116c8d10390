"""The store of global sections, as the services use it. `files` has the rules that it keeps."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.files import shared_files as files
from pagelet.host.shim import busy
from pagelet.system import folder
from pagelet.system.folder import StateError
from pagelet.system.sections import files as section_files
from pagelet.system.sections.files import AREA
from pagelet.system.sections.making import add as add
from pagelet.system.sections.making import stamp as stamp
from pagelet.system.sections.opening import OpenSection as OpenSection
from pagelet.system.sections.opening import find, hold
from pagelet.system.sections.opening import hold_found as hold_found

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Final

    from pagelet.system.sections.limits import Usage
    from pagelet.system.sections.record import Record
    from pagelet.system.sections.survey import Survey

_MOST_REMEMBERED: Final = 16384
_own_paths: Final[dict[tuple[bytes, int, int], str]] = {}
_has_looked = False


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
        _save_leftovers()
        _has_looked = True
    if not folder.is_shared():  # the common case needs no search and no lock
        path = _own_paths.get((name, group, version))
        if path is None:
            if len(_own_paths) >= _MOST_REMEMBERED:
                _own_paths.clear()
            path = section_files.path_of(area, files.geteuid(), name, group, version)
            _own_paths[name, group, version] = path
        try:
            if held := hold(path, write):
                return held
        except OSError:
            pass  # the search will meet it again, and say what it is
    try:
        with folder.AreaMutex(AREA) as area:
            return hold_found(area, name, group, match, version, write)
    except OSError as error:
        raise folder.failure(error, area) from None


def create(
    record: Record, match: int, prepare: Callable[[OpenSection], None] | None = None
) -> OpenSection | None:
    """Make a section, unless one matches by now. `prepare` has it before anyone else can."""
    from pagelet.system.sections import limits as section_limits

    stamp(record)
    with folder.AreaMutex(AREA) as area:
        try:
            if find(area, record.name, record.group, match, record.version):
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
    held.close()
    busy.soon(_discard, held)


def _discard(held: OpenSection) -> None:
    try:
        with folder.AreaMutex(AREA):
            section_files.remove_if_unmapped(held.path, held.record)
    except (OSError, StateError):
        pass  # the caller has a failure of its own to report


def release(held: OpenSection) -> None:
    """Remove a temporary section if nobody maps it. Call this once its pages here have gone."""
    if held.record.permanent:
        return
    try:
        _release(held)
    except busy.Busy:
        busy.soon(_release, held)


def _release(held: OpenSection) -> None:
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
