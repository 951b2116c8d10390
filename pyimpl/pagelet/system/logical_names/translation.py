"""Translating logical names."""

from __future__ import annotations

from pagelet.abi.constants import psl
from pagelet.host.files import shared_files as files
from pagelet.system import folder
from pagelet.system.logical_names import given
from pagelet.system.logical_names.entry import AREA

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

    from pagelet.system.logical_names.entry import Equivalence

FILE_DEV = b"LNM$FILE_DEV"
_area_path = f"{folder.path()}/{AREA}"
_user = -1  # who last translated

_known: Final = {key for table in given.NAMES.values() for key in table}
"""Each upper-case name that was ever in this process's memory. Any other can only be in a file."""
_MOST_KNOWN: Final = 1024  # a set that is full is no longer kept, and proves nothing

_MOST_REMEMBERED: Final = 16384
_files_of: Final[dict[bytes, list[str]]] = {}
"""For names that had no translation, the files in which another process could give them one."""


def follow_folder() -> None:
    global _area_path
    _area_path = f"{folder.path()}/{AREA}"
    _files_of.clear()


folder.on_following_user.append(follow_folder)


def _meet_user() -> None:
    """Looking at the folder is what makes a default system follow a change of user."""
    global _user
    _user = files.geteuid()
    try:
        folder.existing_area(AREA)
    except folder.StateError:
        return  # it counts only if a search gets as far as the shared tables


def _may_be_defined(name: bytes) -> bool:
    """A file that Linux will not show may be there, so the search goes on and meets the error."""
    if (_known and name.upper() in _known) or len(_known) >= _MOST_KNOWN:
        return True
    if files.geteuid() != _user:
        _meet_user()
    paths = _files_of.get(name) if _files_of else None
    if paths is None:
        return not files.is_missing(_area_path)
    return not all(files.is_missing(path) for path in paths)


def translate(name: bytes, case_blind: bool = False) -> list[Equivalence] | None:
    """Translate a name once, through LNM$FILE_DEV, leaving out the standard meanings."""
    if not _may_be_defined(name):
        return None
    from pagelet.system.logical_names import tables

    found = tables.search(tables.named(FILE_DEV), name, psl.C_USER, case_blind)
    if found and not found[1].standard:
        return found[1].equivalences
    if len(_files_of) >= _MOST_REMEMBERED:
        _files_of.clear()
    _files_of[name] = [each.files.path(_area_path, name.upper()) for each in tables.SHARED]
    return None


def note_defined(key: bytes) -> None:
    if len(_known) < _MOST_KNOWN:
        _known.add(key)
