"""Adding processes to the table and naming them, which is done under its mutex."""

from __future__ import annotations

from pagelet import settings
from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.abi.quoting import quoted
from pagelet.host.files import shared_files as files
from pagelet.host.processes import niceness, pids
from pagelet.settings.defaults import RIGHTS
from pagelet.system import folder
from pagelet.system.processes import files as processes_files
from pagelet.system.processes import priorities
from pagelet.system.processes.files import everyone, find
from pagelet.system.processes.record import HAS_INBOX, LONGEST_NAME, Process

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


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
        process.usual_nice = niceness.of(pid)
        for field, value in fields.items():
            getattr(process, field)  # a misspelt field would be lost
            setattr(process, field, value)
        others = require_room(process.name, process.gid)
        process.preset("index", _free_index(others))
        process.preset("rights_withheld", rights_withheld())
        process.preset("inbox", HAS_INBOX)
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


def rights_withheld() -> int:
    return sum(1 << bit for bit, right in enumerate(RIGHTS) if right not in settings.rights())


def rename(process: Process, name: bytes) -> None:
    with mutex():
        holder = named(name, process.gid)
        if holder and holder.pid != process.pid:
            raise _duplicate(name)
        process.store_name(name)


def enter_line(pid: int, spare: int) -> None:
    """Enter a process and its owners, where the caller's settings describe them and room allows."""
    from pagelet.system.processes import lineage

    line, master = lineage.unlisted(pid)
    for each, owner in reversed(line):
        is_room = len(everyone()) + spare < settings.parameter("MAXPROCESSCNT")
        if is_room and lineage.is_like_caller(each):
            try:
                above = find(owner)
                inherited = scheduling_of(above) if above else {"usual_nice": niceness.of(each)}
                enter(each, owner=owner, master=master, **inherited)
            except (Condition, OSError):
                continue  # it has ended meanwhile, or its record is damaged


def enter(pid: int, **fields: Any) -> Process:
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


def scheduling_of(process: Process) -> dict[str, int]:
    """Return what a forked child inherits."""
    inherited = ("priority", "authorised_priority", "usual_nice")
    return {field: getattr(process, field) for field in inherited}


def _holder(among: list[Process], name: bytes, group: int) -> Process | None:
    return next((each for each in among if name and (each.name, each.gid) == (name, group)), None)


def _duplicate(name: bytes) -> Condition:
    return Condition(ss.DUPLNAM, f"a process of the group is named {quoted(name)}")
