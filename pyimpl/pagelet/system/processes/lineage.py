"""Whose subprocess a process is, whether or not either has joined the process table.

A record says it where there is one. Otherwise the owner is the nearest Linux ancestor in the same
session that is a program of this system, so the shell that `system` runs is passed over.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.host.processes import family, pids, sessions
from pagelet.system.processes import files as processes_files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import ClassVar

    from pagelet.system.processes.record import Process

_SYSTEM = (b"PAGELET_SYSTEM",)
_ACCOUNT = (
    *_SYSTEM,
    b"PAGELET_CONFIG",
    b"PAGELET_PRIVILEGES",
    b"PAGELET_QUOTAS",
    b"PAGELET_RIGHTS",
)


class _Known:
    """The caller's place when it last looked. A forked child finds a forebear's here."""

    pid: ClassVar[int] = 0
    session: ClassVar[int | None] = None
    place: ClassVar[tuple[int, int]] = (0, 0)


def _record(pid: int) -> Process | None:
    try:
        return processes_files.find(pid)
    except Condition:  # one that is damaged must not keep its relatives out
        return None


def _started_alike(pid: int, names: tuple[bytes, ...]) -> bool:
    return family.first_variables(pid, names) == family.first_variables(pids.own(), names)


def _is_program(pid: int) -> bool:
    return family.library(pid) is not None and _started_alike(pid, _SYSTEM)


def is_like_caller(pid: int) -> bool:
    """Tell whether a process has the caller's Pagelet, UIC and settings."""
    ours, its = family.library(pids.own()), family.library(pid)
    if ours and its and ours[0] != its[0]:
        return False
    return family.identity(pid) == family.identity(pids.own()) and _started_alike(pid, _ACCOUNT)


def _owner(pid: int) -> int:
    start = below = family.relative(pid)
    while start and below and (above := family.relative(below.parent)):
        if above.session != start.session:
            break
        if _record(above.pid) or (not above.is_helper and _is_program(above.pid)):
            return above.pid
        below = above
    return 0


def unlisted(pid: int) -> tuple[list[tuple[int, int]], int]:
    """Return a process and its owners with the owner of each, as far up as they have no record.

    Return the job's master too.
    """
    line = []
    while not (record := _record(pid)):
        owner = _owner(pid)
        line.append((pid, owner))
        if not owner:
            return line, pid
        pid = owner
    return line, record.master


def own() -> tuple[int, int]:
    """Return the caller's owner, or 0, and its job's master."""
    pid = pids.own()
    if record := _record(pid):
        remember(record.owner, record.master)
    elif _Known.pid != pid or _Known.session != sessions.session_of(0):
        line, master = unlisted(pid)
        owner = line[0][1] if line else 0
        if _Known.pid and _Known.session == sessions.session_of(0):  # the parent may have ended
            owner, master = owner or _Known.pid, _Known.place[1]
        remember(owner, master)
    return _Known.place


def remember(owner: int, master: int) -> None:
    _Known.pid, _Known.session, _Known.place = pids.own(), sessions.session_of(0), (owner, master)


def forget() -> None:
    _Known.pid = 0


def members(master: int) -> dict[int, int]:
    """Return the living processes of a job, with the owner of each.

    A Pagelet program's child of another kind counts, unless it has started a member in its turn.
    """
    records = {each.pid: each for each in processes_files.everyone()}
    found = {pid: each.owner for pid, each in records.items() if each.master == master}
    if master not in records and pids.start_of(master):
        found[master] = 0
    if pids.own() not in records and own()[1] == master:
        found[pids.own()] = own()[0]
    children = family.children_in({sessions.session_of(pid) for pid in found} - {None})
    waiting = list(found)
    while waiting:
        owner = waiting.pop()
        for child in children.get(owner, []):
            below, programs = [child], []
            while below:
                pid = below.pop()
                if pid in records or _is_program(pid):
                    programs.append(pid)
                else:
                    below += children.get(pid, [])
            fresh = [pid for pid in programs if pid not in records and pid not in found]
            found.update(dict.fromkeys(fresh, owner))
            waiting += fresh
            if not programs and family.library(owner):
                found[child] = owner
    return found
