"""Where an address that a service returns goes on to, within one unit.

It is followed through casts, offsets, assignments, members, parameters and function results.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from pagelet.porting.calls.analysis import Call
from pagelet.porting.calls.origins import VARIABLES
from pagelet.porting.check.rules import nodes
from pagelet.porting.check.rules.mentions import ESCAPES
from pagelet.porting.check.rules.objects import Object
from pagelet.porting.check.rules.values import Values
from pagelet.porting.source.syntax import CASTS, WRAPPERS, Cursor, CursorKind, TypeKind, kind_of

_CARRYING = (*WRAPPERS, *CASTS, CursorKind.CONDITIONAL_OPERATOR)


class Use(NamedTuple):
    """An expression that has the address."""

    call: Call
    """Where the address came from."""
    forms: list[Cursor]
    """The expression, and then each conversion or offset of it, outwards."""
    consumer: str
    """The operator that takes the last of them, if any."""


class Spread:
    """The variables, members and functions that hold one sort of address."""

    def __init__(self, values: Values, least_size: int) -> None:
        """Follow an address while it has at least `least_size` bytes."""
        self._values = values
        self._least_size = least_size
        self._pending: list[tuple[Cursor, Call, bool]] = []
        self._known: set[int] = set()
        self._fillers: set[int] = set()
        self._stores: set[int] = set()
        self._read: set[int] = set()
        self.holders: list[tuple[Cursor, Call]] = []
        """Each declaration that gets the address, and the call that it comes from."""

    def fill(self, call: Call, pointer: Cursor) -> None:
        """Note that a call writes an address, or a range, through a pointer."""
        self._fillers.add(call.start)
        self._add_targets(call, pointer)

    def uses(self) -> Iterator[Use]:
        """Yield every reading of the address, following it as it is copied."""
        values = self._values
        while self._pending:
            holder, call, is_aggregate = self._pending.pop()
            for offset in values.mentions.of(holder):
                if offset not in self._read and self._is_reading(holder, offset, is_aggregate):
                    self._read.add(offset)
                    yield from self._climb(call, values.tree.path(offset), is_aggregate)

    def _add_targets(self, call: Call, pointer: Cursor) -> None:
        for found in self._values.objects(pointer):
            node = self._values.tree.at(found.offset)
            if found.path[-1:] and found.path[-1][0] == ".":
                members = (n for n in pointer.walk_preorder() if n.spelling == found.path[-1][1:])
                node = next(members, None)
            if node is not None and node.referenced is not None:
                ctype = node.referenced.type.get_canonical()
                is_through = not self._values.mentions.before(found.offset).endswith("&")
                self._add(node.referenced, call, is_through or kind_of(ctype) == TypeKind.RECORD)

    def _add(self, holder: Cursor, call: Call, is_aggregate: bool = False) -> None:
        """Add a holder. An aggregate has the address in its parts, or where it points."""
        key = holder.canonical.location.offset
        if key not in self._known:
            self._known.add(key)
            self._pending.append((holder, call, is_aggregate or nodes.is_array(holder)))
            if not is_aggregate and not nodes.is_array(holder):
                self.holders.append((holder, call))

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
        if not mentions.names(offset, holder):
            return False
        return kind_of(holder) not in VARIABLES or not self._is_reused(holder, offset)

    def _is_reused(self, variable: Cursor, offset: int) -> bool:
        """Whether a variable was last given something else, in the function that reads it."""
        values = self._values
        is_local = values.mentions.is_local(variable)
        start = (
            0
            if is_local
            else max((n.extent.start.offset for n in values.tree.path(offset)[:1]), default=0)
        )
        for write in values.reaching(Object(variable, (), offset)):
            if not start <= write.offset < offset:
                break
            if write.operator == ESCAPES:
                passed = values.mentions.passed(write.offset)
                return passed is not None and passed[0].start not in self._fillers
            if write.operator == "=" and not write.path and (sides := values.sides(write)):
                is_null = nodes.number(nodes.bare(sides[1])) == 0  # as on a path that fails
                if not is_null:
                    return write.offset not in self._stores
        return False

    def _climb(self, call: Call, path: list[Cursor], is_aggregate: bool) -> Iterator[Use]:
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
        yield Use(call, forms, sign)
        if path and all(form.type.get_size() >= self._least_size for form in forms):
            self._store(call, path, forms[-1], sign, operands)

    def _store(
        self, call: Call, path: list[Cursor], value: Cursor, sign: str, operands: list[Cursor]
    ) -> None:
        parent, kind = path[-1], kind_of(path[-1])
        if kind == CursorKind.VAR_DECL:
            self._add(parent, call)
        elif kind == CursorKind.RETURN_STMT:
            self._add(path[0], call)
        elif kind == CursorKind.CALL_EXPR:
            function = parent.referenced and parent.referenced.get_definition()
            parameters = function.get_arguments() if function else ()
            for given, parameter in zip(parent.get_arguments(), parameters, strict=False):
                if given.extent == value.extent:
                    self._add(parameter, call)
        elif sign == "=":
            target = nodes.bare(operands[0])
            step, inner = self._values.operation(target)
            if step == "unary *":
                self._add_targets(call, inner[0])
            elif kind_of(target) == CursorKind.ARRAY_SUBSCRIPT_EXPR:
                self._add_targets(call, next(target.get_children()))
            elif target.referenced is not None:
                self._stores.add(target.location.offset)
                self._add(target.referenced, call)
                if kind_of(target.referenced) in VARIABLES:  # its later readings now count
                    self._pending.append((target.referenced, call, False))


def _carries(node: Cursor) -> bool:
    """Whether a node has its operand's value. An atomic built-in looks like an implicit cast."""
    kind = kind_of(node)
    return kind in _CARRYING and (kind not in WRAPPERS or len(list(node.get_children())) == 1)


def _is_count(values: Values, node: Cursor) -> bool:
    """Whether what is taken from an address is surely not another address."""
    return any(0 <= value < 1 << 31 for value in values.constants(node))
