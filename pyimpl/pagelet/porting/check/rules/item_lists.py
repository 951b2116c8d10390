"""The item codes that a program puts in a list, or passes by reference."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from pagelet.porting.check.rules import nodes
from pagelet.porting.check.rules.bits import bits_of
from pagelet.porting.check.rules.mentions import Write
from pagelet.porting.check.rules.objects import Object
from pagelet.porting.check.rules.values import Values
from pagelet.porting.source.syntax import Cursor, CursorKind, kind_of

_CODE_PLACE = (2, 2)  # the offset and size of the code, in every form of entry


class Entry(NamedTuple):
    """An expression that holds an item code."""

    value: Cursor
    shift: int
    """The bit at which the code starts."""
    write: Write | None
    """None for a part of the list's initialiser."""
    is_alone: bool
    """Whether nothing but this entry's own history can take it out of the list."""


def referenced(values: Values, pointer: Cursor) -> Iterator[tuple[int, bool]]:
    """Yield the numbers that a pointer may point at, and whether each is certain."""
    objects = list(values.objects(pointer))
    for found in objects:
        numbers = [number for value in values.held(found) for number in values.constants(value)]
        if numbers:
            bits = bits_of(values, values.tree.at(found.offset))
            is_one = len(objects) == 1 and bits.certain == bits.sometimes
            yield from ((number, is_one and number == bits.certain) for number in numbers)
    is_chosen = values.operation(nodes.bare(pointer))[0] == "?"
    for node in pointer.walk_preorder():  # `&JPI$_PID` has become `&(int){...}`
        if kind_of(node) in (CursorKind.INIT_LIST_EXPR, CursorKind.CXX_STATIC_CAST_EXPR):
            numbers = values.constants([None, *node.get_children()][-1])
            yield from ((number, len(numbers) == 1 and not is_chosen) for number in numbers)


def entries(values: Values, found: Object) -> Iterator[Entry]:
    """Yield the entries of a list, from its initialiser and from assignments."""
    assigned = []
    for write in values.history(found.variable).under(found.path):
        if write.operator == "=" and (sides := values.sides(write)) and _is_code(sides[0]):
            assigned.append((write, sides[1]))
    ends = (_index(write) for write, value in assigned if nodes.number(value) == 0)
    end = min(ends, default=math.inf)
    if not found.path and (braces := values.braces(found.variable)):
        is_alone = not assigned
        for offset, size, value in nodes.initialised(found.variable.type, braces):
            if size == 2 and offset % 4 == 2:
                is_alone = is_alone and nodes.number(value) != 0
                yield Entry(value, 0, None, is_alone)
            elif (offset, size) == (0, 4) and values.operation(nodes.bare(value))[0] in ("|", "+"):
                yield Entry(value, 16, None, is_alone)
    yield from (Entry(value, 0, write, _index(write) <= end) for write, value in assigned)


def is_given(values: Values, entry: Entry, found: Object) -> bool | None:
    """Whether an entry is in a list at a use: True if it must be, and None if it cannot be."""
    if values.control.is_dead(found.offset):
        return None
    if entry.write is None:
        return entry.is_alone
    if not values.function_start(found.offset) <= entry.write.offset < found.offset:
        return False
    part = found._replace(path=entry.write.path)
    writes, _ = values.candidates(part)
    if entry.write in writes:
        is_last = entry.write == next(write for write in writes if write.operator == "=")
        return (
            is_last and entry.is_alone and values.control.always(entry.write.offset, found.offset)
        )
    has_number = all(step[1:-1].isdigit() for step in part.path if step[0] == "[")
    is_moving = not has_number or values.history(found.variable).is_pointer
    return False if is_moving or values.control.loop_around(found.offset) else None


def _index(write: Write) -> float:
    """Return which entry a write is to. One that cannot be told counts as the last."""
    subscript = write.path[-2][1:-1] if len(write.path) > 1 else ""
    return int(subscript) if subscript.isdecimal() else math.inf


def _is_code(target: Cursor) -> bool:
    field = nodes.bare(target).referenced
    if field is None or kind_of(field) != CursorKind.FIELD_DECL:
        return False
    return (field.get_field_offsetof() // 8, field.type.get_size()) == _CODE_PLACE
