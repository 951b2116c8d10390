"""Which object an expression names, and what was given to it, as far as one unit shows.

A variable has what was last written to it above its use. A parameter has what its callers pass.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from pagelet.porting.calls.analysis import Analysis
from pagelet.porting.calls.origins import Origins, variable_of
from pagelet.porting.check.rules import nodes
from pagelet.porting.check.rules.mentions import ESCAPES, Mentions, Write, steps
from pagelet.porting.source.syntax import Cursor, CursorKind, TypeKind, kind_of

DEEPEST = 8
"""How many variables and operators a value is followed through."""
_PARTS = (CursorKind.ARRAY_SUBSCRIPT_EXPR, CursorKind.MEMBER_REF_EXPR)


class Object(NamedTuple):
    """A variable or a part of one, as it is at an offset."""

    variable: Cursor
    path: tuple[str, ...]
    offset: int

    @property
    def key(self) -> tuple[int, tuple[str, ...]]:
        return self.variable.canonical.location.offset, self.path


class Objects:
    """The variables of one unit, and their parts."""

    def __init__(self, analysis: Analysis) -> None:
        assert analysis.tree
        self.tree = analysis.tree
        self.mentions = Mentions(self.tree, analysis)
        self._origins = Origins(self.tree)

    def operation(self, node: Cursor) -> tuple[str, list[Cursor]]:
        return nodes.operation(self.tree.text, node)

    def named(self, node: Cursor) -> Object | None:
        """Return the object that an expression such as `list[1].code` names."""
        root = node
        while kind_of(root) in _PARTS and (inner := next(root.get_children(), None)):
            root = nodes.bare(inner)
        if (variable := variable_of(root)) is None:
            return None
        start = root.location.offset
        path = () if root is node else steps(self.tree.text[start : node.extent.end.offset])
        return Object(variable, path, start)

    def objects(self, pointer: Cursor, depth: int = DEEPEST) -> Iterator[Object]:
        """Yield what a pointer points at: under the pointer's own name, and then its sources'."""
        node = nodes.bare(pointer)
        sign, operands = self.operation(node)
        if sign == "unary &":
            if found := self.named(nodes.bare(operands[0])):
                yield found._replace(path=found.path[:-1]) if found.path[-1:] == ("[0]",) else found
        elif found := self.named(node):
            yield found
            if depth and kind_of(node.type.get_canonical()) == TypeKind.POINTER:
                for value in self.held(found):
                    yield from self.objects(value, depth - 1)

    def reaching(self, found: Object) -> list[Write]:
        """Return the writes that may have made an object what it is, the latest first."""
        writes = [
            write
            for write in self.mentions.writes(found.variable)
            if write.path[: len(found.path)] == found.path[: len(write.path)]
            and (
                len(write.path) <= len(found.path)
                or write.operator == ESCAPES
                or self._whole(found)
            )
        ]
        if not self.mentions.is_local(found.variable):
            around = self.tree.path(found.offset)[:1]
            start = around[0].extent.start.offset if around else found.offset
            if not (near := [w for w in writes if start <= w.offset < found.offset]):
                unsure = [w._replace(operator=ESCAPES) for w in writes]
                return writes if len(writes) == 1 else unsure
            writes = near
        return [w for w in reversed(writes) if w.offset < found.offset and self._done(w, found)]

    def _whole(self, found: Object) -> bool:
        """Whether a write to a part changes the object: it does not change a pointer."""
        return bool(kind_of(found.variable.type.get_canonical()) != TypeKind.POINTER)

    def _done(self, write: Write, found: Object) -> bool:
        """Whether a write is over by the time of a use, as it is not in `n = n + 1`."""
        if write.operator == ESCAPES or ";" in self.tree.text[write.offset : found.offset]:
            return write.operator_offset < found.offset
        return bool(self.tree.at(write.operator_offset).extent.end.offset <= found.offset)

    def sides(self, write: Write) -> list[Cursor]:
        """Return the two sides of an assignment. Any other write has none."""
        if not write.operator.endswith("="):
            return []
        sign, operands = self.operation(self.tree.at(write.operator_offset))
        return operands if sign == write.operator else []

    def held(self, found: Object) -> list[Cursor]:
        """Return the expressions that an object was given. `n |= 1` is its own expression."""
        if writes := self.reaching(found):
            last = writes[0]
            if last.path != found.path or not (sides := self.sides(last)):
                return []
            return [sides[1] if last.operator == "=" else self.tree.at(last.operator_offset)]
        if found.path:
            return []
        if kind_of(found.variable) == CursorKind.PARM_DECL:
            return self._origins.of(found.variable).values
        value = self.tree.initialiser(found.variable.get_definition() or found.variable)
        return [] if value is None else [value]
