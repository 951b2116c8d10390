"""The job, group and system tables, as files: KIND.OWNER.DIGEST, one for each upper-case name.

A writer holds the area's mutex and replaces a file in one step, so readers need no lock.
"""

from __future__ import annotations

from pagelet.abi.constants import ss
from pagelet.host.files import replacing, turns
from pagelet.host.files import shared_files as files
from pagelet.system import folder
from pagelet.system.logical_names import record
from pagelet.system.logical_names.entry import AREA
from pagelet.system.processes import job

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.system.logical_names.entry import Entry

_MODES = {"job": 0o600, "group": 0o640, "system": 0o644}
_LARGEST = 1 << 24


class Files:
    """One table's files."""

    def __init__(self, kind: str, owner: str) -> None:
        self._kind = kind
        self._owner = owner
        self._prefix = f"{kind}.{owner}."
        self._swept = False

    def read(self, key: bytes) -> list[Entry]:
        place = _existing_area()
        entries = self._load(self.path(place, key)) if place else []
        return [entry for entry in entries if entry.name.upper() == key]

    def names(self) -> list[bytes]:
        """Return the upper-case names that are stored, for the service to change them all."""
        place = _existing_area() or ""
        if place:
            turns.reserve(place, folder.WAIT_SECONDS)
        try:
            listed = files.names_in(place) if place else []
        except OSError as error:
            raise _failure(error, place) from None
        paths = [f"{place}/{name}" for name in listed if name.startswith(self._prefix)]
        return sorted({entry.name.upper() for path in paths for entry in self._load(path)})

    def change(self, key: bytes, change: Callable[[list[Entry]], list[Entry]]) -> None:
        if self._kind == "system" and files.geteuid() and folder.is_shared():
            raise folder.StateError(ss.NOPRIV, "only root changes a shared system's system names")
        with folder.AreaMutex(AREA) as place:
            path = self.path(place, key)
            old = self._load(path)
            new = [entry for entry in old if entry.name.upper() != key]  # digests may collide
            new += change([entry for entry in old if entry not in new])
            try:
                if not self._swept:
                    self._swept = True
                    _sweep(place)
                if new and new != old:
                    replacing.replace(path, record.encode(new), _MODES[self._kind])
                elif old and not new:
                    replacing.remove(path)
            except OSError as error:
                raise _failure(error, path) from None

    def path(self, place: str, key: bytes) -> str:
        return f"{place}/{self._prefix}{record.digest(key):x}"

    def _load(self, path: str) -> list[Entry]:
        if files.is_missing(path):
            return []
        try:
            fd = files.open_file(path)
            try:
                status = files.fstat(fd)
                of_group = self._kind == "group" and str(status.st_gid) == self._owner
                if status.st_uid not in (0, files.geteuid()) and not of_group:
                    fault = f"was put there by uid {status.st_uid}, who may not write that table"
                    raise folder.StateError(ss.NOPRIV, f"{path} {fault}; have root remove it")
                return record.decode(files.pread(fd, min(status.st_size, _LARGEST), 0), path)
            finally:
                files.close(fd)
        except FileNotFoundError:
            return []
        except PermissionError as error:
            raise _unreadable(f"{path.rpartition('/')[0]}: {error.strerror}") from None
        except OSError as error:
            raise _failure(error, path) from None


def _existing_area() -> str | None:
    try:
        return folder.existing_area(AREA)
    except folder.StateError as refusal:
        if refusal.status != ss.NOPRIV:
            raise
        raise _unreadable(refusal.reason) from None


def _unreadable(cause: str) -> folder.StateError:
    reason = f"user {files.geteuid()} cannot read the system's logical names ({cause})"
    return folder.StateError(ss.NOPRIV, reason)


def _failure(error: OSError, path: str) -> folder.StateError:
    failure = folder.failure(error, path)
    failure.rename({ss.GSDFULL: ss.INSFMEM})
    return failure


def _sweep(place: str) -> None:
    """Remove this user's names of jobs that are over, and the drafts of killed writers."""
    listed = files.names_in(place)
    jobs = {name.split(".")[1] for name in listed if name.startswith("job.")}
    dead = (replacing.DRAFT, *(f"job.{each}." for each in jobs if job.has_ended(each)))
    for path in [f"{place}/{name}" for name in listed if name.startswith(dead)]:
        status = files.status_of(path)
        if status and status.st_uid == files.geteuid():
            replacing.remove(path)
