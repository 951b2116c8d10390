"""What the installed headers promise, as a compiler sees them: see surface.py."""

import re
import subprocess
from collections.abc import Iterator, Sequence

from clang.cindex import Cursor, CursorKind, Index, Type, TypeKind

from pagelet.installation import INCLUDE
from pagelet.porting.source.unit import X32

_HEADERS = sorted(path.name for path in INCLUDE.glob("*.h"))
_TYPES = (CursorKind.TYPEDEF_DECL, CursorKind.STRUCT_DECL, CursorKind.UNION_DECL)
_PRIVATE = re.compile(r"_*pagelet|_\w+_LOADED$", re.IGNORECASE)


def _preprocessed(*options: str) -> str:
    source = "".join(f"#include <{header}>\n" for header in _HEADERS)
    command = ["cc", "-E", f"-I{INCLUDE}", *options, "-"]
    return subprocess.run(command, input=source, check=True, capture_output=True, text=True).stdout


def constants() -> Iterator[str]:
    """Each header, and each macro under the header that defines it, with its number or alias."""
    yield from _HEADERS
    header = ""
    for line in _preprocessed("-dD").splitlines():
        if marker := re.match(r'# \d+ "(.*)"', line):
            header = marker[1].removeprefix(f"{INCLUDE}/")
        elif header in _HEADERS and (macro := re.match(r"#define ([\w$]+)(.*)", line)):
            name, body = macro.groups()
            if number := re.fullmatch(r" \(?(-?(?:0x[\dA-Fa-f]+|\d+))[UL]*\)?", body):
                yield f"{header} {name} {int(number[1], 0)}"
            elif re.fullmatch(r" [\w$.]+", body) and not _PRIVATE.match(body[1:]):
                yield f"{header} {name}{body}"
            elif not _PRIVATE.match(name):
                yield f"{header} {name}"


def _fields(record: Type, start: int) -> Iterator[str]:
    """Each field's offset and size in bytes, or in bits for a bit-field."""
    for field in record.get_fields():
        bit, kind = start + field.get_field_offsetof(), field.type.get_canonical()
        named = re.fullmatch(r"[\w$]+", field.spelling)
        if field.spelling.startswith("__vms_"):  # filling
            continue
        if named and field.is_bitfield():
            yield f"{field.spelling} at bit {bit} width {field.get_bitfield_width()}"
        elif named:
            yield f"{field.spelling} at {bit // 8} size {max(kind.get_size(), 0)}"
        if kind.kind == TypeKind.RECORD and kind.get_declaration().is_anonymous():
            prefix = f"{field.spelling}." if named else ""
            yield from (prefix + line for line in _fields(kind, bit))


def _declared(node: Cursor) -> Iterator[str]:
    kind = node.type.get_canonical()
    if node.kind == CursorKind.FUNCTION_DECL:
        yield f"function {node.spelling}"
    elif node.kind == CursorKind.VAR_DECL:
        yield f"variable {node.spelling}"
    elif node.kind in _TYPES and kind.get_size() > 0 and not node.is_anonymous():
        name = node.spelling if node.kind == CursorKind.TYPEDEF_DECL else node.type.spelling
        yield f"{name} size {kind.get_size()} aligned {kind.get_align()}"
        if node.kind != CursorKind.TYPEDEF_DECL:
            yield from (f"{node.type.spelling} {line}" for line in _fields(kind, 0))


def _declarations(target: Sequence[str], *options: str) -> set[str]:
    unit = Index.create().parse("all.c", target, [("all.c", _own_lines(*options))])
    nodes = (node for node in unit.cursor.get_children() if not node.location.is_in_system_header)
    return {line for node in nodes if not _PRIVATE.match(node.spelling) for line in _declared(node)}


def _own_lines(*options: str) -> str:
    """Return the preprocessed headers, with all that is not Pagelet's marked as the system's."""

    def mark(marker: re.Match[str]) -> str:
        return '# 1 "own"' if marker[1].startswith(str(INCLUDE)) else '# 1 "system" 3'

    return re.sub(r'^# \d+ "(.*)".*', mark, _preprocessed(*options), flags=re.MULTILINE)


def layouts(target: Sequence[str] = (), *options: str) -> Iterator[str]:
    """Each declaration, and those that __NEW_STARLET adds or changes."""
    old, new = (_declarations(target, *options, f"-{does}__NEW_STARLET") for does in "UD")
    yield from old & new
    yield from (f"without __NEW_STARLET: {line}" for line in old - new)
    yield from (f"with __NEW_STARLET: {line}" for line in new - old)


def vms_layouts() -> Iterator[str]:
    """Each size and offset in the vms data model, but for names of the C library's types."""
    lines = layouts(X32, "-D__PAGELET_VMS_MODEL")
    return (line for line in lines if re.fullmatch(r"(?!\w+_t ).* \d+", line))
