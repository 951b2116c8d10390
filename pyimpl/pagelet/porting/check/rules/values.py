"""The numbers and ranges that an expression holds.

Where the answer is not known there is none, so that a rule stays silent.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import islice

from pagelet.porting.calls.analysis import Analysis
from pagelet.porting.check.rules import nodes
from pagelet.porting.check.rules.mentions import Write
from pagelet.porting.check.rules.objects import DEEPEST, MOST_WRITES, Object, Objects
from pagelet.porting.source.syntax import Cursor, CursorKind, kind_of

Ends = tuple[Cursor | None, Cursor | None]
"""The expressions of a range's two addresses, where they are seen."""

_MOST_VALUES = 16
_ARITHMETIC: dict[str, Callable[[int, int], int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "|": operator.or_,
    "&": operator.and_,
}


class Values(Objects):
    """The values of one unit."""

    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis)
        self._sources: dict[tuple[int, int], list[Cursor]] = {}
        self._constants: dict[tuple[int, int, int], list[int]] = {}
        self._ranges: dict[int, tuple[Cursor, list[Ends]]] = {}
        self._following: list[tuple[int, int]] = []

    def sources(self, node: Cursor) -> list[Cursor]:
        """Return the expressions behind one, following variables and `?:` as far as they go."""
        extent = node.extent
        key = extent.start.offset, extent.end.offset
        if key not in self._sources:
            node = nodes.bare(node)
            self._sources[key] = [node]  # which ends a circle
            sign, values = self.operation(node)
            if sign == "=":
                values = values[1:]
            elif sign != "?":
                found = None if sign or nodes.is_array(node) else self.named(node)
                values = self.held(found) if found else []
            if values and len(self._following) < 4 * DEEPEST:
                self._following.append(key)
                behind = (source for value in values for source in self.sources(value))
                self._sources[key] = list(islice(behind, _MOST_VALUES))
                self._following.pop()
        return self._sources[key]

    def constants(self, node: Cursor | None, depth: int = DEEPEST) -> list[int]:
        """Return the numbers that an expression is known to take."""
        if node is None:
            return []
        if (value := nodes.number(node)) is not None:
            return [value]
        extent = node.extent
        key = extent.start.offset, extent.end.offset, depth
        if key not in self._constants:
            self._constants[key] = self._work_out(node, depth)
        return self._constants[key]

    def _work_out(self, node: Cursor, depth: int) -> list[int]:
        found = []
        for source in self.sources(node):
            if (value := nodes.number(source)) is not None:
                found.append(value)
                continue
            sign, operands = self.operation(source)
            work = _ARITHMETIC.get(sign.removesuffix("="))
            if work and depth and self.counts_bytes(source):
                lefts = self.constants(operands[0], depth - 1)
                rights = self.constants(operands[1], depth - 1) if lefts else []
                if 1 in (len(lefts), len(rights)):  # several of each may go in pairs
                    found += [work(left, right) for left in lefts for right in rights]
        return list(dict.fromkeys(found))[:_MOST_VALUES]

    def counts_bytes(self, node: Cursor) -> bool:
        """Whether adding 1 to an expression adds one byte."""
        target = nodes.pointee(node.type)
        return target is None or target.get_size() <= 1

    def ends(self, pointer: Cursor | None) -> list[Ends]:
        """Return the expressions of the two addresses of each range that a pointer may give."""
        if pointer is None:
            return []
        key = pointer.hash
        if key in self._ranges and self._ranges[key][0] == pointer:
            return self._ranges[key][1]
        ranges: list[Ends] = []
        self._ranges[key] = pointer, ranges
        for found in self.objects(pointer):
            ends: dict[bool, Cursor] = {}
            for write in self._part_writes(found):
                if write.operator != "=" or len(write.path) != len(found.path) + 1:
                    break
                if sides := self.sides(write):
                    ends.setdefault(_is_second(nodes.bare(sides[0]), write), sides[1])
                if len(ends) == 2:
                    break
            else:
                braces = None if found.path else self.braces(found.variable)
                given = nodes.initialised(found.variable.type, braces) if braces else ()
                for index, (offset, _, value) in zip(range(2), given, strict=False):
                    ends.setdefault(
                        bool(index if nodes.is_array(found.variable) else offset), value
                    )
            if ends:
                ranges.append((ends.get(False), ends.get(True)))
        return ranges

    def _part_writes(self, found: Object) -> Iterator[Write]:
        history = self.history(found.variable)
        if history.is_pointer:
            return islice(history.under(found.path, found.offset), MOST_WRITES)
        return self.reaching(found)

    def braces(self, variable: Cursor) -> Cursor | None:
        """Return a variable's initialiser, if it is a list."""
        last = [None, *(variable.get_definition() or variable).get_children()][-1]
        return last if last is not None and kind_of(last) == CursorKind.INIT_LIST_EXPR else None


def _is_second(target: Cursor, write: Write) -> bool:
    if kind_of(target) == CursorKind.MEMBER_REF_EXPR and target.referenced is not None:
        return bool(target.referenced.get_field_offsetof() > 0)
    return write.path[-1] != "[0]"


@lru_cache(maxsize=1)
def values_of(analysis: Analysis) -> Values:
    """Return a unit's values, which its rules share."""
    return Values(analysis)
