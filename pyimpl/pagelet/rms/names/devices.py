"""From a specification to the places that it stands for, through logical names."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lnm, rms
from pagelet.host.files import folders
from pagelet.rms.names import syntax
from pagelet.system.logical_names import translation as logical_names
from pagelet.system.logical_names.entry import Equivalence

ROOT_DEVICE = "LINUX$ROOT"
CURRENT_DEVICE = "SYS$DISK"
MOST_PLACES = 1024


class Exact(str):
    """A directory level that came from a Linux path, whose letter case is therefore right."""

    __slots__ = ()


class Place(syntax.Fields):
    """A specification with no logical name left in it. `root` starts at Linux's `/`."""

    def __init__(self) -> None:
        super().__init__()
        self.exists = True  # the device does
        self.concealed = False  # `device` is a name that stands for `root`
        self.rooted = False  # there is no way up from `root`
        self.settled = False  # a Linux folder: it takes no directory from a default name
        self.listed = False  # it came through a search list
        self.start: list[str] = []  # the default directory on this device
        self.path: str | None = None  # a Linux file, less any version


def places(text: str, named: bool = False, given: bool = True, depth: int = 0) -> list[Place]:
    """Return what a specification stands for: several places, if it has a search list.

    `named` says that a file name can come from elsewhere. Unless the text is the file name as
    `given` by the program, a Linux path that is a folder needs no final slash.
    """
    if "\0" in text:
        raise Condition(rms.SYN, f"{text!r} has a null character")
    if "/" in text or (not given and text in (".", "..") and depth):
        is_folder = text.endswith("/") or (not given and folders.is_folder(text))
        return [_linux_folder(text) if is_folder else _linux_file(text)]
    word = text.strip(" \t")
    if syntax.is_word(word) and word[0] != "_" and (found := _translate(word, depth)):
        return _through(word, found, None, named, depth)
    fields = syntax.split(text)
    if fields.device is None:
        return [_laid_over(Place(), fields)]
    return [_laid_over(place, fields) for place in _device(fields, named, depth)]


def _device(fields: syntax.Fields, named: bool, depth: int) -> list[Place]:
    # A physical device can only be a logical name here, so an underscore does not stop translation.
    name = (fields.device or "").upper().removeprefix("_")
    if name != ROOT_DEVICE and (found := _translate(name, depth)):
        result = _through(name, found, fields, named, depth)
    else:
        result = [Place()]
        result[0].exists = name in (ROOT_DEVICE, CURRENT_DEVICE)
        result[0].device = ROOT_DEVICE if result[0].exists else name
    if name == CURRENT_DEVICE:
        for place in result:
            _start_at_current_folder(place)
    return result


def _translate(name: str, depth: int) -> list[Equivalence] | None:
    name = name.upper()
    found = logical_names.translate(name.encode("utf-8", "surrogateescape"), case_blind=True)
    if not found and name in ("SYS$LOGIN", "SYS$SCRATCH"):
        folder = folders.home() if name == "SYS$LOGIN" else folders.scratch()
        found = [Equivalence(f"{folder}/".encode("utf-8", "surrogateescape"))] if folder else None
    if found and depth >= lnm.C_MAXDEPTH:
        raise Condition(rms.LNE, f"{name} needs over {lnm.C_MAXDEPTH} translations")
    return found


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
            more = [_laid_over(Place(), syntax.split(text))]
        else:
            more = places(text, named, False, depth + 1)
        for place in more:
            if rest and place.name and (rest.name or rest.directory is not None):
                raise Condition(rms.DEV, f"{name} stands for the file {text!r}, not a device")
            place.listed |= len(found) > 1
            if equivalence.concealed and place.device and place.directory is None:
                place.rooted, place.settled = True, False
                if not result:  # the name would not lead back to a later place of a list
                    place.device, place.concealed = name.upper(), True
            result.append(place)
        if len(result) > MOST_PLACES:
            raise Condition(rms.LNE, f"{name} stands for over {MOST_PLACES} places")
    return result


def _means_folder(name: str, text: str, rest: syntax.Fields, named: bool) -> bool:
    """Tell whether the equivalence of a device is a Linux folder, which may be missing."""
    if "/" not in text:
        is_logical = syntax.is_word(text) and text.upper() != name and _translate(text, 0)
        return not is_logical and folders.is_folder(text)
    if rest.name or rest.type is not None or rest.directory is not None or rest.root:
        return True
    return named and not folders.kind(text)


def _laid_over(place: Place, fields: syntax.Fields) -> Place:
    """Add to a device's place what the specification says after the colon."""
    if fields.root:
        place.root, place.directory = place.root + fields.root, None
        place.rooted, place.settled, place.start = True, False, []
        if place.concealed:
            place.device, place.concealed = ROOT_DEVICE if place.exists else place.device, False
    if fields.directory is not None:
        if fields.relative and place.directory is not None:
            place.directory = place.directory + fields.directory
        else:
            place.directory, place.relative = fields.directory, fields.relative
        place.by_uic = fields.by_uic
    place.name = fields.name or place.name
    place.type = place.type if fields.type is None else fields.type
    place.version = place.version if fields.version is None else fields.version
    return place


def below(place: Place, root: list[str]) -> Place:
    """Return a device's place with a root that was given apart from the device."""
    copy, fields = Place(), syntax.Fields()
    vars(copy).update(vars(place))
    fields.root = root
    return _laid_over(copy, fields)


def _start_at_current_folder(place: Place) -> None:
    """Make the current folder the default directory, if it is on this device."""
    place.settled = False
    if place.directory is not None and not place.relative:
        place.start, place.directory = place.directory, None
        return
    here = _steps(".")
    root = place.root
    if root:
        root = _steps(folders.real("/" + "/".join(map(syntax.unescape, root))))
    if here[: len(root)] == root:
        place.start = here[len(root) :]


def absolute(path: str) -> str:
    try:
        return path if path.startswith("/") else f"{folders.getcwd().rstrip('/')}/{path}"
    except OSError:
        raise Condition(rms.DNF, "the current folder has been deleted") from None


def _steps(folder: str) -> list[str]:
    folder = absolute(folder)
    if ".." in folder.split("/"):
        folder = folders.real(folder)
    return [Exact(syntax.escape_step(s)) for s in folder.split("/") if s not in ("", ".")]


def _linux_folder(folder: str) -> Place:
    place = Place()
    place.device, place.root, place.settled = ROOT_DEVICE, _steps(folder), True
    return place


def _linux_file(path: str) -> Place:
    folder, _, leaf = path.rpartition("/")
    place = _linux_folder(folder + "/")
    plain, _, version = leaf.rpartition(";")
    counts_back = plain and (not version or (version[0] in "-0" and syntax.is_version(version)))
    if syntax.split_version(leaf)[1] or (counts_back and not folders.kind(path, follow=False)):
        leaf, place.version = plain, version
    name, kind = syntax.split_type(leaf)
    place.name, place.type = syntax.escape(name) or None, kind and syntax.escape(kind)
    place.path = f"{folder}/{leaf}"
    return place
