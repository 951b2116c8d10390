"""The bits that an expression sets: on every path to a call, and on some."""

from __future__ import annotations

from functools import reduce
from itertools import islice
from typing import NamedTuple

from pagelet.porting.check.rules import conditions, nodes
from pagelet.porting.check.rules.mentions import Write
from pagelet.porting.check.rules.objects import DEEPEST, MOST_WRITES, Object
from pagelet.porting.check.rules.values import Values
from pagelet.porting.source.syntax import Cursor

_MOST_STEPS = 400  # expressions that are read for one answer


class Bits(NamedTuple):
    """What is seen of a number. An unknown one has no bits."""

    always: int = 0
    sometimes: int = 0
    """These include the others."""
    is_doubtful: bool = False
    """Whether code that was not followed may change the number, or keep it from the call."""

    @property
    def certain(self) -> int:
        return 0 if self.is_doubtful else self.always

    def either(self, other: Bits) -> Bits:
        doubt = self.is_doubtful or other.is_doubtful
        return Bits(self.always & other.always, self.sometimes | other.sometimes, doubt)


def bits_of(values: Values, node: Cursor) -> Bits:
    """Return the bits of an expression, where it stands."""
    if (value := nodes.number(node)) is not None:
        return Bits(value, value)
    return _Reading(values, node.extent.start.offset).of(node, 4 * DEEPEST)


def bits_set(values: Values, node: Cursor) -> int:
    """Return the bits that an expression is seen to set, on any path."""
    return bits_of(values, node).sometimes


class _Reading:
    """Works back from one place, the site, so that only what can come there counts."""

    def __init__(self, values: Values, site: int) -> None:
        self._values = values
        self._site = site
        self._known: dict[tuple[int, int], Bits] = {}

    def of(self, node: Cursor, depth: int) -> Bits:
        if (value := nodes.number(node)) is not None:
            return Bits(value, value)
        node = nodes.bare(node)
        key = node.extent.start.offset, node.extent.end.offset
        if key not in self._known and depth and len(self._known) < _MOST_STEPS:
            self._known[key] = Bits()  # which ends a circle
            self._known[key] = self._expression(node, depth - 1)
        return self._known.get(key, Bits())

    def _expression(self, node: Cursor, depth: int) -> Bits:
        values = self._values
        sign, operands = values.operation(node)
        if sign == "?":
            arms = [arm for arm in operands if self._comes(arm.extent.start.offset)]
            return reduce(Bits.either, [self.of(arm, depth) for arm in arms] or [Bits()])
        if sign.removesuffix("=") in ("|", "+", "&", "") and len(operands) == 2:
            return self._apply(sign, self.of(operands[0], depth), operands[1], depth)
        if not sign and not nodes.is_array(node) and (found := values.named(node)):
            return self._variable(found, depth)
        numbers = [Bits(number, number, True) for number in values.constants(node)]
        return reduce(Bits.either, numbers or [Bits()])

    def _apply(self, sign: str, left: Bits, operand: Cursor, depth: int) -> Bits:
        right = self.of(operand, depth)
        doubt = left.is_doubtful or right.is_doubtful
        if sign == "=":
            return right
        sign = sign.removesuffix("=")
        if sign == "|" or (sign == "+" and not left.sometimes & right.sometimes):
            return Bits(left.always | right.always, left.sometimes | right.sometimes, doubt)
        if (mask := nodes.number(operand)) is None:
            return Bits()
        if sign == "&" or (sign in ("-", "^") and left.sometimes & mask == mask):
            mask = mask if sign == "&" else ~mask
            return Bits(left.always & mask, left.sometimes & mask, doubt)
        return Bits()

    def _variable(self, found: Object, depth: int) -> Bits:
        values = self._values
        writes, is_settled = values.candidates(found, self._comes)
        bits = None if is_settled else self._at_first(found, depth)
        ends: dict[int, int] = {}  # the bits with which an arm is sure to end, by its start
        for write in reversed(writes):
            new = self._after(write, found, bits or Bits(), depth)
            if values.control.always(write.offset, found.offset):
                bits = new
                continue
            bits = new if bits is None else bits.either(new)
            arms = values.control.optional(write.offset, found.offset)
            for index, arm in enumerate(arms):
                ends[arm.start] = new.always & (ends.get(arm.start, 0) if index else -1)
            if len(arms) == 1 and (other := arms[0].other):
                bits = bits._replace(always=bits.always | new.always & ends.get(other.start, 0))
        bits = bits or Bits()
        since = writes[-1].offset if is_settled and writes else found.variable.location.offset
        for write in self._elsewhere(found, since, is_settled):
            bits = bits.either(self._after(write, found, bits, depth))
        return bits._replace(is_doubtful=True) if self._has_doubt(found) else bits

    def _comes(self, offset: int) -> bool:
        """Whether what is done at an offset can have been done when control is at the site."""
        control, site = self._values.control, self._site
        if offset > site:  # a part of the argument itself, or of a caller
            arms = control.apart(offset, site)
            return not any(control.is_known(f.opposite, site) for a in arms for f in a.facts)
        return offset < self._values.function_start(site) or control.reaches(offset, site)

    def _at_first(self, found: Object, depth: int) -> Bits:
        given = self._values.at_first(found)
        return reduce(Bits.either, [self.of(value, depth) for value in given] or [Bits()])

    def _after(self, write: Write, found: Object, bits: Bits, depth: int) -> Bits:
        sides = self._values.sides(write) if write.path == found.path else []
        return self._apply(write.operator, bits, sides[1], depth) if sides else Bits()

    def _elsewhere(self, found: Object, since: int, is_settled: bool) -> list[Write]:
        """Return the writes that may come before by way of a loop, or from another function."""
        values = self._values
        history = values.history(found.variable)
        if not is_settled and not values.mentions.is_local(found.variable):
            start, end = 0, len(values.tree.text)
        elif (loop := values.control.loop_around(found.offset)) and since < loop.start:
            start, end = loop.start, loop.end
        else:
            return []
        here = range(values.function_start(found.offset), found.offset)
        writes = islice(history.changes(found.path, start, end), MOST_WRITES)
        return [w for w in writes if start or w.offset not in here]

    def _has_doubt(self, found: Object) -> bool:
        values, variable = self._values, found.variable
        control, name = values.control, variable.spelling
        tests = (fact.test for arm in control.arms(self._site) for fact in arm.facts)
        if any(name in conditions.names(test) for test in tests):
            return True
        if any(control.conditions.guards(name, self._site)):
            return True
        history = values.history(variable)
        if history.is_pointer or history.escapes:
            return True
        if values.mentions.is_local(variable) or variable.type.is_const_qualified():
            return False
        return bool(values.mentions.writes(variable) or variable.linkage.name == "EXTERNAL")
