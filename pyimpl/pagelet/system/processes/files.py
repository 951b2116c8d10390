"""The files of the process table, each named `SCOPE.PID.STARTED`, and perhaps an inbox for each."""

from __future__ import annotations

from pagelet.abi.constants import ss
from pagelet.host.files import shared_files as files
from pagelet.host.processes import pids
from pagelet.system import folder
from pagelet.system.processes.record import INBOX_SUFFIX, Process

AREA = "processes"


def path_of(place: str, pid: int, started: int) -> str:
    return f"{place}/{pids.scope()}.{pid}.{started}"


def publish(place: str, process: Process) -> None:
    data = process.pack()
    if not files.may_grow_to(len(data)):
        raise folder.StateError(ss.EXQUOTA, f"{process.path}: `ulimit -f` forbids writing it")
    try:
        fd = files.new_file(place, 0o644)
        try:
            files.allocate(fd, 0, len(data))
            files.pwrite(fd, data, 0)
            files.publish(fd, process.path)
            if process.uid != files.geteuid():
                files.give_to(fd, process.uid, process.gid)
        finally:
            files.close(fd)
    except OSError as error:
        failure = folder.failure(error, process.path)
        failure.rename({ss.GSDFULL: ss.NOSLOT})
        raise failure from None


def read(pid: int, started: int, path: str) -> Process | None:
    """Read a record, unless it was put there by a user who has no say over that process."""
    status = files.status_of(path)
    if status is None or status.st_mode & files.KIND != files.REGULAR:
        return None
    try:
        fd = files.open_file(path)
    except (FileNotFoundError, PermissionError):
        return None
    try:
        writer = files.fstat(fd).st_uid
        if writer and folder.is_shared() and writer not in pids.users(pid):
            return None
        process = Process(pid, started, path)
        process.load(fd)
        return process
    finally:
        files.close(fd)


def examine(place: str, entry: str) -> Process | None:
    """Return the process of a folder entry. If it has ended, remove the entry."""
    scope, _, rest = entry.removesuffix(INBOX_SUFFIX).partition(".")
    pid, _, started = rest.partition(".")
    if scope != pids.scope() or not (rest.isascii() and pid.isdigit() and started.isdigit()):
        return None
    path = path_of(place, int(pid), int(started))
    if pids.start_of(int(pid)) != int(started):
        files.discard(f"{place}/{entry}")
        return None
    if path != f"{place}/{entry}":
        return None
    try:
        return read(int(pid), int(started), path)
    except folder.StateError as refusal:
        if refusal.status != ss.BADFILEHDR:
            raise
        return None


def find(pid: int) -> Process | None:
    """Return the living process of this system that has an id."""
    place = folder.existing_area(AREA)
    try:
        started = pids.start_of(pid) if place else None
        if not (place and started):
            return None
        return read(pid, started, path_of(place, pid, started))
    except OSError as error:
        raise folder.failure(error, f"the record of process {pid}") from None


def everyone() -> list[Process]:
    """Return the living processes, by id. One whose record is damaged is left out."""
    place = folder.existing_area(AREA)
    if not place:
        return []
    try:
        found = [examine(place, entry) for entry in files.names_in(place)]
    except OSError as error:
        raise folder.failure(error, place) from None
    return sorted(filter(None, found), key=lambda process: process.pid)
