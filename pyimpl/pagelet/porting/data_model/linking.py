"""Keep the two data models out of one link.

Only the `vms` model marks its objects. Compiled code without the mark has Linux's sizes, whoever
built it. It can serve that model as a library whose declarations came from system headers, since
those alone keep Linux's layouts. Where it is surely no part of the program, it can also supply
functions that pass only values.
"""

from __future__ import annotations

from collections.abc import Iterable

from pagelet.installation import LIBRARY, VMS_LIBRARY
from pagelet.porting.data_model import marks
from pagelet.porting.data_model.link_inputs import Input, Trace

_SOURCES = (".c", ".cc", ".cp", ".cpp", ".cxx", ".c++", ".i", ".ii")
_OF_THE_LINKER = ("_end", "_edata", "_etext", "__bss_start", "_init", "_fini")
_REMEDY = "compile both with the same --data-model"


def is_vms(file: Input) -> bool:
    """Whether a file has code of that model."""
    if file.elf is None:
        return False
    return bool(file.elf.strings(marks.MODEL_SECTION)) or VMS_LIBRARY.name in file.elf.needed


def fault(trace: Trace, is_vms_link: bool) -> str:
    """Return why the files of a link do not belong together, or nothing."""
    files = trace.inputs
    vms = [file for file in files if is_vms(file)]
    if not vms and not is_vms_link:
        return ""
    for file in vms:
        if versions := set(_strings([file], marks.MODEL_SECTION)) - {marks.MODEL}:
            what = f"{file.name} is for the data model '{min(versions)}', of another Pagelet"
            return f"{what}; compile it again"
    others = [file for file in files if not is_vms(file) and _is_compiled(file)]
    side = _VmsSide(vms, trace)
    for file in others:
        if shared := side.shared_with(file):
            return _mixture(shared[1], file, shared[0])
    for file in trace.system_libraries:
        if shared := side.blindly_taken_from(file):
            what = f"{shared[1].name} uses {shared[0]} of the Linux library {file.name}"
            return f"{what} without its header, so their sizes may disagree; include the header"
    own = [file for file in others if _is_the_programs(file, side.from_linux)]
    if own and vms:
        return _mixture(vms[0], own[0], "")
    if not is_vms_link:
        what = f"{vms[0].name} was compiled in the vms data model, and the link is in the linux"
        return f"{what} model; link with --data-model=vms"
    if own:
        what = f"{own[0].name} was compiled in the linux data model, and the link is in the vms"
        return f"{what} model; compile it with --data-model=vms"
    return ""


class _VmsSide:
    """The symbols of all the files of that model."""

    def __init__(self, files: list[Input], trace: Trace) -> None:
        self._trace = trace
        self.from_linux = {*_strings(files, marks.LINUX_SECTION)}
        self._defined: dict[str, Input] = {}
        self._used: dict[str, Input] = {}
        """Without the uses that a system header declared."""
        self._used_with_memory: dict[str, Input] = {}
        """Also without those that pass only values."""
        for file in reversed(files):
            declared = {*_strings([file], marks.LINUX_SECTION), *_OF_THE_LINKER}
            self._defined |= dict.fromkeys(_defined(file) - declared, file)
            self._used |= dict.fromkeys(_used(file) - declared, file)
            declared.update(_strings([file], marks.VALUES_SECTION))
            self._used_with_memory |= dict.fromkeys(_used(file) - declared, file)

    def blindly_taken_from(self, library: Input) -> tuple[str, Input] | None:
        """Return a symbol of a system library that may meet the wrong widths, and its file here."""
        taken = (_defined(library) & self._used_with_memory.keys()) - self._defined.keys()
        taken = taken and taken - self._trace.c_library_symbols
        return (min(taken), self._used_with_memory[min(taken)]) if taken else None

    def shared_with(self, other: Input) -> tuple[str, Input] | None:
        """Return a symbol that crosses to a file of Linux's sizes unawares, and its file here."""
        supplied, wanted = _defined(other) & self._used.keys(), _used(other) & self._defined.keys()
        if other.elf and other.elf.is_shared:
            supplied -= self._defined.keys()  # the program's own definition wins
            if not _is_pagelets(other):
                supplied &= self._used_with_memory.keys()
            if wanted:  # it means the C library's getline, say, and the program has another
                wanted -= self._trace.c_library_symbols
        if supplied:
            return min(supplied), self._used[min(supplied)]
        return (min(wanted), self._defined[min(wanted)]) if wanted else None


def _mixture(vms: Input, other: Input, symbol: str) -> str:
    what = f"{vms.name} was compiled in the vms data model, and {other.name} in the linux model"
    if symbol:
        what += f", but they share {symbol}"
    if other.is_named_object or _is_pagelets(other):
        return f"{what}; {_REMEDY}"
    return f"{what}; {_REMEDY}, or if that is a Linux library, find its header through -isystem"


def _is_the_programs(file: Input, from_linux: set[str]) -> bool:
    """Whether a file is no Linux library, or hides its symbols so that this cannot be told."""
    if file.elf is None or not _defined(file).isdisjoint(("main", "__gnu_lto_slim")):
        return True
    return _is_pagelets(file) or (file.is_named_object and from_linux.isdisjoint(_defined(file)))


def _is_pagelets(file: Input) -> bool:
    """Whether the driver has left its traces in a file."""
    if file.elf and LIBRARY.name in file.elf.needed:
        return True
    return any(name.startswith("pagelet$") for name in _used(file))


def _is_compiled(file: Input) -> bool:
    """Whether it is more than assembler or data, which have no model."""
    if file.elf is None or file.elf.is_shared:
        return True
    signatures = " ".join(file.elf.strings(".comment"))
    has_source = any(name.lower().endswith(_SOURCES) for name in file.elf.symbols.sources)
    return has_source or "GCC" in signatures or "clang" in signatures


def _strings(files: Iterable[Input], section: str) -> list[str]:
    return [text for file in files if file.elf for text in file.elf.strings(section)]


def _defined(file: Input) -> set[str]:
    return file.elf.symbols.defined if file.elf else set()


def _used(file: Input) -> set[str]:
    return file.elf.symbols.used if file.elf else set()
