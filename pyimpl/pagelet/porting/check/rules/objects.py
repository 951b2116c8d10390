"""Which object an expression names, and what was given to it, as far as one unit shows.

A variable has what the last write that can reach its use gave it. A parameter has what its callers
pass.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from pagelet.porting.calls.analysis import Analysis
from pagelet.porting.calls.origins import FUNCTIONS, variable_of
from pagelet.porting.check.rules import nodes
from pagelet.porting.check.rules.control import Control
from pagelet.porting.check.rules.history import History
from pagelet.porting.check.rules.mentions import ESCAPES, Mentions, Write, steps
from pagelet.porting.source.syntax import Cursor, CursorKind, TypeKind, kind_of

DEEPEST = 8
"""How many variables and operators a value is followed through."""
MOST_WRITES = 32
"""How far back a variable's writes are read. What lies before them is unknown."""
_MANY = 16  # mentions of a parameter, past which only so many of its callers are read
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
        self.control = Control(self.tree, self.mentions)
        self._arguments: dict[int, list[Cursor]] = {}
        self._histories: dict[int, History] = {}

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

    def history(self, variable: Cursor) -> History:
        key = variable.canonical.location.offset
        if key not in self._histories:
            is_pointer = kind_of(variable.type.get_canonical()) == TypeKind.POINTER
            self._histories[key] = History(self.mentions.writes(variable), is_pointer)
        return self._histories[key]

    def function_start(self, offset: int) -> int:
        around = self.tree.declaration(offset)
        return around.start if around else offset

    def reaching(self, found: Object) -> Iterator[Write]:
        """Yield the writes that may have made an object what it is, the latest first."""
        is_near = False
        for write in self._earlier(found):
            if write.operator == ESCAPES or self.control.reaches(write.offset, found.offset):
                is_near = True
                yield write
        if not is_near and not self.mentions.is_local(found.variable):
            history = self.history(found.variable)
            writes = list(islice(history.changes(found.path, 0, len(self.tree.text)), 2))
            yield from (
                writes if len(writes) == 1 else (w._replace(operator=ESCAPES) for w in writes)
            )

    def candidates(
        self, found: Object, counts: Callable[[int], bool] = lambda offset: True
    ) -> tuple[list[Write], bool]:
        """Return the function's writes that can show in an object on some path, the latest first.

        Also tell whether every path has one that replaces the object. `counts` is given offsets.
        """
        control, writes = self.control, []
        replaced: set[tuple[int, int]] = set()  # the arms that end with a new value
        for write in self._earlier(found):
            if not control.reaches(write.offset, found.offset) or not counts(write.offset):
                continue
            if any(start <= write.offset < end for start, end in replaced):
                continue
            writes.append(write)
            if not self._replaces(write, found):
                continue
            if control.always(write.offset, found.offset):
                return writes, True
            if control.jumps.has_label(write.offset, found.offset):
                continue
            for arm in control.optional(write.offset, found.offset):
                replaced.add((arm.start, arm.end))
                if arm.other is None or (arm.other.start, arm.other.end) not in replaced:
                    break
            else:
                return writes, True
        return writes, False

    def _replaces(self, write: Write, found: Object) -> bool:
        if write.operator == ESCAPES:
            return self.mentions.passed(write.offset) is not None
        return write.operator == "=" and len(write.path) <= len(found.path)

    def _earlier(self, found: Object) -> Iterator[Write]:
        """Yield the writes above a use in its function, the latest first."""
        history = self.history(found.variable)
        start = 0 if self.mentions.is_local(found.variable) else self.function_start(found.offset)
        for count, write in enumerate(history.changes(found.path, start, found.offset)):
            if count == MOST_WRITES:
                yield write._replace(operator=ESCAPES)
                return
            if self._done(write, found):
                yield write

    def _done(self, write: Write, found: Object) -> bool:
        """Whether a write is over by the time of a use, as it is not in `n = n + 1`."""
        if write.operator == ESCAPES or self.tree.text.find(";", write.offset, found.offset) >= 0:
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
        if last := next(self.reaching(found), None):
            if last.path != found.path or not (sides := self.sides(last)):
                return []
            return [sides[1] if last.operator == "=" else self.tree.at(last.operator_offset)]
        return self.at_first(found)

    def at_first(self, found: Object) -> list[Cursor]:
        """Return a variable's initialiser, or what is passed for a parameter."""
        if found.path:
            return []
        if kind_of(found.variable) == CursorKind.PARM_DECL:
            passed = self._passed_for(found.variable)
            return passed[:_MANY] if len(self.mentions.of(found.variable)) > _MANY else passed
        value = self.tree.initialiser(found.variable.get_definition() or found.variable)
        return [] if value is None else [value]

    def _passed_for(self, parameter: Cursor) -> list[Cursor]:
        if (key := parameter.location.offset) not in self._arguments:
            passed = self._arguments[key] = []
            function, text = parameter.semantic_parent, self.tree.text
            parameters = list(function.get_arguments()) if kind_of(function) in FUNCTIONS else []
            if parameter in parameters:
                index = parameters.index(parameter)
                for offset in self.mentions.everywhere(function.spelling):
                    call = self.tree.at(max(text.find("(", offset), offset))
                    called = call.referenced if kind_of(call) == CursorKind.CALL_EXPR else None
                    if called is not None and called.canonical == function.canonical:
                        passed += list(call.get_arguments())[index : index + 1]
        return self._arguments[key]
