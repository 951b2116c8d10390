"""The places where a program's own code takes one kind of pointer for another."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from pagelet.porting.calls import cells
from pagelet.porting.check.rules import nodes, vms_layout
from pagelet.porting.check.rules.own_text import own_text
from pagelet.porting.check.rules.values import Values
from pagelet.porting.check.rules.vms_layout import View
from pagelet.porting.source.syntax import (
    CASTS,
    WRAPPERS,
    Branch,
    Cursor,
    CursorKind,
    Type,
    TypeKind,
    kind_of,
)
from pagelet.porting.source.unit import Unit

_CAST_END = re.compile(r"\*(?:\s|const|volatile)*+(?:\)|>\s*\()")
_BRACE_OR_END = re.compile(r"[{};]")
_ONE_NAME = re.compile(r"\(\s*([\w$]+)\s*\)")
_POINTER_NAME = re.compile(r"\*\s*(?:const\s+)?([\w$]+)\s*[;,]")
_MOST_STEPS = 4  # variables without a telling type through which a pointer is followed


class Conversion(NamedTuple):
    """A cast to a pointer type, whether written or implied."""

    branch: Branch
    around: list[Branch]
    """The nodes that hold it, the outermost first."""

    @property
    def operand(self) -> Cursor:
        return self.branch.children[-1].node


@lru_cache(maxsize=1)
def conversions(unit: Unit, values: Values) -> list[Conversion]:
    """Return them. The text and libclang's warnings point to them, so no tree is walked."""
    tree, found = values.tree, {}
    for offset in _cast_offsets(unit):
        if kind_of(tree.at(offset)) in CASTS and (path := tree.branches(offset)):
            found[path[-1]] = path[:-1]
    for offset in tree.pointer_mismatches():
        path = tree.branches(offset)
        for depth, branch in enumerate(path):
            if branch.start == offset and branch.kind == CursorKind.UNEXPOSED_EXPR:
                found.setdefault(branch, path[:depth])
    return [
        Conversion(branch, around)
        for branch, around in found.items()
        if branch.children and kind_of(branch.node.type.get_canonical()) == TypeKind.POINTER
    ]


def _cast_offsets(unit: Unit) -> Iterator[int]:
    """Yield the offset of each bracket that may end the type of a cast to a pointer."""
    text = unit.text
    for start, end in own_text(unit).spans:
        yield from (match.end() - 1 for match in _CAST_END.finditer(text, start, end))
    names = {
        name for start, end in own_text(unit).spans for name in _pointer_types(text, start, end)
    }
    for start, end in own_text(unit).spans if names else ():
        for match in _ONE_NAME.finditer(text, start, end):
            if match[1] in names:
                yield match.end() - 1


def _pointer_types(text: str, start: int, end: int) -> Iterator[str]:
    """Yield at least the names that a `typedef` gives to pointer types."""
    while (start := text.find("typedef", start, end)) >= 0:
        depth, stop = 0, end
        for mark in _BRACE_OR_END.finditer(text, start, end):
            depth += {"{": 1, "}": -1, ";": 0}[mark[0]]
            if mark[0] == ";" and depth <= 0:
                stop = mark.end()
                break
        yield from _POINTER_NAME.findall(text, max(start, text.rfind("}", start, stop)), stop)
        start = stop


class Views:
    """The views of one unit's types, each worked out once."""

    def __init__(self, values: Values) -> None:
        self._values = values
        self._known: dict[int, View | None] = {}

    def of(self, ctype: Type | None) -> View | None:
        if ctype is None:
            return None
        if (key := ctype.data[0]) not in self._known:
            self._known[key] = vms_layout.view_of(ctype)
        return self._known[key]

    def through(self, pointer: Type) -> View | None:
        """Return the view of what a pointer points at, or of an array."""
        is_array = kind_of(pointer.get_canonical()) in cells.ARRAYS
        return self.of(pointer if is_array else nodes.pointee(pointer))

    def behind(self, pointer: Cursor, depth: int = _MOST_STEPS) -> View | None:
        """Return the view of what an expression points at, even by way of a `void *`."""
        values = self._values
        while kind_of(pointer) in WRAPPERS or kind_of(pointer) in CASTS:
            parts = list(pointer.get_children())
            if not parts or (kind_of(pointer) in WRAPPERS and len(parts) > 1):
                return None
            if kind_of(pointer) in CASTS and (view := self.through(pointer.type)):
                return view
            pointer = parts[-1]
        if view := self.through(pointer.type):
            return view
        if depth and nodes.pointee(pointer.type) is not None and (found := values.named(pointer)):
            given = [] if nodes.is_array(pointer) else values.held(found)[:_MOST_STEPS]
            views = {self.behind(value, depth - 1) for value in given}
            return views.pop() if len(views) == 1 else None
        return None


@lru_cache(maxsize=1)
def views_of(values: Values) -> Views:
    return Views(values)
