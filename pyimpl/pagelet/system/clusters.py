"""The store of common event flag clusters.

A cluster is kept as a group's one-page section is (see `section_files`), in an area of its own.
So it lives while it is permanent or mapped. Everything here is done under that area's mutex.
"""

from __future__ import annotations

from _struct import Struct

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss
from pagelet.host.files import shared_files as files
from pagelet.host.processes import pids
from pagelet.host.shim import busy
from pagelet.host.sync import flag_page
from pagelet.system import folder
from pagelet.system.folder import StateError
from pagelet.system.sections import files as section_files
from pagelet.system.sections import record as section_record
from pagelet.system.sections import store as sections
from pagelet.system.sections.survey import Survey

AREA = "clusters"
_FORMAT = b"event flags 1"
_CREATOR = Struct("<2Q")
"""The pid and start of the process that made it, which an earlier Pagelet leaves as zeros."""
_CREATOR_AT = 4080  # in the hole after the record
# Protection masks. The group may always read the file, to learn whether the cluster is dead.
_FOR_GROUP, _FOR_OWNER = 0xF000, 0xF200
_RENAMED = {ss.PROTVIO: ss.NOPRIV, ss.GSDFULL: ss.INSFMEM, ss.EXGBLPAGFIL: ss.INSFMEM}

_swept: set[str] = set()


class _Area:
    """The area's mutex, which also gives failures the names that the cluster services have."""

    def __init__(self) -> None:
        self._mutex = folder.AreaMutex(AREA)

    def __enter__(self) -> str:
        return self._mutex.__enter__()

    def __exit__(self, *failure: object) -> None:
        self._mutex.__exit__()
        error = failure[1]
        if isinstance(error, OSError):
            refusal = folder.failure(error, f"{folder.path()}/{AREA}")
            refusal.rename(_RENAMED)
            raise refusal from None
        if isinstance(error, Condition):
            error.rename(_RENAMED)


def _open(area: str, name: bytes) -> sections.OpenSection | None:
    held = sections.hold_found(area, name, account.group(), sec.K_MATEQU, 0, write=True)
    if held and (held.record.details != _FORMAT or held.record.stored != flag_page.SIZE):
        held.close()
        reason = f"{held.path} is a cluster of a format that this Pagelet does not know"
        raise StateError(ss.BADFILEVER, reason)
    return held


def _creator(path: str) -> tuple[int, ...]:
    try:
        fd = files.open_file(path)
    except FileNotFoundError:
        return 0, 0
    try:
        return _CREATOR.unpack(files.pread(fd, _CREATOR.size, _CREATOR_AT))
    finally:
        files.close(fd)


def _sign(held: sections.OpenSection) -> None:
    pid = pids.own()
    files.pwrite(held.fd, _CREATOR.pack(pid, pids.start_of(pid) or 0), _CREATOR_AT)


def charged(master: int) -> int:
    """Count the temporary clusters that a job's living members made. Each takes one of TQELM."""
    from pagelet.system.processes import lineage

    if not folder.existing_area(AREA):
        return 0
    members = {(pid, pids.start_of(pid)) for pid in lineage.members(master)}
    with _Area() as area:
        temporary = [path for record, path, _ in Survey(area).sections if not record.permanent]
        return sum(_creator(path) in members for path in temporary)


def _require_quota() -> None:
    limit = account.quota("TQELM")
    if limit != account.UNLIMITED:
        from pagelet.system.processes import lineage, table

        master = lineage.own()[1]
        if charged(master) + table.timers_in_job(master) >= limit:
            raise Condition(ss.EXQUOTA, f"a temporary cluster needs more than a TQELM of {limit}")


def _create(area: str, name: bytes, owner_only: bool, permanent: bool) -> sections.OpenSection:
    if permanent:
        account.require("PRMCEB", ss.NOPRIV)
    else:
        _require_quota()
    if area not in _swept:  # of the files of clusters whose last process has ended
        Survey(area)
        _swept.add(area)
    record = section_record.Record(
        name, account.group(), 0, section_record.PAGE_FILE, flag_page.SIZE
    )
    record.protection = _FOR_OWNER if owner_only else _FOR_GROUP
    record.permanent, record.backed, record.details = permanent, True, _FORMAT
    sections.stamp(record)
    return sections.add(record, area, _sign)


def attach(name: bytes, owner_only: bool, permanent: bool) -> tuple[flag_page.FlagPage, str]:
    """Map the caller's group's cluster, made now if there is none. Return its path too."""
    with _Area() as area:
        held = _open(area, name) or _create(area, name, owner_only, permanent)
        try:
            return flag_page.FlagPage(held.fd, held.offset), held.path
        finally:
            held.close()


def release(path: str) -> None:
    """Remove a cluster's file if nothing keeps it any more."""
    busy.soon(_release, path)


def _release(path: str) -> None:
    try:
        with _Area():
            section_files.remove_if_dead(path)
    except StateError:
        return  # the association has ended all the same, and a later sweep will find the file


def make_temporary(name: bytes) -> None:
    """Have a permanent cluster, if there is one, go with its last association."""
    if not folder.existing_area(AREA):
        return
    with _Area() as area:
        held = _open(area, name)
        if not held:
            return
        try:
            if (held.record.gid, held.record.uid) != account.uic():
                account.require("PRMCEB", ss.NOPRIV)
            record = section_record.decode(section_record.encode(held.record), held.path)
            record.permanent = False
            files.pwrite(held.fd, section_record.encode(record), 0)
        finally:
            held.close()
        section_files.remove_if_dead(held.path)
