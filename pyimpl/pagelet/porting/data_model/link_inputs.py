"""The files that went into a link, as the linker's own trace names them."""

from __future__ import annotations

import os
import re
from collections import namedtuple
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, cached_property

from pagelet.installation import LIB
from pagelet.porting.data_model import elf

TRACE = "-Wl,--trace,--trace"
"""The second has GNU ld name the members that it takes from archives."""

_MEMBER = re.compile(r"\((?P<archive>.+)\)(?P<name>[^()]+)|(?P<other>.+)\((?P<its>[^()]+)\)")
_TEMPORARY = re.compile(r"\S+(\.ltrans\d*\.o|\.debug\.temp\.o|/lto-llvm-\w+\.o)|lto\.tmp")
_BITCODE = b"BC\xc0\xde"
_LINUX_FOLDERS = ("/lib/", "/lib64/", "/usr/lib/", "/usr/lib64/")
_C_LIBRARY = ("libc.so.6", "libm.so.6")
_OF_EVERY_LINK = re.compile(
    r"\w*crt|ld-linux|lib(c|c_nonshared|m|mvec|dl|rt|pthread|util|resolv|crypt|gcc\w*|atomic)[.-]"
)
_OF_THE_COMPILER = (*_C_LIBRARY, "crti.o", "libgcc.a", "libgcc_s.so.1")


class Input(namedtuple("Input", "name elf is_named_object")):
    """An object, a member of an archive or a shared library. `elf` is None for LLVM's bitcode.

    A named object stands on the command line itself.
    """


class Trace:
    """What a traced link printed."""

    def __init__(self, output: bytes, messages: bytes, named: dict[str, str]) -> None:
        """`named` has the files of the command line, and what a message should call each."""
        self._named = named
        self._members = cache(elf.members)
        self._files: dict[tuple[str, str], None] = {}
        """In order, each file, and the name of the member if it is an archive."""
        self.output = self._without_trace(output)
        self.messages = self._without_trace(messages)  # where some linkers write it
        self._files |= {(path, ""): None for path in named}  # gold leaves out those of -flto

    @cached_property
    def inputs(self) -> list[Input]:
        """The files of code that did not come with Linux, the compiler or Pagelet."""
        return self._read_all(are_linuxs=False)

    @cached_property
    def system_libraries(self) -> list[Input]:
        """Those that came with Linux, apart from the C library and the compiler's."""
        return self._read_all(are_linuxs=True)

    @cached_property
    def c_library_symbols(self) -> set[str]:
        """What the C library defines."""
        paths = (path for path, _ in self._files if os.path.basename(path) in _C_LIBRARY)
        return {
            name for p in paths for file in self._read(p, "") for name in file.elf.symbols.defined
        }

    def _read_all(self, are_linuxs: bool) -> list[Input]:
        own = (path for path, _ in self._files if os.path.basename(path) in _OF_THE_COMPILER)
        folders = {os.path.dirname(os.path.realpath(path)) for path in own}
        found: list[Input] = []
        for path, member in self._files:
            real = os.path.realpath(path)
            is_linuxs = real.startswith(_LINUX_FOLDERS) or os.path.dirname(real) in folders
            is_passed_over = os.path.dirname(real) == str(LIB.resolve()) or (
                is_linuxs and _OF_EVERY_LINK.match(os.path.basename(path))
            )
            if is_linuxs == are_linuxs and not is_passed_over:
                found += self._read(path, member)
        return found

    def _without_trace(self, text: bytes) -> bytes:
        kept = []
        for line in text.splitlines(keepends=True):
            name = os.fsdecode(line.rstrip(b"\n"))
            match = _MEMBER.fullmatch(name)
            if os.path.isfile(name):
                self._files[name, ""] = None
            elif match and os.path.isfile(archive := match["archive"] or match["other"]):
                self._files[archive, match["name"] or match["its"]] = None
            elif not _TEMPORARY.fullmatch(name):
                kept.append(line)
        return b"".join(kept)

    def _read(self, path: str, member: str) -> Iterator[Input]:
        name = f"{path}({member})" if member else self._named.get(path, path)
        with suppress(*elf.DAMAGE):  # the linker has refused it
            for data in self._contents(path, member):
                if (parsed := elf.parse(data)) or data[: len(_BITCODE)] == _BITCODE:
                    is_object = not (member or (parsed and parsed.is_shared))
                    yield Input(name, parsed, is_object and path in self._named)

    def _contents(self, path: str, member: str) -> list[memoryview]:
        if not member:
            return [elf.read(path)]
        thin = (os.path.join(os.path.dirname(path), member), member)
        return self._members(path).get(member) or [*map(elf.read, filter(os.path.isfile, thin))][:1]
