"""Finding, creating and erasing the Linux files that specifications name."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import nam, rms
from pagelet.host.files import folders, shared_files, turns
from pagelet.rms.names import syntax
from pagelet.rms.names.failures import NotMade, failure
from pagelet.rms.names.lookup import folder_of
from pagelet.rms.names.parsing import Spec, parse
from pagelet.rms.names.versions import Versions

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

__all__ = [
    "Found",
    "Spec",
    "create",
    "erase",
    "failure",
    "find",
    "folder_of",
    "open_file",
    "parse",
    "require_directory",
    "reserve",
]

_WAIT_TO_LOOK, _WAIT_TO_CHANGE = 1.0, 10.0


class Found:
    """One version of a file. Its `path` changes when a newer one comes or goes."""

    def __init__(self, spec: Spec, versions: Versions, number: int) -> None:
        self.path = versions.files[number]
        self.place = spec
        self.resultant = spec.resolved(versions.leaf, number)
        self.identity = folders.identity(self.path)
        self.superseded = False


def _refuse_wildcards(spec: Spec) -> None:
    if spec.fnb & nam.M_WILDCARD:
        raise Condition(rms.WLD, f"{spec} has a wildcard")


def _pass_over(condition: Condition, place: Spec, spec: Spec) -> None:
    """Let a search go on to its next place, if there is one and the file was merely absent."""
    if condition.status not in (rms.FNF, rms.DNF, rms.DEV) or place is [spec, *spec.others][-1]:
        raise condition


def require_directory(spec: Spec) -> str:
    """Return the folder of a specification: the first that exists, of a search list."""
    for place in (spec, *spec.others):
        try:
            return folder_of(place) or "/"
        except Condition as condition:
            _pass_over(condition, place, spec)
    raise AssertionError


def find(spec: Spec) -> Found:
    """Return the existing file that a specification means."""
    return open_file(spec, lambda path: -1)[1]


def open_file(spec: Spec, opener: Callable[[str], int]) -> tuple[int, Found]:
    """Find a file and call `opener` with its path, before a new version can take that path."""
    for place in (spec, *spec.others):
        try:
            return _open_at(place, opener)
        except Condition as condition:
            _pass_over(condition, place, spec)
    raise AssertionError


def _open_at(spec: Spec, opener: Callable[[str], int]) -> tuple[int, Found]:
    _refuse_wildcards(spec)
    try:
        folder = folder_of(spec)
    except NotMade as missing:
        raise Condition(rms.FNF, missing.reason) from None
    with folders.Mutex(folder + "/", _WAIT_TO_LOOK):
        try:
            versions = Versions(folder, spec.leaf, spec.linux)
            if (number := versions.select(spec.version)) is None:
                raise Condition(rms.FNF, f"{spec}: there is no such file in {folder}/")
            found = Found(spec, versions, number)
        except OSError as error:
            raise failure(error, rms.FND, spec) from None
        return opener(found.path), found


def create(
    spec: Spec,
    make: Callable[[str], int],
    supersede: bool = False,
    maximize: bool = False,
    first: bool = False,
    succeed: Callable[[str, bool], None] | None = None,
) -> tuple[int, Found]:
    """Give a name and a version to the file that `make(folder)` opens. A failure discards it.

    With `first`, a file that `find` would find is RMS$_FEX: of those who race to create, one wins.
    Before `make`, `succeed` gets the path of any former version, and whether that will be replaced.
    """
    _refuse_wildcards(spec)
    folder = folder_of(spec)
    if spec.leaf in ("", ".", "..") or syntax.split_version(spec.leaf)[1]:
        raise Condition(rms.FNM, f"{spec} does not give a name that a Linux file can have")
    fd = -1
    try:
        with folders.Mutex(folder + "/", _WAIT_TO_LOOK):  # refuse before a large allocation
            versions = Versions(folder, spec.leaf, spec.linux, to_change=True)
            number = _new_number(spec, versions, supersede, maximize, first)
            if succeed and versions.files:
                replaced = versions.files.get(number)
                succeed(replaced or versions.files[versions.highest], bool(replaced))
        fd = make(folder or "/")
        with folders.Mutex(folder + "/", _WAIT_TO_CHANGE) as held:
            _require_lock(held, folder)
            versions = Versions(folder, spec.leaf, spec.linux)
            number = _new_number(spec, versions, supersede, maximize, first)
            superseded = number in versions.files
            versions.add(fd, number)
            named, fd = fd, -1
            found = Found(spec, versions, number)
    except OSError as error:
        raise failure(error, rms.CRE, spec) from None
    finally:
        if fd >= 0:
            folders.discard(fd)
    found.superseded = superseded
    found.resultant.fnb |= nam.M_LOWVER * (min(versions.files) < number)
    found.resultant.fnb |= nam.M_HIGHVER * (versions.highest > number)
    return named, found


def _new_number(
    spec: Spec, versions: Versions, supersede: bool, maximize: bool, first: bool
) -> int:
    if first and versions.select(spec.version):
        raise Condition(rms.FEX, f"{spec} exists")
    number = int(spec.version[1:] or 0)
    if not number or maximize:
        number = max(number, versions.highest + 1)
    if not 0 < number <= syntax.HIGHEST_VERSION:
        raise Condition(rms.VER, f"{spec}: a new file cannot be version {number}")
    if number in versions.files and not supersede:
        raise Condition(rms.FEX, f"{spec} exists, and is not to be superseded")
    _require_plain_file(versions.files.get(number, versions.plain), rms.CRE)
    return number


def _require_plain_file(path: str, status: int) -> None:
    from pagelet.host.files import streams

    if folders.kind(path) not in (0, shared_files.REGULAR) or path in streams.LINKS:
        raise Condition(status, f"{path} is a folder, a device or a pipe")


def reserve(folder: str) -> None:
    """Wait now for a folder that the service is going to change."""
    turns.reserve(folder + "/", _WAIT_TO_CHANGE)


def _require_lock(held: bool, folder: str) -> None:
    if not held:
        raise Condition(rms.FLK, f"another process keeps the folder {folder}/ locked")


def erase(found: Found) -> None:
    """Delete a file, wherever newer versions have moved it, and never another in its place."""
    folder = found.path.rpartition("/")[0]
    try:
        with folders.Mutex(folder + "/", _WAIT_TO_CHANGE) as held:
            _require_lock(held, folder)
            versions = Versions(folder, found.resultant.leaf, exact=True, to_change=True)
            same = [n for n, p in versions.files.items() if folders.identity(p) == found.identity]
            if not same:
                raise Condition(rms.FNF, f"{found.resultant} is gone")
            number = int(found.resultant.version[1:])
            number = number if number in same else max(same)
            _require_plain_file(versions.files[number], rms.MKD)
            versions.remove(number)
    except OSError as error:
        raise failure(error, rms.MKD, found.resultant) from None
