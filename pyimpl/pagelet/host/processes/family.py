"""How Linux's processes are related, and which of them are Pagelet programs."""

from __future__ import annotations

import posix

from pagelet.host import small_files
from pagelet.host.processes.sessions import session_of

_UNSEEN = (FileNotFoundError, ProcessLookupError, PermissionError)
_STATE, _PARENT, _SESSION, _THREADS, _EXIT_SIGNAL = 0, 1, 3, 17, 35
_SIGCHLD = 17
_MOST = 1 << 26


class Relative:
    """A living process."""

    def __init__(self, pid: int, name: bytes, figures: list[bytes]) -> None:
        self.pid = pid
        self.parent = int(figures[_PARENT])
        self.session = int(figures[_SESSION])
        self.is_helper = name.startswith(b"pagelet-") or int(figures[_EXIT_SIGNAL]) != _SIGCHLD
        """It is one of Pagelet's own, or another that its parent's `wait` would not see."""


def _read(pid: int, name: str) -> bytes:
    try:
        return small_files.read(f"/proc/{pid}/{name}", _MOST)
    except _UNSEEN:
        return b""


def relative(pid: int) -> Relative | None:
    name, _, rest = _read(pid, "stat").partition(b"(")[2].rpartition(b")")
    figures = rest.split()
    if not figures or (figures[_STATE] in b"ZX" and int(figures[_THREADS]) <= 1):
        return None
    return Relative(pid, name, figures)


def children_in(sessions: set[int | None]) -> dict[int, list[int]]:
    """Return the processes of some sessions under their parents, without the helpers."""
    children: dict[int, list[int]] = {}
    for pid in map(int, filter(str.isdigit, posix.listdir("/proc"))):
        found = relative(pid) if session_of(pid) in sessions else None
        if found and not found.is_helper:
            children.setdefault(found.parent, []).append(pid)
    return children


def library(pid: int) -> tuple[bytes, int] | None:
    """Return a word for the libpagelet.so file that a process has loaded, and its address."""
    maps = _read(pid, "maps")
    at = maps.find(b"/libpagelet.so")
    if at < 0:
        return None
    addresses, _, _, device, inode, *_ = maps[maps.rfind(b"\n", 0, at) + 1 : at].split()
    return device + b" " + inode, int(addresses.partition(b"-")[0], 16)


def first_variables(pid: int, names: tuple[bytes, ...]) -> set[bytes]:
    """Return `NAME=value` for those of some variables with which a process's image started."""
    pairs = (each.partition(b"=") for each in _read(pid, "environ").split(b"\0"))
    return {name + b"=" + value for name, _, value in pairs if value and name in names}


def identity(pid: int) -> tuple[int, int] | None:
    """Return a process's effective uid and gid."""
    text = _read(pid, "status")
    ids = [text.partition(label)[2].split()[1:2] for label in (b"\nUid:", b"\nGid:")]
    return (int(ids[0][0]), int(ids[1][0])) if all(ids) else None
