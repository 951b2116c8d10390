"""Questions about one node or one call, which the rules share."""

from __future__ import annotations

from collections.abc import Iterator

from pagelet.porting.calls.analysis import Analysis, Call
from pagelet.porting.calls.cells import ARRAYS, unwrap
from pagelet.porting.calls.lists.expressions import number as number
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.syntax import Cursor, CursorKind, Type, TypeKind, kind_of, peel
from pagelet.porting.source.unit import Unit

COPIERS = ("memcpy", "memmove", "bcopy")
MOVERS = (*COPIERS, "memset", "bzero")
"""The functions whose last argument counts the bytes that they write."""


def finding(unit: Unit, offset: int, rule: str, message: str, severity: str = "warning") -> Finding:
    return Finding(*unit.place(offset), rule, message, severity)


def calls(analysis: Analysis) -> Iterator[Call]:
    """Yield the calls that reach Pagelet, and whose service and arguments are certain."""
    for call in analysis.calls:
        certain = call.node is not None and len(call.through_pointer) < 2
        if certain and call.service.name not in analysis.own:
            yield call


def argument(call: Call, *names: str) -> Cursor | None:
    """Return the first argument that is given under one of the service table's names."""
    given = zip(call.service.arguments, call.arguments, strict=False)
    return next((node for name, node in given if name in names), None)


def title(call: Call) -> str:
    """Return the service's name as the manuals write it."""
    return call.service.name.removeprefix("sys").upper()


def cited(unit: Unit, call: Call, offset: int) -> str:
    """Return a call's service and place, for a finding at an offset that may be in another file."""
    place = unit.place(call.start)
    is_here = place.file == unit.place(offset).file
    return f"{title(call)} ({'line ' if is_here else f'{place.file}:'}{place.line})"


def operation(text: str, node: Cursor) -> tuple[str, list[Cursor]]:
    """Return the operator and operands of an expression. The operator is empty if it has none."""
    kind = kind_of(node)
    if kind in (CursorKind.BINARY_OPERATOR, CursorKind.COMPOUND_ASSIGNMENT_OPERATOR):
        left, right = node.get_children()
        between = text[left.extent.end.offset : right.extent.start.offset].split("\n")
        return "".join(part.strip() for part in between if part[:1] != "#"), [left, right]
    if kind == CursorKind.UNARY_OPERATOR:
        return f"unary {text[node.extent.start.offset]}", list(node.get_children())
    if kind == CursorKind.CONDITIONAL_OPERATOR:
        return "?", list(node.get_children())[1:]
    return "", []


def pointee(ctype: Type) -> Type | None:
    """Return what a pointer points at, or an array holds."""
    ctype = unwrap(ctype)[0]
    if kind_of(ctype) in ARRAYS:
        return ctype.element_type
    return ctype.get_pointee() if kind_of(ctype) == TypeKind.POINTER else None


def is_array(node: Cursor) -> bool:
    return kind_of(node.type.get_canonical()) in ARRAYS and kind_of(node) != CursorKind.PARM_DECL


def initialised(ctype: Type, braces: Cursor) -> Iterator[tuple[int, int, Cursor]]:
    """Yield the offset, size and value of each scalar in an initialiser, in bytes.

    An array's offsets start again at each element.
    """
    return _fill(ctype.get_canonical(), 0, [braces])


def _fill(ctype: Type, offset: int, values: list[Cursor]) -> Iterator[tuple[int, int, Cursor]]:
    """Take one object's values from the end of a list. Inner braces may be left out."""
    braced = kind_of(values[-1]) == CursorKind.INIT_LIST_EXPR
    if braced:
        values = list(values.pop().get_children())[::-1]
    kind = kind_of(ctype)
    if kind in ARRAYS:
        count = ctype.element_count if kind == TypeKind.CONSTANTARRAY else len(values)
        for _ in range(count):
            if not values:
                break
            values[-1] = _designated(values[-1])[1]
            yield from _fill(ctype.element_type.get_canonical(), offset, values)
    elif kind == TypeKind.RECORD:
        if not braced and values[-1].type.get_canonical() == ctype:
            values.pop()
            return
        fields, index = list(ctype.get_fields()), 0
        while values:
            member, value = _designated(values[-1])
            if member is not None and member not in fields:
                return
            index = index if member is None else fields.index(member)
            if index == len(fields):
                return
            values[-1], field = value, fields[index]
            place = offset + field.get_field_offsetof() // 8
            yield from _fill(field.type.get_canonical(), place, values)
            is_union = kind_of(ctype.get_declaration()) == CursorKind.UNION_DECL
            index = len(fields) if is_union else index + 1
    elif values:
        yield offset, ctype.get_size(), values.pop()


def _designated(node: Cursor) -> tuple[Cursor | None, Cursor]:
    """Split `.member = value` or `[index] = value`."""
    if kind_of(node) == CursorKind.UNEXPOSED_EXPR and len(parts := list(node.get_children())) == 2:
        return parts[0].referenced if kind_of(parts[0]) == CursorKind.MEMBER_REF else None, parts[1]
    return None, node


def bare(node: Cursor) -> Cursor:
    """Return an expression without its casts and parentheses."""
    return peel(node)[-1]
