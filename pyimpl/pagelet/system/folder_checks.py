"""Whether a system folder can be trusted, and has a format that this release knows.

It and its areas must be the caller's or root's, and closed to others unless they are sticky.
"""

from __future__ import annotations

from pagelet.abi.constants import ss
from pagelet.host import small_files
from pagelet.host.files import shared_files as files
from pagelet.settings.errors import StateError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.files.shared_files import stat_result

FORMAT = 1
AREAS = ("sections", "names", "processes", "clusters")
"""The areas that root makes in a shared system. One that a user makes is refused by the others."""

PRIVATE = 0o700
_HEADING = b"pagelet system "


def _refusal(place: str, fault: str, status: int = ss.NOPRIV) -> StateError:
    return StateError(status, f"{place} {fault}; mend that, or set PAGELET_SYSTEM to a new folder")


def require_trusted(place: str, status: stat_result, kind: int) -> None:
    mode = status.st_mode
    if mode & files.KIND == files.LINK:
        raise _refusal(place, "is a symbolic link")
    if status.st_uid not in (0, files.geteuid()):
        raise _refusal(place, f"belongs to another user (uid {status.st_uid})")
    if mode & files.KIND != kind:
        what = "folder" if kind == files.FOLDER else "file"
        raise _refusal(place, f"is not a {what}", ss.BADPARAM)
    others = files.WORLD_WRITE | (files.GROUP_WRITE if status.st_gid != files.getegid() else 0)
    if mode & others and not mode & files.STICKY:
        raise _refusal(place, "lets other users replace what it holds")


def _reach(path: str, make: bool) -> stat_result | None:
    """Walk down to the folder, refusing whatever another user has left in a public place."""
    place, public = "", False
    status = None
    for part in path.split("/")[1:]:
        place += "/" + part
        status = files.status_of(place)
        if status is None:
            if not make:
                return None
            files.make_folder(place, PRIVATE if place == path else 0o755)
            status = files.lstat(place)
        if public and status.st_uid not in (0, files.geteuid()):
            raise _refusal(place, f"belongs to another user (uid {status.st_uid})")
        public = status.st_mode & files.KIND == files.FOLDER and status.st_mode & 0o002 != 0
    return status


def enter(path: str, make: bool) -> bool | None:
    """Check a folder and its format. Say whether it is shared, or None if it is not there."""
    status = _reach(path, make)
    if status is None:
        return None
    require_trusted(path, status, files.FOLDER)
    marker = f"{path}/format"
    marked = files.status_of(marker)
    if marked is None:
        used = any(files.status_of(f"{path}/{name}") for name in AREAS)
        if used and files.status_of(marker) is None:  # areas are made after the marker
            raise _refusal(marker, "is missing", ss.BADFILEHDR)
        if not make:
            return None
        _mark(marker)
        marked = files.lstat(marker)
    require_trusted(marker, marked, files.REGULAR)
    text = small_files.read(marker, 64)
    version = text.removeprefix(_HEADING).strip()
    if not text.startswith(_HEADING) or not version.isdigit():
        raise _refusal(marker, "is damaged", ss.BADFILEHDR)
    if int(version) != FORMAT:
        fault = f"has format {int(version)}, and this Pagelet knows only {FORMAT}"
        raise _refusal(path, fault, ss.BADFILEVER)
    writers = status.st_mode & (files.GROUP_WRITE | files.WORLD_WRITE)
    return bool(writers and status.st_mode & files.STICKY)


def _mark(marker: str) -> None:
    text = b"%s%d\n" % (_HEADING, FORMAT)
    if not files.may_grow_to(len(text)):
        raise StateError(ss.EXQUOTA, f"{marker}: `ulimit -f` forbids writing it")
    files.write_new(marker, text, 0o644)
