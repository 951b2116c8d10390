"""The store of common event flag clusters.

A cluster is kept as a group's one-page section is (see `section_files`), in an area of its own.
So it lives while it is permanent or mapped. Everything here is done under that area's mutex.
"""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss
from pagelet.host.files import shared_files as files
from pagelet.host.shim import lifecycle
from pagelet.host.sync import flag_page
from pagelet.system import folder
from pagelet.system.folder import StateError
from pagelet.system.sections import files as section_files
from pagelet.system.sections import record as section_record
from pagelet.system.sections import store as sections
from pagelet.system.sections.survey import Survey

AREA = "clusters"
_FORMAT = b"event flags 1"
# Protection masks. The group may always read the file, to learn whether the cluster is dead.
_FOR_GROUP, _FOR_OWNER = 0xF000, 0xF200
_RENAMED = {ss.PROTVIO: ss.NOPRIV, ss.GSDFULL: ss.INSFMEM, ss.EXGBLPAGFIL: ss.INSFMEM}

_charged: dict[str, int] = {}
"""The inode of each temporary cluster that this process made. Some may have gone since."""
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


def charged() -> int:
    """Count the temporary clusters that the caller made and that last. Each takes one of TQELM."""
    if _charged:
        with _Area():
            for path, inode in list(_charged.items()):
                found = section_files.look_at(path)
                if not found or found[1].st_ino != inode:
                    del _charged[path]
    return len(_charged)


def _require_quota() -> None:
    limit = account.quota("TQELM")
    if len(_charged) >= limit and charged() >= limit:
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
    held = sections.add(record, area, lambda _: None)
    if not permanent:
        _charged[held.path] = files.fstat(held.fd).st_ino
    return held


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
    try:
        with _Area():
            section_files.remove_if_dead(path)
    except StateError:
        return  # the association has ended all the same, and a later sweep will find the file
    if path in _charged and not files.status_of(path):
        del _charged[path]


def make_temporary(name: bytes) -> None:
    """Have a permanent cluster, if there is one, go with its last association."""
    if not folder.existing_area(AREA):
        return
    with _Area() as area:
        held = _open(area, name)
        if not held:
            return
        try:
            if held.record.uid != files.geteuid():
                account.require("PRMCEB", ss.NOPRIV)
            record = section_record.decode(section_record.encode(held.record), held.path)
            record.permanent = False
            files.pwrite(held.fd, section_record.encode(record), 0)
        finally:
            held.close()
        section_files.remove_if_dead(held.path)


lifecycle.after_fork(_charged.clear)
