"""From a specification to the places that it stands for, through logical names."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lnm, rms, ss
from pagelet.abi.quoting import quoted
from pagelet.host.files import folders
from pagelet.rms.names import syntax
from pagelet.rms.names.places import (
    Place,
    current_folder_in,
    laid_over,
    linux_file,
    linux_folder,
    special_device,
    steps_to,
)
from pagelet.system.logical_names import spelling
from pagelet.system.logical_names import translation as logical_names
from pagelet.system.logical_names.entry import Equivalence
from pagelet.system.logical_names.spelling import ROOT_DEVICE

CURRENT_DEVICE = "SYS$DISK"
MOST_PLACES = 1024
_STREAM_MARK = spelling.STREAM_MARK.decode()
_NULL_DEVICES = ("NL", "NL0", "NLA0")
_TERMINAL = "OPA0"


def places(text: str, named: bool = False, given: bool = True, depth: int = 0) -> list[Place]:
    """Return what a specification stands for: several places, if it has a search list.

    `named` says that a file name can come from elsewhere. Unless the text is the file name as
    `given` by the program, a Linux path that is a folder needs no final slash.
    """
    if text.startswith(_STREAM_MARK):
        return [_stream(text)]
    if "\0" in text:
        raise Condition(rms.SYN, f"{quoted(text)} has a null character")
    if "/" in text or (not given and text in (".", "..") and depth):
        is_folder = text.endswith("/") or (not given and folders.is_folder(text))
        return [linux_folder(text) if is_folder else linux_file(text)]
    word = text.strip(" \t")
    if syntax.is_word(word) and word[0] != "_" and (found := _translate(word, depth)):
        return _through(word, found, None, named, depth)
    fields = syntax.split(text)
    if fields.device is None:
        return [laid_over(Place(), fields)]
    return [laid_over(place, fields) for place in _device(fields, named, depth)]


def default_directory(disk: Place) -> list[str]:
    """Return the directory that a device has when no name gives one."""
    if disk.start is not None or disk.settled:
        return disk.start or []
    if disk.exists and not disk.root and not disk.has_root:
        return steps_to(".")
    return common_directory() or []


def common_directory() -> list[str] | None:
    """VMS has one default directory for all devices. There is such only if SYS$DISK sets a top."""
    current = places(f"{CURRENT_DEVICE}:")[0]
    return current.start if current.root else None


def _device(fields: syntax.Fields, named: bool, depth: int) -> list[Place]:
    # A physical disk can only be a logical name here, so an underscore does not stop translation.
    written = (fields.device or "").upper()
    name = written if written.startswith("_SYS$") else written.removeprefix("_")
    if name != ROOT_DEVICE and (found := _translate(name, depth, name != CURRENT_DEVICE)):
        result = _through(name, found, fields, named, depth)
    else:
        result = [_physical(name)]
    if name == CURRENT_DEVICE:
        _start_at_current_folder(result)
    return result


def _physical(name: str) -> Place:
    if name in _NULL_DEVICES:
        from pagelet.host.files import streams

        return special_device(_NULL_DEVICES[-1], streams.NULL)
    if name == _TERMINAL:
        from pagelet.host.processes import figures

        if terminal := figures.terminal():
            return special_device(name, terminal)
    place = Place()
    place.exists = name in (ROOT_DEVICE, CURRENT_DEVICE)
    place.device = ROOT_DEVICE if place.exists else name
    return place


def _stream(text: str) -> Place:
    """Return the process-permanent file that the equivalence of SYS$OUTPUT or the like marks."""
    from pagelet.host.files import streams

    data = text.encode("utf-8", "surrogateescape")
    if data[2:4] not in spelling.STREAM_INDEXES:
        raise Condition(rms.DEV, f"{quoted(text)} is no process-permanent file of this process")
    fd = spelling.STREAM_INDEXES.index(data[2:4])
    device = data[4:].partition(b":")[0].decode("utf-8", "surrogateescape")
    place = special_device(device or _NULL_DEVICES[-1], streams.PATHS[fd])
    place.stream = fd
    return place


def _translate(name: str, depth: int, standard: bool = True) -> list[Equivalence] | None:
    key = name.upper().encode("utf-8", "surrogateescape")
    try:
        found = logical_names.translate(key, case_blind=True)
        if not found and standard and key.startswith(spelling.STANDARD_PREFIXES):
            found = _standard(key)
    except Condition as failure:
        failure.rename({ss.NOPRIV: rms.PRV})
        raise
    if found and depth >= lnm.C_MAXDEPTH:
        raise Condition(rms.LNE, f"{name.upper()} needs over {lnm.C_MAXDEPTH} translations")
    return found


def _standard(key: bytes) -> list[Equivalence] | None:
    """A folder's own path keeps its letter case, which its VMS form would lose."""
    from pagelet.system.logical_names import standard, tables

    found = tables.search(tables.named(logical_names.FILE_DEV), key)
    return found and [
        Equivalence(f"{each.path}/".encode("utf-8", "surrogateescape"))
        if isinstance(each, standard.Folder)
        else each
        for each in found[1].equivalences
    ]


def _through(
    name: str, found: list[Equivalence], rest: syntax.Fields | None, named: bool, depth: int
) -> list[Place]:
    """Follow a logical name, which is a whole specification or the device of `rest`."""
    result: list[Place] = []
    for equivalence in found:
        text = equivalence.text.decode("utf-8", "surrogateescape")
        if rest and _means_folder(name, text, rest, named):
            text += "/"
        if equivalence.terminal and not rest and syntax.is_word(text):
            more = [laid_over(Place(), syntax.split(text))]
        else:
            more = places(text, named, False, depth + 1)
        for place in more:
            if rest and place.name and (rest.name or rest.directory is not None):
                raise Condition(rms.DEV, f"{name} stands for the file {quoted(text)}, not a device")
            place.listed |= len(found) > 1
            if text.startswith(_STREAM_MARK):
                place.device = name.upper()
            elif equivalence.concealed and place.device and place.stream is None:
                _conceal(place, name.upper(), is_first=not result)
            result.append(place)
        if len(result) > MOST_PLACES:
            raise Condition(rms.LNE, f"{name} stands for over {MOST_PLACES} places")
    return result


def _conceal(place: Place, name: str, is_first: bool) -> None:
    if place.directory is not None:
        place.spoil(rms.DEV, f"{name} is concealed, so it must stand for a device or a root")
        return
    place.rooted, place.settled = True, False
    if is_first:  # the name would not lead back to a later place of a list
        place.device, place.concealed = name, True


def _means_folder(name: str, text: str, rest: syntax.Fields, named: bool) -> bool:
    """Tell whether the equivalence of a device is a Linux folder, which may be missing."""
    if "/" not in text:
        is_logical = syntax.is_word(text) and text.upper() != name and _translate(text, 0)
        return not is_logical and folders.is_folder(text)
    if rest.name or rest.type is not None or rest.directory is not None or rest.has_root:
        return True
    return named and not folders.kind(text)


def _start_at_current_folder(disks: list[Place]) -> None:
    """Make the current folder the default directory, if it is on one of SYS$DISK's places."""
    bare = [disk for disk in disks if disk.directory is None or disk.relative]
    here = next((steps for disk in bare if (steps := current_folder_in(disk)) is not None), [])
    for disk in disks:
        disk.settled = False
        if disk in bare:
            disk.start = here
        else:
            disk.start, disk.directory = disk.directory, None
