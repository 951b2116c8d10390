"""The system folder: where the processes of one VMS system keep what they share.

It holds a `format` file and a folder for each area. It is private, or else *shared*: open to other
users and sticky, so that none can remove or replace what is another's. In a shared area anyone
can add a file, so check each one's owner.
"""

from __future__ import annotations

import errno

from pagelet import settings
from pagelet.abi.condition import SHORTAGES
from pagelet.abi.constants import ss
from pagelet.host.files import shared_files as files
from pagelet.settings.errors import StateError as StateError
from pagelet.system import folder_checks
from pagelet.system.folder_checks import AREAS as AREAS
from pagelet.system.folder_checks import FORMAT as FORMAT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Final


WAIT_SECONDS = 60.0
_OPEN_TO_ALL, _OPEN_TO_GROUP = 0o1777, 0o1770
_PLAIN = frozenset(b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_$-")
_STATUSES = {
    errno.EACCES: ss.NOPRIV,
    errno.EPERM: ss.NOPRIV,
    errno.EROFS: ss.NOPRIV,
    errno.ENOSPC: ss.GSDFULL,
    errno.EDQUOT: ss.GSDFULL,
    **SHORTAGES,
}


def failure(error: OSError, place: str) -> StateError:
    """Return the condition for a system call that failed on a file or folder."""
    status = _STATUSES.get(error.errno or 0, ss.BADPARAM)
    return StateError(status, f"{place}: {error.strerror}; `pagelet doctor` may say more")


class _State:
    path = ""
    shared: bool | None = None  # None until the folder has been checked
    follows_user = False  # it is the default folder, and no area of it has been used


_STATE: Final = _State()
_areas: Final[dict[str, str]] = {}
_held: Final[set[str]] = set()

on_following_user: Final[list[Callable[[], None]]] = []
"""Told when the path becomes the default of a user that the process has changed to."""


def path() -> str:
    """Return the folder's path. It may not exist, and nothing is checked."""
    if not _STATE.path:
        _STATE.follows_user = not settings.system()
        named = settings.system() or _default()
        _STATE.path = "/" + "/".join(part for part in named.split("/") if part not in ("", "."))
    return _STATE.path


def _default() -> str:
    return f"/dev/shm/pagelet-{files.geteuid()}"


def _follow_user() -> None:
    """Keep a program that has given up root from making, or being refused, root's folder."""
    if _STATE.follows_user and _STATE.path != _default():
        _STATE.path = _default()
        forget()
        for action in on_following_user:
            action()


def is_shared() -> bool:
    """Say whether other Linux users are on this system."""
    if _STATE.shared is None:
        try:
            _enter(make=False)
        except OSError as error:
            raise failure(error, path()) from None
    return bool(_STATE.shared)


def area(name: str) -> str:
    """Return an area's folder, checked, and made if this is its first use."""
    return _areas.get(name) or _find_area(name, make=True) or ""


def existing_area(name: str) -> str | None:
    """Return an area's folder, checked, or None if nothing has made it."""
    return _areas.get(name) or _find_area(name, make=False)


def forget() -> None:
    """Check everything afresh at its next use: the folder may have been removed."""
    _STATE.shared = None
    _areas.clear()


def move_to(other: str) -> None:
    """Use another folder. Only `moving` knows what else must follow."""
    _STATE.path, _STATE.follows_user = other, False
    forget()


def share(group: int | None = None) -> None:
    """Open the system to every Linux user, or to one group's. What it holds is kept."""
    if files.geteuid():
        raise StateError(ss.NOPRIV, "only root can share a system: users trust no other's folder")
    forget()
    try:
        for name in AREAS:
            files.set_access(area(name), _OPEN_TO_ALL)
        if group is None:
            files.set_access(path(), _OPEN_TO_ALL)
        else:
            files.set_access(path(), _OPEN_TO_GROUP, group)
    except OSError as error:
        raise failure(error, path()) from None
    forget()


def escape(name: bytes) -> str:
    """Return a name as a file name with no dot, slash or control byte, up to 3 times as long."""
    return "".join([chr(byte) if byte in _PLAIN else f"%{byte:02X}" for byte in name])


def unescape(text: str) -> bytes:
    """Undo `escape`. ValueError says that it did not make this text."""
    first, *rest = text.split("%")
    name = first.encode() + b"".join(bytes.fromhex(part[:2]) + part[2:].encode() for part in rest)
    if escape(name) != text:
        raise ValueError(f"{text!r} is not an escaped name")
    return name


class AreaMutex:
    """`with AreaMutex(name) as folder` has an area to itself. It nests, and a kill releases it.

    It guards the adding and removing of the area's files, between processes. If another process has
    it, entering raises `Busy`. No step may be yielded while it is held.
    """

    def __init__(self, name: str) -> None:
        self._name = name
        self._fd = -1

    def __enter__(self) -> str:
        if self._name in _held:
            return area(self._name)
        forget()
        place = area(self._name)
        try:
            fd = files.open_folder(place)
        except OSError as error:
            raise failure(error, place) from None
        try:
            if not files.flock_within(fd, place, WAIT_SECONDS):
                raise StateError(ss.LOCK_TIMEOUT, f"{place} stays locked; is a process stopped?")
        except BaseException:
            files.close(fd)
            raise
        self._fd = fd
        _held.add(self._name)
        return place

    def __exit__(self, *_failure: object) -> None:
        if self._fd >= 0:
            _held.discard(self._name)
            files.release_flock(self._fd)
            files.close(self._fd)
            self._fd = -1


def _enter(make: bool) -> bool:
    """Check the folder and its format. Say whether it is there."""
    shared = folder_checks.enter(path(), make)
    if shared is not None:
        _STATE.shared = shared
    return shared is not None


def _find_area(name: str, make: bool) -> str | None:
    _follow_user()
    place = f"{path()}/{name}"
    try:
        if not make and files.status_of(path()) is None:
            return None
        if not _enter(make):
            return None
        status = files.status_of(place)
        if status is None:
            if not make:
                return None
            files.make_folder(place, _OPEN_TO_ALL if _STATE.shared else folder_checks.PRIVATE)
            status = files.lstat(place)
    except OSError as error:
        raise failure(error, place) from None
    folder_checks.require_trusted(place, status, files.FOLDER)
    _areas[name] = place
    _STATE.follows_user = False
    return place
