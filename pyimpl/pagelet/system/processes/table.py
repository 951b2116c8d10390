"""The process table: a record for each process.

Linux says who is alive, so a record means nothing from the moment that its process ends, and
whoever next lists the table removes it. Adding a record or changing a name takes the lock; reading
does not. The commands list the table, so only what concerns the caller itself needs the shim.
"""

from __future__ import annotations

from pagelet import settings
from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.files import shared_files as files
from pagelet.host.processes import niceness, pids
from pagelet.settings.defaults import RIGHTS
from pagelet.system import folder
from pagelet.system.processes import files as processes_files
from pagelet.system.processes import priorities
from pagelet.system.processes.files import everyone, find
from pagelet.system.processes.record import DEFAULT_PRIORITY, LONGEST_NAME, Process

__all__ = ["DEFAULT_PRIORITY", "LONGEST_NAME", "Process", "everyone", "find"]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, ClassVar


class _Own:
    process: ClassVar[Process | None] = None
    looked: ClassVar[bool] = False  # for a record that a creator made
    scheduling: ClassVar[dict[str, int]] = {}  # what a forked child has from its parent
    watching: ClassVar[bool] = False


def mutex() -> folder.AreaMutex:
    return folder.AreaMutex(processes_files.AREA)


def named(name: bytes, group: int) -> Process | None:
    return _holder(everyone(), name, group)


def enrol(pid: int, **fields: Any) -> Process:
    """Enter a process. Fields are attributes of `Process`; its UIC is by default the caller's."""
    with mutex() as place:
        started = pids.start_of(pid)
        if started is None:
            raise Condition(ss.NONEXPR, f"process {pid} has ended")
        process = Process(pid, started, processes_files.path_of(place, pid, started))
        process.uid, process.gid = files.geteuid(), files.getegid()
        process.usual_nice = _Own.process.usual_nice if _Own.process else niceness.of(pid)
        for field, value in fields.items():
            getattr(process, field)  # a misspelt field would be lost
            setattr(process, field, value)
        others = require_room(process.name, process.gid)
        process.preset("index", _free_index(others))
        process.preset("rights_withheld", _rights_withheld())
        processes_files.publish(place, process)
        if pid != pids.own():
            priorities.apply(process)
    return process


def require_room(name: bytes, group: int) -> list[Process]:
    """Raise what `enrol` would, or return the processes. That holds while the lock is held."""
    others = everyone()
    if _holder(others, name, group):
        raise _duplicate(name)
    most = settings.parameter("MAXPROCESSCNT")
    if len(others) >= most:
        raise Condition(ss.NOSLOT, f"{len(others)} processes exist, and MAXPROCESSCNT is {most}")
    return others


def _free_index(others: list[Process]) -> int:
    taken = {each.peek("index") for each in others}
    return next(index for index in range(1, len(taken) + 2) if index not in taken)


def index_of(process: Process) -> int:
    """Return its process index. One that an earlier Pagelet entered gets it now."""
    if not process.peek("index"):
        with mutex():
            if not process.word("index").read():
                process.word("index").write(_free_index(everyone()))
    return process.peek("index")


def _rights_withheld() -> int:
    return sum(1 << bit for bit, right in enumerate(RIGHTS) if right not in settings.rights())


def rename(process: Process, name: bytes) -> None:
    with mutex():
        holder = named(name, process.gid)
        if holder and holder.pid != process.pid:
            raise _duplicate(name)
        process.store_name(name)


def own() -> Process:
    """Return the calling process, which joins the table if it has not."""
    return _Own.process or joined() or _join()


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
            _admit(owner, spare=1)
        return _adopt(_enter(pid, owner=owner, master=master, **_Own.scheduling))


def admit(pid: int) -> None:
    """Enter a member of the caller's job that has yet to join, so that it can be asked about."""
    from pagelet.system.processes import lineage

    caller = own()
    if not find(pid) and pid in lineage.members(caller.master):
        with mutex():
            _admit(pid, spare=0)


def _admit(pid: int, spare: int) -> None:
    """Enter a process and its owners, where the caller's settings describe them and room allows."""
    from pagelet.system.processes import lineage

    line, master = lineage.unlisted(pid)
    for each, owner in reversed(line):
        is_room = len(everyone()) + spare < settings.parameter("MAXPROCESSCNT")
        if is_room and lineage.is_like_caller(each):
            try:
                above = find(owner)
                inherited = _scheduling(above) if above else {"usual_nice": niceness.of(each)}
                _enter(each, owner=owner, master=master, **inherited)
            except (Condition, OSError):
                continue  # it has ended meanwhile, or its record is damaged


def _enter(pid: int, **fields: Any) -> Process:
    """Enter a process that no $CREPRC made, under its program's name."""
    from pagelet.host.processes import figures
    from pagelet.system.processes import job

    name = figures.program_name(pid).encode("latin-1", "replace")[:LONGEST_NAME]
    others, plain, number = everyone(), name, pid
    while _holder(others, name, files.getegid()):
        suffix = b"_%X" % number
        name = plain[: LONGEST_NAME - len(suffix)] + suffix
        number += 1
    account = {"quotas": settings.quotas(), "privileges": (settings.privileges(),) * 3}
    image = figures.program_path(0 if pid == pids.own() else pid)
    return enrol(pid, name=name, job=job.identity(), image=image, **account, **fields)


def _adopt(process: Process) -> Process:
    from pagelet import account
    from pagelet.system.processes import lineage

    process.page().mark_alive()
    _Own.process = process
    _privileges_changed()
    for name, value in {**account.shown, "rights_withheld": _rights_withheld()}.items():
        _show(name, value)
    lineage.remember(process.owner, process.master)
    return process


def _scheduling(process: Process) -> dict[str, int]:
    """Return what a forked child inherits."""
    inherited = ("priority", "authorised_priority", "usual_nice")
    return {field: getattr(process, field) for field in inherited}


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
        _Own.scheduling = _scheduling(_Own.process)
    _Own.process, _Own.looked = None, False
    pids.forget_scope()


def _holder(among: list[Process], name: bytes, group: int) -> Process | None:
    return next((each for each in among if name and (each.name, each.gid) == (name, group)), None)


def _duplicate(name: bytes) -> Condition:
    return Condition(ss.DUPLNAM, f"a process of the group is named {name.decode('latin-1')!r}")
