"""Have the debugging information give the size of a short pointer.

LLVM never writes a pointer's size, so a debugger would read 8 bytes. It does write an address
class. So each short pointer gets the class 4, and in the compiler's output that attribute is
renamed to the size, which takes one byte in the table of abbreviations.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from pagelet.porting.data_model import elf

_DW_AT_BYTE_SIZE, _DW_AT_ADDRESS_CLASS = 0x0B, 0x33
_DW_TAG_POINTER_TYPE, _DW_FORM_IMPLICIT_CONST = 0x0F, 0x21

_NODE = re.compile(r"^!(\d+) = (.*)", re.MULTILINE)
_POINTER = re.compile(
    r"^(!\d+ = !DIDerivedType\(tag: DW_TAG_pointer_type, .*?baseType: )(null|!\d+)"
    r"(, size: (32|64)\b.*)\)$",
    re.MULTILINE,
)
_KIND = re.compile(r"\(tag: DW_TAG_(\w+?)(?:_type)?,")
_TAGS = {"structure": "struct ", "union": "union ", "enumeration": "enum "}
_ABBREVIATIONS = re.compile(
    rb"^\t\.section\t\.debug_abbrev.*\n(?:(?!\t\.section).*\n)*", re.MULTILINE
)
_NUMBER = re.compile(rb"^\t\.(?:byte|ascii|[su]leb128)\t(\S+)", re.MULTILINE)


def options(given: list[str]) -> list[str]:
    """Return the options for compiling IR. Only the linker may compress what `finish` must read."""
    kept = [o for o in given if not o.startswith("-gz") and "-compress-debug-sections" not in o]
    # LLVM's newer way of following variables loses a parameter at the check of the next.
    return [*kept, "-mllvm", "-experimental-debug-variable-locations=false"]


def has_pointers(code: str) -> bool:
    """Whether IR describes any pointer to a debugger."""
    return "DW_TAG_pointer_type" in code


def with_pointer_sizes(code: str) -> str:
    """Return IR whose pointer types are ready for `finish`."""
    if not has_pointers(code):
        return code
    nodes = {f"!{number}": text for number, text in _NODE.findall(code)}
    numbers = count(max(int(name[1:]) for name in nodes) + 1)
    added = []

    def changed(pointer: re.Match[str]) -> str:
        head, target, rest, bits = pointer.groups()
        if bits == "32":
            return f"{head}{target}{rest}, dwarfAddressSpace: 4)"
        # gdb has one pointer type for each target, so a long pointer needs a target of its own.
        alias, name = f"!{next(numbers)}", f"__ptr64 {_name(nodes, target)}"
        added.append(
            f'{alias} = !DIDerivedType(tag: DW_TAG_typedef, name: "{name}", baseType: {target})\n'
        )
        return f"{head}{alias}{rest})"

    return "\n".join([_POINTER.sub(changed, code), *added])


def _name(nodes: dict[str, str], reference: str) -> str:
    """Return a type roughly as C spells it."""
    if reference == "null":
        return "void"
    text = nodes[reference]
    kind = match[1] if (match := _KIND.search(text)) else ""
    if name := re.search(r'\bname: "([^"]*)"', text):
        return _TAGS.get(kind, "") + name[1]
    if kind in _TAGS or not (base := re.search(r"baseType: (null|!\d+)", text)):
        return f"{_TAGS[kind]}{{...}}" if kind in _TAGS else "function"
    return f"{_name(nodes, base[1])} {dict(pointer='*', array='[]').get(kind, kind)}"


def finish(output: str) -> None:
    """Correct an object file or assembler text, and any split debugging information beside it."""
    for path in (output, os.path.splitext(output)[0] + ".dwo"):
        data = elf.read(path)
        parsed = elf.parse(data)
        if not parsed and path == output and data:
            Path(path).write_bytes(_ABBREVIATIONS.sub(_in_assembler, bytes(data)))
        elif parsed and (places := list(_places_in(parsed))):
            with open(path, "r+b") as file:
                for place in places:
                    os.pwrite(file.fileno(), bytes([_DW_AT_BYTE_SIZE]), place)


def _places_in(file: elf.Elf) -> Iterator[int]:
    for section in file.sections:
        if section.name in (".debug_abbrev", ".debug_abbrev.dwo"):
            numbers = re.finditer(rb"[\x80-\xff]*[\0-\x7f]", file.content(section))
            small = ((n.start(), n[0][0] if len(n[0]) == 1 else -1) for n in numbers)
            yield from (section.offset + place for place in _address_classes(small))


def _in_assembler(section: re.Match[bytes]) -> bytes:
    text = bytearray(section[0])
    numbers = ((n.start(1), int(n[1]) if n[1].isdigit() else -1) for n in _NUMBER.finditer(text))
    for place in list(_address_classes(numbers)):
        text[place : place + 2] = b"%d" % _DW_AT_BYTE_SIZE
    return bytes(text).replace(b"DW_AT_address_class", b"DW_AT_byte_size")


def _address_classes(numbers: Iterator[tuple[int, int]]) -> Iterator[int]:
    """Yield where pointers have that attribute, from the places and values of a table's numbers."""
    for _, code in numbers:
        if code:
            (_, tag), _ = next(numbers), next(numbers)
            for place, attribute in numbers:
                if next(numbers)[1] == _DW_FORM_IMPLICIT_CONST:
                    next(numbers)
                if not attribute:
                    break
                if (tag, attribute) == (_DW_TAG_POINTER_TYPE, _DW_AT_ADDRESS_CLASS):
                    yield place
