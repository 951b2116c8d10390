"""A whole file specification, made from a name, its defaults and the current directory."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import nam, rms
from pagelet.rms.names import devices, syntax

_LEVELS_SHIFT = 21
_MOST_LEVELS = 7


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
        if self.fnb & nam.M_CNCL_DEV and self.device_exists:
            spec.device, spec.directory = _bytes(devices.ROOT_DEVICE + ":"), _directory(self.steps)
        return spec

    def resolved(self, leaf: str, version: int) -> Spec:
        """Return the specification of one file, spelled as it is on disk."""
        spec = self._copy()
        spec.others, spec.leaf, spec.version = [], leaf, b";%d" % version
        if not self.linux:
            name, kind = syntax.split_type(leaf)
            spec.name = _bytes(syntax.escape(name))
            spec.type = _bytes("." + syntax.escape(kind or ""))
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
        relative.root = []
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
            raise Condition(rms.LNE, f"{texts[0]!r} stands for over {devices.MOST_PLACES} places")
    specs[0].others = specs[1:]
    return specs[0]


def _disks(levels: list[devices.Place]) -> list[devices.Place]:
    """Return the place that gives the device. A relative directory with none is on SYS$DISK."""
    root: list[str] = []
    for level in levels:
        if level.device:
            return [devices.below(level, root) if root else level]
        root = root or level.root
        if level.directory is not None and level.relative:
            break
    return [devices.below(disk, root) for disk in devices.places(f"{devices.CURRENT_DEVICE}:")]


def _steps(levels: list[devices.Place], disk: devices.Place) -> tuple[list[str], bool]:
    """Return the directory levels from Linux's `/`, and whether they were given as a UIC."""
    steps = disk.root + disk.start
    for level in levels:
        if level.directory is not None:
            steps = steps if level.relative else list(disk.root)
            for step in level.directory:
                if step != "-":
                    steps.append(step)
                elif len(steps) > (len(disk.root) if disk.rooted else 0):
                    steps.pop()
                else:
                    raise Condition(rms.DIR, f"there is no directory above {disk.device}:[000000]")
            return steps, level.by_uic
        if level is disk and disk.settled:
            break
    return steps, False


def _directory(steps: list[str]) -> bytes:
    text = ""
    for step in steps:
        joined = not text or syntax.ELLIPSIS in (step, text[-3:])
        text += step if joined else f".{step}"
    return _bytes(f"[{syntax.TOP if not text or text[0] == '.' else ''}{text}]")


def _vms_spec(levels: list[devices.Place], disk: devices.Place) -> Spec:
    spec = Spec()
    name = next((level.name for level in levels if level.name), "")
    kind = next((level.type for level in levels if level.type is not None), "")
    version = next((level.version for level in levels if level.version is not None), "")
    spec.steps, by_uic = _steps(levels, disk)
    shown = spec.steps[len(disk.root) :] if disk.concealed else spec.steps
    spec.device, spec.directory = _bytes(f"{disk.device}:"), _directory(shown)
    spec.name, spec.type, spec.version = _bytes(name), _bytes(f".{kind}"), _bytes(f";{version}")
    spec.device_exists = disk.exists
    spec.leaf = syntax.unescape(f"{name}.{kind}" if kind else name)
    wild = (
        nam.M_WILD_NAME * syntax.is_wild(name)
        | nam.M_WILD_TYPE * syntax.is_wild(kind)
        | nam.M_WILD_VER * (version == "*")
    )
    for depth, step in enumerate(shown):
        if syntax.is_wild(step):
            wild |= nam.M_WILD_DIR
            wild |= nam.M_WILD_UFD << depth if depth <= _MOST_LEVELS else nam.M_WILD_SFDG7
    below = max(len(shown) - 1, 0)
    spec.fnb = (
        _explicit(levels[0])
        | (wild and wild | nam.M_WILDCARD)
        | nam.M_SEARCH_LIST * any(place.listed for place in (*levels, disk))
        | nam.M_CNCL_DEV * disk.concealed
        | nam.M_ROOT_DIR * disk.rooted
        | nam.M_GRP_MBR * by_uic
        | min(below, _MOST_LEVELS) << _LEVELS_SHIFT
        | nam.M_DIR_LVLS_G7 * (below > _MOST_LEVELS)
    )
    return spec


def _linux_spec(place: devices.Place, path: str) -> Spec:
    spec = Spec()
    folder, _, spec.leaf = path.rpartition("/")
    name, kind = syntax.split_type(spec.leaf)
    spec.linux, spec.folder = True, devices.absolute(folder + "/")[:-1]
    spec.directory, spec.name = _bytes(folder + "/"), _bytes(name)
    spec.type = b"" if kind is None else _bytes(f".{kind}")
    spec.version = b"" if place.version is None else _bytes(f";{place.version}")
    spec.fnb = _explicit(place) & ~nam.M_EXP_DEV | nam.M_SEARCH_LIST * place.listed
    return spec


def _explicit(place: devices.Place) -> int:
    return (
        nam.M_EXP_DEV * bool(place.device)
        | nam.M_EXP_DIR * (place.directory is not None or place.settled)
        | nam.M_EXP_NAME * bool(place.name)
        | nam.M_EXP_TYPE * (place.type is not None)
        | nam.M_EXP_VER * (place.version is not None)
    )
