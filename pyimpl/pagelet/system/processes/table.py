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
from pagelet.system import folder
from pagelet.system.processes import files as processes_files
from pagelet.system.processes import priorities
from pagelet.system.processes.record import DEFAULT_PRIORITY, LONGEST_NAME, Process

__all__ = ["DEFAULT_PRIORITY", "LONGEST_NAME", "Process"]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, ClassVar

_AREA = "processes"


class _Own:
    process: ClassVar[Process | None] = None
    looked: ClassVar[bool] = False  # for a record that a creator made
    scheduling: ClassVar[dict[str, int]] = {}  # what a forked child has from its parent
    watching: ClassVar[bool] = False


def mutex() -> folder.AreaMutex:
    return folder.AreaMutex(_AREA)


def find(pid: int) -> Process | None:
    """Return the living process of this system that has an id."""
    place = folder.existing_area(_AREA)
    try:
        started = pids.start_of(pid) if place else None
        if not (place and started):
            return None
        return processes_files.read(pid, started, processes_files.path_of(place, pid, started))
    except OSError as error:
        raise folder.failure(error, f"the record of process {pid}") from None


def everyone() -> list[Process]:
    """Return the living processes, by id. One whose record is damaged is left out."""
    place = folder.existing_area(_AREA)
    if not place:
        return []
    try:
        found = [processes_files.examine(place, entry) for entry in files.names_in(place)]
    except OSError as error:
        raise folder.failure(error, place) from None
    return sorted(filter(None, found), key=lambda process: process.pid)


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
        require_room(process.name, process.gid)
        processes_files.publish(place, process)
        if pid != pids.own():
            priorities.apply(process)
    return process


def require_room(name: bytes, group: int) -> None:
    """Raise what `enrol` would for a new process. The answer holds while the lock is held."""
    others = everyone()
    if _holder(others, name, group):
        raise _duplicate(name)
    most = settings.parameter("MAXPROCESSCNT")
    if len(others) >= most:
        raise Condition(ss.NOSLOT, f"{len(others)} processes exist, and MAXPROCESSCNT is {most}")


def rename(process: Process, name: bytes) -> None:
    with mutex():
        holder = named(name, process.gid)
        if holder and holder.pid != process.pid:
            raise _duplicate(name)
        process.store_name(name)


def own() -> Process:
    """Return the calling process, which joins the table if it has not."""
    return _Own.process or joined() or _join()


def joined() -> Process | None:
    """Return the calling process if it is in the table, by its own doing or its creator's."""
    if not _Own.looked:
        _watch()
        process = find(pids.own())
        if process:
            _adopt(process)
        _Own.looked = True
    return _Own.process


def _join() -> Process:
    from pagelet.host.processes import figures
    from pagelet.system.processes import job

    pid, identity = pids.own(), job.identity()
    name = figures.program_name().encode("latin-1", "replace")[:LONGEST_NAME]
    with mutex():
        others, plain, number = everyone(), name, pid
        while _holder(others, name, files.getegid()):
            suffix = b"_%X" % number
            name = plain[: LONGEST_NAME - len(suffix)] + suffix
            number += 1
        image, quotas = figures.program_path(), settings.quotas()
        fields = {"job": identity, "image": image, "quotas": quotas, **_Own.scheduling}
        _Own.looked = False  # if it cannot be mapped, the next call must find the record
        return _adopt(enrol(pid, name=name, **fields))


def _adopt(process: Process) -> Process:
    process.store_privileges(_privileges())
    process.page().mark_alive()
    _Own.process = process
    return process


def _privileges() -> tuple[int, int, int]:
    from pagelet.account import Privileges

    return Privileges.current, Privileges.permanent, Privileges.authorised


def _watch() -> None:
    from pagelet import account
    from pagelet.host.shim import lifecycle

    if not _Own.watching:
        _Own.watching = True
        lifecycle.listen()
        lifecycle.after_fork(_forked)
        account.on_change.append(_privileges_changed)


def _privileges_changed() -> None:
    if _Own.process:
        _Own.process.store_privileges(_privileges())


def follow_folder() -> None:
    """Forget the caller's record, which is in the system that it has left."""
    _Own.process, _Own.looked = None, False


def _forked() -> None:
    if _Own.process:
        inherited = ("priority", "authorised_priority", "usual_nice")
        _Own.scheduling = {field: getattr(_Own.process, field) for field in inherited}
    _Own.process, _Own.looked = None, False
    pids.forget_scope()


def _holder(among: list[Process], name: bytes, group: int) -> Process | None:
    return next((each for each in among if name and (each.name, each.gid) == (name, group)), None)


def _duplicate(name: bytes) -> Condition:
    return Condition(ss.DUPLNAM, f"a process of the group is named {name.decode('latin-1')!r}")
