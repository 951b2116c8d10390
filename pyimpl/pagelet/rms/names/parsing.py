"""A whole file specification, made from a name, its defaults and the current directory."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import nam, rms
from pagelet.abi.quoting import quoted
from pagelet.rms.names import devices, syntax
from pagelet.rms.names.directories import Directory
from pagelet.rms.names.places import Place, absolute, below
from pagelet.system.logical_names.spelling import escape

_WILD = nam.M_WILD_DIR | nam.M_WILD_NAME | nam.M_WILD_TYPE | nam.M_WILD_VER


def _bytes(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


class Spec:
    """A specification with every field filled in.

    The components have their punctuation, and together are `expanded`. `fnb` is NAM$L_FNB.
    """

    node = b""

    def __init__(self) -> None:
        self.device = self.directory = self.name = self.type = self.version = b""
        self.fnb = 0
        self.linux = False  # a Linux path: letter case counts
        self.device_exists = True
        self.steps: list[str] = []  # the directory levels from Linux's `/`
        self.folder = ""  # instead of `steps`, for a Linux path
        self.leaf = ""  # the Linux name, less any version
        self.others: list[Spec] = []  # the rest of a search list
        self.hidden: tuple[bytes, bytes] | None = None  # a concealed device and its directory
        self.special = ""  # these three are as in `Place`
        self.stream: int | None = None
        self.fault: tuple[int, str] | None = None

    @property
    def components(self) -> tuple[bytes, ...]:
        return self.node, self.device, self.directory, self.name, self.type, self.version

    @property
    def expanded(self) -> bytes:
        return b"".join(self.components)

    def __str__(self) -> str:
        return self.expanded.decode("utf-8", "surrogateescape")

    def _copy(self) -> Spec:
        spec = Spec()
        vars(spec).update(vars(self))
        return spec

    def revealed(self) -> Spec:
        """Return the specification with no concealed device in it."""
        spec = self._copy()
        if self.hidden:
            spec.device, spec.directory = self.hidden
        return spec

    def resolved(self, leaf: str, version: int) -> Spec:
        """Return the specification of one file, spelled as it is on disk."""
        spec = self._copy()
        spec.others, spec.leaf, spec.version = [], leaf, b";%d" % version
        if not self.linux:
            name, kind = syntax.split_type(leaf)
            spec.name = _bytes(escape(name))
            spec.type = _bytes("." + escape(kind or ""))
        return spec


def parse(name: bytes, default: bytes = b"", related: bytes = b"", output: bool = False) -> Spec:
    """Fill in a name from a default name, then a related one, then the current directory.

    For an `output` file the related name gives only name and type, which also replace a `*`.
    """
    texts = [text.decode("utf-8", "surrogateescape") for text in (name, default, related)]
    defaults, relatives = (devices.places(text, True, False) for text in texts[1:])
    relative = relatives[0]
    relative.version = None
    if output:
        relative.device = relative.directory = None
        relative.root, relative.has_root = [], False
    specs: list[Spec] = []
    for place in devices.places(texts[0], bool(defaults[0].name or relative.name)):
        if place.path is not None:
            specs.append(_linux_spec(place, place.path))
            continue
        if output:
            place.name = relative.name if place.name == "*" and relative.name else place.name
            place.type = relative.type if place.type == "*" and relative.name else place.type
        for fallback in defaults:
            levels = [place, fallback, relative]
            specs += [_vms_spec(levels, disk) for disk in _disks(levels)]
        if len(specs) > devices.MOST_PLACES:
            raise Condition(
                rms.LNE, f"{quoted(texts[0])} stands for over {devices.MOST_PLACES} places"
            )
    if specs[0].fault:
        raise Condition(*specs[0].fault)
    specs[0].others = specs[1:]
    return specs[0]


def _disks(levels: list[Place]) -> list[Place]:
    """Return the place that gives the device.

    A relative directory with none stays on SYS$DISK, unless it has a meaning on the default's.
    """
    root, is_relative = None, False
    for level in levels:
        if level.device:
            if is_relative and not (level.rooted and devices.common_directory() is not None):
                break
            return [below(level, root)]
        root = root or (level if level.has_root else None)
        is_relative |= level.directory is not None and level.relative
    return [below(disk, root) for disk in devices.places(f"{devices.CURRENT_DEVICE}:")]


def _vms_spec(levels: list[Place], disk: Place) -> Spec:
    spec = Spec()
    name = next((level.name for level in levels if level.name), "")
    kind = next((level.type for level in levels if level.type is not None), "")
    version = next((level.version for level in levels if level.version is not None), "")
    spec.name, spec.type, spec.version = _bytes(name), _bytes(f".{kind}"), _bytes(f";{version}")
    spec.device, spec.device_exists = _bytes(f"{disk.device}:"), disk.exists
    spec.fault = next((place.fault for place in (*levels, disk) if place.fault), None)
    spec.fnb = (
        _explicit(levels[0])
        | nam.M_WILD_NAME * syntax.is_wild(name)
        | nam.M_WILD_TYPE * syntax.is_wild(kind)
        | nam.M_WILD_VER * (version == "*")
        | nam.M_SEARCH_LIST * any(place.listed for place in (*levels, disk))
        | nam.M_PPF * (disk.stream is not None)
    )
    if disk.stream is None and not spec.fault:
        directory = Directory(levels, disk)
        spec.steps, spec.directory = directory.steps, _bytes(directory.text(disk.concealed))
        spec.fnb |= directory.fnb()
        if disk.concealed and disk.exists:
            spec.hidden = _bytes(f"{disk.physical}:"), _bytes(directory.text(concealed=False))
    spec.fnb |= nam.M_WILDCARD * bool(spec.fnb & _WILD)
    spec.leaf = syntax.unescape(f"{name}.{kind}" if kind else name)
    if disk.special:
        spec.special, spec.stream, spec.steps = disk.special, disk.stream, []
        spec.folder, _, spec.leaf = disk.special.rpartition("/")
    return spec


def _linux_spec(place: Place, path: str) -> Spec:
    spec = Spec()
    folder, _, spec.leaf = path.rpartition("/")
    name, kind = syntax.split_type(spec.leaf)
    spec.linux, spec.folder = True, absolute(folder + "/")[:-1]
    spec.directory, spec.name = _bytes(folder + "/"), _bytes(name)
    spec.type = b"" if kind is None else _bytes(f".{kind}")
    spec.version = b"" if place.version is None else _bytes(f";{place.version}")
    spec.fnb = _explicit(place) & ~nam.M_EXP_DEV | nam.M_SEARCH_LIST * place.listed
    return spec


def _explicit(place: Place) -> int:
    return (
        nam.M_EXP_DEV * bool(place.device)
        | nam.M_EXP_DIR * (place.directory is not None or place.settled)
        | nam.M_EXP_NAME * bool(place.name)
        | nam.M_EXP_TYPE * (place.type is not None)
        | nam.M_EXP_VER * (place.version is not None)
    )
