"""The logical names that every VMS process has. Each is made when it is first looked for."""

from __future__ import annotations

from pagelet.abi.constants import lnm, psl
from pagelet.host import small_files
from pagelet.host.files import folders, streams
from pagelet.host.processes import figures
from pagelet.system.logical_names import spelling
from pagelet.system.logical_names.entry import Entry, Equivalence

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_HIDDEN = lnm.M_CONCEALED | lnm.M_TERMINAL
_DISK = f"{spelling.ROOT_DEVICE}:"
_OWN_ROOT = "SYS$SYSDEVICE:[SYS0.]"
_DEVICES = {
    streams.TERMINAL: "_OPA0:",
    streams.FILE: f"_{_DISK}",
    streams.PIPE: "_MBA1:",
    streams.NOTHING: "_NLA0:",
}
DIRECTORIES = {
    "SYS$ERRORLOG": "SYSERR",
    "SYS$EXAMPLES": "SYSHLP.EXAMPLES",
    "SYS$HELP": "SYSHLP",
    "SYS$INSTRUCTION": "SYSCBI",
    "SYS$LIBRARY": "SYSLIB",
    "SYS$LOADABLE_IMAGES": "SYS$LDR",
    "SYS$MAINTENANCE": "SYSMAINT",
    "SYS$MANAGER": "SYSMGR",
    "SYS$MESSAGE": "SYSMSG",
    "SYS$SHARE": "SYSLIB",
    "SYS$STARTUP": "SYS$STARTUP",
    "SYS$SYSTEM": "SYSEXE",
    "SYS$TEST": "SYSTEST",
    "SYS$UPDATE": "SYSUPD",
}


class _Standard(Entry):
    __slots__ = ()
    standard = True


class Folder(Equivalence):
    """A Linux folder. A program sees it as a device and directory, and RMS uses `path`."""

    __slots__ = ("path",)

    def __init__(self, path: str) -> None:
        self.path = small_files.absolute(path)
        plain = folders.real(self.path) if ".." in self.path.split("/") else self.path
        steps = [spelling.escape_step(step) for step in plain.split("/") if step not in ("", ".")]
        super().__init__(_bytes(f"{_DISK}[{'.'.join(steps) or spelling.TOP}]"))


def _bytes(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def _text(text: str, attributes: int = 0) -> list[Equivalence]:
    return [Equivalence(_bytes(text), attributes)]


def _stream(fd: int) -> list[Equivalence]:
    fd = 1 if fd == 2 and streams.are_one(1, 2) else fd
    device = _bytes(_DEVICES[streams.kind(fd)])
    return [Equivalence(spelling.STREAM_MARK + spelling.STREAM_INDEXES[fd] + device, _HIDDEN)]


def _folder(path: str | None) -> list[Equivalence]:
    return [Folder(path)] if path else []


def _directory(name: str) -> Callable[[], list[Equivalence]]:
    rest = _text("SYS$MANAGER") if name == "SYS$STARTUP" else []
    return lambda: _text(f"SYS$SYSROOT:[{DIRECTORIES[name]}]") + rest


_MEANINGS: dict[str, dict[str, Callable[[], list[Equivalence]]]] = {
    "process": {
        "SYS$COMMAND": lambda: _stream(0),
        "SYS$DISK": lambda: _text(_DISK),
        "SYS$ERROR": lambda: _stream(2),
        "SYS$INPUT": lambda: _stream(0),
        "SYS$OUTPUT": lambda: _stream(1),
        "TT": lambda: _text("OPA0:" if figures.terminal() else "NLA0:", _HIDDEN),
    },
    "job": {
        "SYS$LOGIN": lambda: _folder(folders.home()),
        "SYS$LOGIN_DEVICE": lambda: _text(_DISK),
        "SYS$SCRATCH": lambda: _folder(folders.scratch()),
    },
    "system": {
        "SYS$COMMON": lambda: _text("SYS$SYSDEVICE:[SYS0.SYSCOMMON.]", _HIDDEN),
        "SYS$DISK": lambda: _text(_DISK, _HIDDEN),
        "SYS$NODE": lambda: _text(f"{figures.host_name().upper()[:15]}::", lnm.M_TERMINAL),
        "SYS$SPECIFIC": lambda: _text(_OWN_ROOT, _HIDDEN),
        "SYS$SYSDEVICE": lambda: _text(_DISK, _HIDDEN),
        "SYS$SYSROOT": lambda: _text(_OWN_ROOT, _HIDDEN) + _text("SYS$COMMON:"),
        "SYS$TOPSYS": lambda: _text("SYS0"),
        **{name: _directory(name) for name in DIRECTORIES},
    },
}


def names(table: str) -> list[bytes]:
    return [name.encode() for name in _MEANINGS.get(table, ())]


def entries(table: str, name: bytes, given: list[Equivalence] | None) -> list[Entry]:
    """Return what a table starts with under a name. A `given` meaning replaces the usual one."""
    meaning = _MEANINGS.get(table, {}).get(name.decode("latin-1"))
    equivalences = meaning and (given or meaning())
    if not equivalences:
        return []
    kind = Entry if given else _Standard
    made = [kind(name, psl.C_EXEC, equivalences)]
    if (table, name) == ("process", b"SYS$DISK"):  # as SET DEFAULT leaves it
        made.append(kind(name, psl.C_SUPER, equivalences, lnm.M_CRELOG))
    return made
