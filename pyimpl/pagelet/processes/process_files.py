"""The image and the three standard files of a process that is being created."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lnm, rms
from pagelet.host import small_files
from pagelet.host.files import disk, folders, shared_files
from pagelet.host.processes import figures, launching
from pagelet.host.processes.launching import Stream
from pagelet.rms.names import specs
from pagelet.system.logical_names import translation as logical_names
from pagelet.system.logical_names.spelling import STREAM_INDEXES, STREAM_MARK

NULL = "/dev/null"
LOGICAL_NAMES = ("SYS$INPUT", "SYS$OUTPUT", "SYS$ERROR")
_NULL_DEVICES = (b"NL:", b"NL0:", b"NLA0:")
_OWN = {b"SYS$INPUT": 0, b"SYS$COMMAND": 0, b"SYS$OUTPUT": 1, b"SYS$ERROR": 2}
_MARKED = {STREAM_MARK + index: fd for fd, index in enumerate(STREAM_INDEXES)}
_OWN_PATHS = {b"/dev/stdin": 0, b"/dev/stdout": 1, b"/dev/stderr": 2}


def image(name: bytes) -> str:
    """Return an image's path. The caller's own may be deleted, as `pagelet run` leaves it."""
    try:
        return _image_on_disk(name)
    except Condition:
        own = figures.deleted_program(name.decode("latin-1"))
        if own is None:
            raise
        return own


def _image_on_disk(name: bytes) -> str:
    """The default type is .EXE, which a Linux program may lack."""
    spec = specs.parse(name, b".EXE")
    if spec.type.upper() == b".EXE":
        other = spec.leaf[: -len(".EXE")]
    else:
        other = spec.leaf + ".exe" if spec.linux and not spec.type else ""
    try:
        return _runnable(spec)
    except Condition as condition:
        if not other or condition.status != rms.FNF:
            raise
        for place in (spec, *spec.others):
            place.leaf = other
        try:
            return _runnable(spec)
        except Condition as second:
            raise condition if second.status == rms.FNF else second from None


def _runnable(spec: specs.Spec) -> str:
    path = specs.find(spec).path
    if not launching.is_executable(path):
        raise Condition(rms.PRV, f"{path} is not an executable file")
    return path


def variables(names: list[bytes]) -> list[str]:
    """Return the settings that let the new process translate SYS$INPUT and the other two."""
    return [
        f"{logical}={name.decode('utf-8', 'surrogateescape')}"
        if name and name.upper().removesuffix(b":") not in _OWN and name[:4] not in _MARKED
        else logical
        for logical, name in zip(LOGICAL_NAMES, names, strict=True)
    ]


def _own(fd: int) -> Stream:
    return fd if launching.is_inheritable(fd) else NULL


def _device(name: bytes, number: int) -> int | str | None:
    """Return the creator's descriptor or the null device, if a name stands for one."""
    for _ in range(lnm.C_MAXDEPTH):
        if name[:4] in _MARKED:
            return _own(_MARKED[name[:4]])
        word = name.strip().upper()
        if word.lstrip(b"_") in _NULL_DEVICES:
            return NULL
        word = word.removesuffix(b":")
        found = logical_names.translate(word, case_blind=True)
        started_with = small_files.environment().get(word)
        if word in _OWN and (not found or found[0].text == started_with):
            return _own(_OWN[word])
        if not found:
            fd = number if word == b"TT" else _OWN_PATHS.get(name)
            return None if fd is None else _own(fd)
        name = found[0].text
    return None


class Streams:
    """Input, output and error. A `with` block closes the files that were opened for them."""

    def __init__(self, detached: bool, owner: tuple[int, int] | None) -> None:
        self.each: list[Stream] = [NULL, NULL, NULL] if detached else [NULL, _own(1), _own(2)]
        self._owner = owner
        self._opened: list[int] = []

    def __enter__(self) -> Streams:
        return self

    def __exit__(self, *_: object) -> None:
        for fd in self._opened:
            disk.close(fd)

    def open(self, input: bytes, output: bytes, error: bytes) -> None:
        """Open the outputs even if the input fails. Nothing waits once a file has been made."""
        try:
            self._open_input(input)
        except Condition:
            self._open_outputs(output, error)
            raise
        self._open_outputs(output, error)

    def _open_input(self, name: bytes) -> None:
        if name:
            device = _device(name, 0)
            self.each[0] = self._existing(specs.parse(name)) if device is None else device

    def _open_outputs(self, output: bytes, error: bytes) -> None:
        """Errors go with the output unless they have a file of their own."""
        try:
            if output and error and _device(error, 2) is None:
                specs.reserve(specs.folder_of(specs.parse(error)))
        except Condition:
            pass  # it comes again below, after the output has been made
        made: dict[str, Stream] = {}
        for number, name in ((1, output), (2, error)):
            if not name:
                continue
            stream = _device(name, number)
            if stream is None:
                spec = specs.parse(name)
                place = f"{folders.real(specs.require_directory(spec))}/{spec.leaf.lower()}"
                stream = made[place] = made.get(place) or self._new(spec)
            self.each[number:] = [stream] * (3 - number)

    def _existing(self, spec: specs.Spec) -> Stream:
        def opener(path: str) -> int:
            is_plain = folders.kind(path) == shared_files.REGULAR
            return launching.for_child(disk.open_file(path, False)) if is_plain else -1

        try:
            fd, found = specs.open_file(spec, opener)
        except OSError as error:
            raise specs.failure(error, rms.ACC, spec) from None
        if fd < 0:
            return found.path
        self._opened.append(fd)
        return fd

    def _new(self, spec: specs.Spec) -> Stream:
        """Make a new version. A device or a pipe, which may block, is left to the child to open."""
        path = f"{specs.require_directory(spec)}/{spec.leaf}"
        if folders.kind(path) not in (0, shared_files.REGULAR) and not folders.is_folder(path):
            return path
        fd, _ = specs.create(spec, lambda folder: disk.new_file(folder, True))
        self._opened.append(fd)
        if self._owner:
            disk.fchown(fd, *self._owner)
        return launching.for_child(fd, append=True)
