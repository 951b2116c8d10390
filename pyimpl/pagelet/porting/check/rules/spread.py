"""Where an address that a service returns goes on to, within one unit.

It is followed through casts, offsets, assignments, members, parameters and function results.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Generic, NamedTuple, TypeVar

from pagelet.porting.calls.analysis import Call
from pagelet.porting.calls.origins import VARIABLES
from pagelet.porting.check.rules import nodes
from pagelet.porting.check.rules.mentions import ESCAPES
from pagelet.porting.check.rules.objects import Object
from pagelet.porting.check.rules.values import Values
from pagelet.porting.source.syntax import CASTS, WRAPPERS, Cursor, CursorKind, TypeKind, kind_of

_CARRYING = (*WRAPPERS, *CASTS, CursorKind.CONDITIONAL_OPERATOR)
Origin = TypeVar("Origin")


class Use(NamedTuple, Generic[Origin]):
    """An expression that has the address."""

    origin: Origin
    """Where the address came from."""
    forms: list[Cursor]
    """The expression, and then each conversion or offset of it, outwards."""
    consumer: str
    """The operator that takes the last of them, if any."""
    parent: Cursor
    """The node that takes it."""


class Spread(Generic[Origin]):
    """The variables, members and functions that hold one sort of address."""

    def __init__(self, values: Values, least_size: int) -> None:
        """Follow an address while it has at least `least_size` bytes."""
        self._values = values
        self._least_size = least_size
        self._pending: list[tuple[Cursor, Origin, bool, list[int]]] = []
        self._known: set[int] = set()
        self._fillers: dict[int, Origin] = {}
        self._stores: dict[int, Origin] = {}
        self._waiting: dict[int, list[int]] = {}
        """By the offset of an assignment, the readings that count if it stores the address."""
        self._read: set[int] = set()
        self.holders: list[tuple[Cursor, Origin]] = []
        """Each declaration that gets the address, and where that comes from."""
        self.aggregates: list[tuple[Cursor, Origin]] = []
        """Each that has it in its parts, or where it points."""
        self.handed_on: list[tuple[Cursor, int, Origin]] = []
        """Each function of another unit that is given it, and the argument's index."""

    def fill(self, origin: Origin, pointer: Cursor, call: Call | None = None) -> None:
        """Note that a service's call, or other code, writes an address or a range by a pointer."""
        if call:
            self._fillers[call.start] = origin
        self._add_targets(origin, pointer)

    def uses(self) -> Iterator[Use[Origin]]:
        """Yield every reading of the address, following it as it is copied."""
        while self._pending:
            holder, first, is_aggregate, offsets = self._pending.pop()
            for offset in offsets:
                if offset in self._read or not self._is_reading(holder, offset, is_aggregate):
                    continue
                if (origin := self._origin_at(holder, offset, first)) is not None:
                    self._read.add(offset)
                    yield from self._climb(origin, self._values.tree.path(offset), is_aggregate)

    def _add_targets(self, origin: Origin, pointer: Cursor) -> None:
        for found in self._values.objects(pointer):
            node = self._values.tree.at(found.offset)
            if found.path[-1:] and found.path[-1][0] == ".":
                members = (n for n in pointer.walk_preorder() if n.spelling == found.path[-1][1:])
                node = next(members, None)
            if node is not None and node.referenced is not None:
                ctype = node.referenced.type.get_canonical()
                is_through = not self._values.mentions.before(found.offset).endswith("&")
                self.add(node.referenced, origin, is_through or kind_of(ctype) == TypeKind.RECORD)

    def add(self, holder: Cursor, origin: Origin, is_aggregate: bool = False) -> None:
        """Add a holder. An aggregate has the address in its parts, or where it points."""
        key = holder.canonical.location.offset
        if key not in self._known:
            self._known.add(key)
            is_aggregate = is_aggregate or nodes.is_array(holder)
            self._pending.append((holder, origin, is_aggregate, self._mentions_of(holder)))
            (self.aggregates if is_aggregate else self.holders).append((holder, origin))

    def _mentions_of(self, holder: Cursor) -> list[int]:
        mentions = self._values.mentions
        is_function = kind_of(holder) == CursorKind.FUNCTION_DECL  # which a call may declare
        return mentions.everywhere(holder.spelling) if is_function else mentions.of(holder)

    def _is_reading(self, holder: Cursor, offset: int, is_aggregate: bool) -> bool:
        """Whether a mention reads the address. The text settles most, and quickly."""
        mentions = self._values.mentions
        after, before = mentions.after(offset, holder.spelling), mentions.before(offset)
        has_part = bool(after.path) or before.endswith("*")
        if after.operator == "=" or mentions.passed(offset):
            return False
        if before.endswith("&") and not before.endswith("&&"):
            return False
        if not has_part if is_aggregate else after.path:
            return False
        return mentions.names(offset, holder)

    def _origin_at(self, holder: Cursor, offset: int, usual: Origin) -> Origin | None:
        """Return the origin of what a holder has, or None if every path gives it something else."""
        values = self._values
        if kind_of(holder) not in VARIABLES:
            return usual
        writes, is_settled = values.candidates(Object(holder, (), offset))
        is_reused, is_open = False, not is_settled and not values.mentions.is_local(holder)
        for write in writes:
            if write.operator == ESCAPES:
                if (passed := values.mentions.passed(write.offset)) is None:
                    return usual
                if passed[0].start in self._fillers:
                    return self._fillers[passed[0].start]
                is_reused = True
            elif write.offset in self._stores:
                return self._stores[write.offset]
            elif write.operator == "=" and not write.path and (sides := values.sides(write)):
                self._waiting.setdefault(write.offset, []).append(offset)
                if nodes.number(nodes.bare(sides[1])) != 0:  # which a path that fails may store
                    is_reused = True
        return None if is_reused and not is_open else usual

    def _climb(
        self, origin: Origin, path: list[Cursor], is_aggregate: bool
    ) -> Iterator[Use[Origin]]:
        values = self._values
        if len(path) < 2:
            return
        if is_aggregate or kind_of(path[-1].referenced or path[-1]) == CursorKind.FUNCTION_DECL:
            path.pop()  # on to the part of the aggregate, or the call of the function
            while len(path) > 2 and kind_of(path[-1]) in WRAPPERS:
                path.pop()
        forms, sign = [path.pop()], ""
        operands: list[Cursor] = []
        while path:
            parent = path[-1]
            sign, operands = values.operation(parent)
            is_first = bool(operands) and operands[0].extent == forms[-1].extent
            is_offset = sign == "+" or (sign == "-" and is_first and _is_count(values, operands[1]))
            is_rounded = sign == "&" and any(v < 0 for o in operands for v in values.constants(o))
            is_choice = sign == "?" and any(o.extent == forms[-1].extent for o in operands)
            if not (is_offset or is_rounded or is_choice or (not sign and _carries(parent))):
                break
            forms.append(path.pop())
        yield Use(origin, forms, sign, path[-1] if path else forms[-1])
        if path and all(form.type.get_size() >= self._least_size for form in forms):
            self._store(origin, path, forms[-1], sign, operands)

    def _store(
        self, origin: Origin, path: list[Cursor], value: Cursor, sign: str, operands: list[Cursor]
    ) -> None:
        parent, kind = path[-1], kind_of(path[-1])
        if kind == CursorKind.VAR_DECL:
            self.add(parent, origin)
        elif kind == CursorKind.RETURN_STMT:
            self.add(path[0], origin)
        elif kind == CursorKind.CALL_EXPR:
            called = parent.referenced
            function = called and called.get_definition()
            parameters = list(function.get_arguments()) if function else []
            for index, given in enumerate(parent.get_arguments()):
                if given.extent == value.extent and index < len(parameters):
                    self.add(parameters[index], origin)
                elif given.extent == value.extent and called and not function:
                    self.handed_on.append((called, index, origin))
        elif sign == "=":
            target = nodes.bare(operands[0])
            step, inner = self._values.operation(target)
            if step == "unary *":
                self._add_targets(origin, inner[0])
            elif kind_of(target) == CursorKind.ARRAY_SUBSCRIPT_EXPR:
                self._add_targets(origin, next(target.get_children()))
            elif target.referenced is not None:
                self._stores[target.location.offset] = origin
                self.add(target.referenced, origin)
                if readings := self._waiting.pop(target.location.offset, None):
                    self._pending.append((target.referenced, origin, False, readings))


def _carries(node: Cursor) -> bool:
    """Whether a node has its operand's value. An atomic built-in looks like an implicit cast."""
    kind = kind_of(node)
    return kind in _CARRYING and (kind not in WRAPPERS or len(list(node.get_children())) == 1)


def _is_count(values: Values, node: Cursor) -> bool:
    """Whether what is taken from an address is surely not another address."""
    return any(0 <= value < 1 << 31 for value in values.constants(node))
