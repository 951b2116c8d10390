"""Reading x86-64 object files, shared libraries and archives."""

from __future__ import annotations

import mmap
import os
import struct
from collections import defaultdict, namedtuple
from collections.abc import Iterator
from functools import cached_property

_MAGIC = b"\x7fELF\x02\x01"  # of 64 bits, little-endian
_HEADER = struct.Struct("<16xH22xQ12xHH")
_SECTION = struct.Struct("<II16xQQI20x")
_SYMBOL = struct.Struct("<IBxH16x")
_DYNAMIC = struct.Struct("<qQ")
_ET_DYN, _DT_NEEDED, _STT_FILE = 3, 1, 4
_SHT_SYMTAB, _SHT_DYNAMIC, _SHT_DYNSYM = 2, 6, 11
_SHN_UNDEF, _SHN_COMMON, _SHN_XINDEX = 0, 0xFFF2, 0xFFFF

_ARCHIVE = b"!<arch>\n"
_MEMBER = struct.Struct("16s32x10s2x")


class Section(namedtuple("Section", "name type offset size link")):
    """A section's header."""


class Symbols(namedtuple("Symbols", "defined used sources")):
    """Sets of names. A common symbol is both defined and used."""


class Elf:
    """An object file or shared library. A damaged one raises one of `DAMAGE` as it is read."""

    def __init__(self, data: memoryview) -> None:
        self._data = data
        kind, start, count, names = _HEADER.unpack_from(data)
        self.is_shared: bool = kind == _ET_DYN
        self.sections: list[Section] = []
        if start:
            first = Section(*_SECTION.unpack_from(data, start))  # has what the header cannot hold
            table = data[start : start + (count or first.size) * _SECTION.size]
            found = [Section(*fields) for fields in _SECTION.iter_unpack(table)]
            strings = self.content(found[first.link if names == _SHN_XINDEX else names])
            self.sections = [Section(_string(strings, name), *rest) for name, *rest in found]

    def content(self, section: Section) -> bytes:
        """Return a section's bytes."""
        return bytes(self._data[section.offset : section.offset + section.size])

    def strings(self, name: str) -> list[str]:
        """Return the strings in the sections of a name."""
        data = b"\0".join(self.content(each) for each in self.sections if each.name == name)
        return [text for text in data.decode("latin-1").split("\0") if text]

    @cached_property
    def needed(self) -> list[str]:
        """The names of the libraries that a shared library needs."""
        return [
            _string(strings, value)
            for table, strings in self._tables(_SHT_DYNAMIC)
            for tag, value in _DYNAMIC.iter_unpack(table)
            if tag == _DT_NEEDED
        ]

    @cached_property
    def symbols(self) -> Symbols:
        """Those that other files can see, and the names of its source files."""
        found = Symbols(set(), set(), set())
        for table, strings in self._tables(_SHT_DYNSYM if self.is_shared else _SHT_SYMTAB):
            for name, info, section in _SYMBOL.iter_unpack(table):
                if info == _STT_FILE:
                    found.sources.add(_string(strings, name))
                elif info >> 4:  # not local
                    if section != _SHN_UNDEF:
                        found.defined.add(_string(strings, name))
                    if section in (_SHN_UNDEF, _SHN_COMMON):
                        found.used.add(_string(strings, name))
        return found

    def _tables(self, kind: int) -> Iterator[tuple[bytes, bytes]]:
        for section in self.sections:
            if section.type == kind:
                yield self.content(section), self.content(self.sections[section.link])


DAMAGE = (struct.error, IndexError, ValueError)


def parse(data: memoryview) -> Elf | None:
    """Return None for any other kind of file."""
    return Elf(data) if data[: len(_MAGIC)] == _MAGIC else None


def read(path: str) -> memoryview:
    """Return a file's bytes, or none if it is not a regular file. A large one is only mapped."""
    if not os.path.isfile(path):
        return memoryview(b"")
    with open(path, "rb") as file:
        if os.fstat(file.fileno()).st_size < 1 << 20:  # a mapping takes up a descriptor
            return memoryview(file.read())
        return memoryview(mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ))


def members(path: str) -> dict[str, list[memoryview]]:
    """Return an archive's members by name, which need not be unique. A thin one has none."""
    data, found, long_names = read(path), defaultdict(list), b""
    at = len(_ARCHIVE) if data[: len(_ARCHIVE)] == _ARCHIVE else len(data)
    while at + _MEMBER.size <= len(data):
        name, size = _MEMBER.unpack_from(data, at)
        at += _MEMBER.size
        name, content = name.rstrip(), data[at : at + int(size)]
        at += len(content) + len(content) % 2
        if name == b"//":
            long_names = bytes(content)
        elif name[1:].isdigit() and name.startswith(b"/"):
            name = long_names[int(name[1:]) : long_names.index(b"\n", int(name[1:]))]
        found[os.fsdecode(name.removesuffix(b"/"))].append(content)
    return found


def _string(table: bytes, offset: int) -> str:
    return table[offset : table.index(0, offset)].decode("latin-1")
