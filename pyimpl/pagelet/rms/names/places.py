"""A specification with no logical name left in it, and how it lies among Linux's folders."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import rms
from pagelet.host.files import folders
from pagelet.rms.names import syntax
from pagelet.system.logical_names.spelling import ROOT_DEVICE, escape, escape_step


class Exact(str):
    """A directory level that came from a Linux path, whose letter case is therefore right."""

    __slots__ = ()


class Place(syntax.Fields):
    """`root` starts at Linux's `/`."""

    def __init__(self) -> None:
        super().__init__()
        self.exists = True  # the device does
        self.physical = ROOT_DEVICE  # what a concealed name hides
        self.concealed = False  # `device` is a name that stands for `root`
        self.rooted = False  # there is no way up from `root`
        self.settled = False  # a Linux folder: it takes no directory from a default name
        self.listed = False  # it came through a search list
        self.start: list[str] | None = None  # its own default directory, if it has one
        self.path: str | None = None  # a Linux file, less any version
        self.special = ""  # the Linux path of a device that is no disk
        self.stream: int | None = None  # the descriptor of a process-permanent file
        self.fault: tuple[int, str] | None = None  # it counts only if a search gets this far

    def spoil(self, status: int, reason: str) -> None:
        self.fault = self.fault or (status, reason)


def laid_over(place: Place, fields: syntax.Fields) -> Place:
    """Add to a device's place what the specification says after the colon."""
    replaces = fields.has_root or (fields.directory is not None and not fields.relative)
    if replaces and place.directory is not None:
        place.spoil(rms.DIR, f"{fields.device} already stands for a directory")
    if fields.has_root:
        _descend(place, fields)
    if fields.directory is not None:
        if fields.relative and place.directory is not None:
            place.directory = place.directory + fields.directory
        else:
            place.directory, place.relative = fields.directory, fields.relative
            place.from_top = fields.from_top
        place.by_uic, place.brackets = fields.by_uic, fields.brackets
    place.name = fields.name or place.name
    place.type = place.type if fields.type is None else fields.type
    place.version = place.version if fields.version is None else fields.version
    return place


def below(place: Place, fields: syntax.Fields | None) -> Place:
    """Return a device's place with any root that was given apart from the device."""
    if not fields:
        return place
    copy = Place()
    vars(copy).update(vars(place))
    _descend(copy, fields)
    return copy


def _descend(place: Place, fields: syntax.Fields) -> None:
    if place.has_root:
        place.spoil(rms.DEV, "a root cannot be given for a device that already has one")
    place.root, place.directory = place.root + fields.root, None
    place.has_root, place.root_brackets = True, fields.root_brackets
    place.rooted, place.settled, place.start = True, False, None
    if place.concealed:
        place.device, place.concealed = place.physical if place.exists else place.device, False


def current_folder_in(place: Place) -> list[str] | None:
    """Return the current folder as a directory of a device, if it is on that device."""
    here, root = steps_to("."), place.root
    if root:
        root = steps_to(folders.real("/" + "/".join(map(syntax.unescape, root))))
    return here[len(root) :] if here[: len(root)] == root else None


def absolute(path: str) -> str:
    try:
        return path if path.startswith("/") else f"{folders.getcwd().rstrip('/')}/{path}"
    except OSError:
        raise Condition(rms.DNF, "the current folder has been deleted") from None


def steps_to(folder: str) -> list[str]:
    folder = absolute(folder)
    if ".." in folder.split("/"):
        folder = folders.real(folder)
    return [Exact(escape_step(s)) for s in folder.split("/") if s not in ("", ".")]


def special_device(name: str, path: str) -> Place:
    place = Place()
    place.device = place.physical = name
    place.special, place.start = path, []
    return place


def linux_folder(folder: str) -> Place:
    place = Place()
    place.device, place.root, place.settled = ROOT_DEVICE, steps_to(folder), True
    return place


def linux_file(path: str) -> Place:
    folder, _, leaf = path.rpartition("/")
    place = linux_folder(folder + "/")
    plain, _, version = leaf.rpartition(";")
    counts_back = plain and (not version or (version[0] in "-0" and syntax.is_version(version)))
    if syntax.split_version(leaf)[1] or (counts_back and not folders.kind(path, follow=False)):
        leaf, place.version = plain, version
    name, kind = syntax.split_type(leaf)
    place.name, place.type = escape(name) or None, kind and escape(kind)
    place.path = f"{folder}/{leaf}"
    return place
