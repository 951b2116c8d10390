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
        own = (path for path, _ in self._files if os.path.basename(path) in _OF_THE_COMPILER)
        folders = {str(LIB.resolve()), *(os.path.dirname(os.path.realpath(path)) for path in own)}
        real = {path: os.path.realpath(path) for path in {path for path, _ in self._files}}
        return [
            file
            for path, member in self._files
            if not real[path].startswith(_LINUX_FOLDERS)
            and os.path.dirname(real[path]) not in folders
            for file in self._read(path, member)
        ]

    @cached_property
    def c_library_symbols(self) -> set[str]:
        """What the C library defines."""
        paths = (path for path, _ in self._files if os.path.basename(path) in _C_LIBRARY)
        return {
            name for p in paths for file in self._read(p, "") for name in file.elf.symbols.defined
        }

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
