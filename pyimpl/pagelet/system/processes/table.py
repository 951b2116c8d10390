"""The process table: a record for each process.

Linux says who is alive, so a record means nothing from the moment that its process ends, and
whoever next lists the table removes it. Adding a record or changing a name takes the lock; reading
does not. The commands list the table, so only what concerns the caller itself needs the shim.
"""

from __future__ import annotations

from pagelet.host.processes import pids
from pagelet.system.processes import entering
from pagelet.system.processes.entering import enrol, index_of, mutex, named, rename, require_room
from pagelet.system.processes.files import everyone, find
from pagelet.system.processes.record import DEFAULT_PRIORITY, HAS_INBOX, LONGEST_NAME, Process

__all__ = [
    "DEFAULT_PRIORITY",
    "LONGEST_NAME",
    "Process",
    "enrol",
    "everyone",
    "find",
    "index_of",
    "mutex",
    "named",
    "rename",
    "require_room",
]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import ClassVar


class _Own:
    process: ClassVar[Process | None] = None
    looked: ClassVar[bool] = False  # for a record that a creator made
    scheduling: ClassVar[dict[str, int]] = {}  # what a forked child has from its parent
    watching: ClassVar[bool] = False


def own() -> Process:
    """Return the calling process, which joins the table if it has not."""
    return _Own.process or joined() or _join()


def known() -> Process | None:
    """Return the calling process if it has found itself in the table. This does not look."""
    return _Own.process


def timers_in_job(master: int) -> int:
    """Count the timers of a job's processes. One whose TQELM is limited has joined the table."""
    return sum(each.peek("timers") for each in everyone() if each.master == master)


def joined(afresh: bool = False) -> Process | None:
    """Return the calling process if it is in the table, by its own doing or its creator's.

    A relative may enter it at any time, which only looking `afresh` shows.
    """
    if not _Own.looked or (afresh and not _Own.process):
        _watch()
        process = find(pids.own())
        if process:
            _adopt(process)
        _Own.looked = True
    return _Own.process


def _join() -> Process:
    from pagelet.system.processes import lineage

    pid = pids.own()
    with mutex():
        _Own.looked = False  # if it cannot be mapped, the next call must find the record
        if process := find(pid):  # a relative has entered it
            return _adopt(process)
        owner, master = lineage.own()
        if owner:
            entering.enter_line(owner, spare=1)
        return _adopt(entering.enter(pid, owner=owner, master=master, **_Own.scheduling))


def admit(pid: int) -> None:
    """Enter a member of the caller's job that has yet to join, so that it can be asked about."""
    from pagelet.system.processes import lineage

    caller = own()
    if not find(pid) and pid in lineage.members(caller.master):
        with mutex():
            entering.enter_line(pid, spare=0)


def _adopt(process: Process) -> Process:
    from pagelet import account
    from pagelet.system.processes import lineage

    process.page().mark_alive()
    process.word("inbox").set_bits(HAS_INBOX)
    _Own.process = process
    _privileges_changed()
    for name, value in {**account.shown, "rights_withheld": entering.rights_withheld()}.items():
        _show(name, value)
    lineage.remember(process.owner, process.master)
    return process


def _watch() -> None:
    from pagelet import account
    from pagelet.host.shim import lifecycle

    if not _Own.watching:
        _Own.watching = True
        lifecycle.listen()
        lifecycle.after_fork(_forked)
        account.on_change.append(_privileges_changed)
        account.on_shown.append(_show)


def _privileges_changed() -> None:
    from pagelet import account

    if _Own.process:
        held = account.Privileges
        _Own.process.store_privileges((held.current, held.permanent, held.authorised))


def _show(name: str, value: int) -> None:
    if _Own.process:
        _Own.process.word(name).write(value)


def follow_folder() -> None:
    """Forget the caller's record, which is in the system that it has left."""
    from pagelet.system.processes import lineage

    lineage.forget()
    _Own.process, _Own.looked = None, False


def _forked() -> None:
    if _Own.process:
        _Own.scheduling = entering.scheduling_of(_Own.process)
    _Own.process, _Own.looked = None, False
    pids.forget_scope()
