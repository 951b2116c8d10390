"""Where the system folder has its notes of copies, and the quick look that finds there are none.

Each user's are in `sections/copies.UID`. docs/internals/system-folder.md lists what that holds.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.host.files import shared_files as files
from pagelet.system import folder

AREA = "sections"
FORMAT = 1
LIFE, NOTE, HISTORY, NOTICE = "life", ".note", "written.", "kept."
_PREFIX = "copies."


def _is_sound(place: str) -> bool:
    """Tell whether a folder is there, and is that of the user whom it names."""
    if not files.is_there(place):
        return False
    status = files.lstat(place)
    return status.st_mode & files.KIND == files.FOLDER and place.endswith(f".{status.st_uid}")


def own() -> str | None:
    """Return the caller's folder, if there is one."""
    try:
        area = folder.existing_area(AREA)
        place = f"{area}/{_PREFIX}{files.geteuid()}"
        return place if area and _is_sound(place) else None
    except (Condition, OSError):  # a private section needs no system
        return None


def make_own() -> str:
    place = f"{folder.area(AREA)}/{_PREFIX}{files.geteuid()}"
    files.make_folder(place, 0o755)
    if files.is_there(place) and not _is_sound(place):
        raise PermissionError(0, "Another user has put this here", place)
    return place


def everybodys() -> list[str]:
    try:
        area = folder.existing_area(AREA)
        if not (area and folder.is_shared()):
            return [place] if area and (place := own()) else []
        named = [f"{area}/{name}" for name in files.names_in(area) if name.startswith(_PREFIX)]
        return [place for place in named if _is_sound(place)]
    except (Condition, OSError):
        return []


def tidy(place: str) -> None:
    """Remove what is of use only while some process has a copy."""
    try:
        names = files.names_in(place)
    except OSError:
        return
    if all(name.startswith((HISTORY, NOTICE)) for name in names):
        for name in names:
            if name.startswith(HISTORY):
                files.discard(f"{place}/{name}")
        files.remove_if_empty(place)
