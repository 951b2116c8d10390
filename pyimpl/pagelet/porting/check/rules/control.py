"""Whether control can pass from one place in a function to a later one, and whether it must.

A loop is followed once, from its top. `loop_around` tells where that is not the whole truth.
"""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from pagelet.porting.check.rules import nodes
from pagelet.porting.check.rules.conditions import Conditions, Fact
from pagelet.porting.check.rules.jumps import LOOPS, Jumps
from pagelet.porting.check.rules.mentions import Mentions
from pagelet.porting.source.syntax import Branch, CursorKind, Tree

_CHOICES = (CursorKind.IF_STMT, CursorKind.CONDITIONAL_OPERATOR)
_CASES = (CursorKind.CASE_STMT, CursorKind.DEFAULT_STMT)
_SWITCH_BODY = (CursorKind.SWITCH_STMT, CursorKind.COMPOUND_STMT)
_CONTROL = re.compile(r"[{}?:]|&&|\|\||\b(?:if|else|for|while|do|goto|break|continue|return)\b")
_NEAR = 2000  # bytes that are searched for a straight run of code


class Arm(NamedTuple):
    """Code that runs only sometimes."""

    start: int
    end: int
    last: Branch
    """Its last statement, which may be a block."""
    other: Branch | None = None
    """What runs in its place."""
    facts: tuple[Fact, ...] = ()
    """What must hold for it to run, if that is known."""

    def holds(self, offset: int) -> bool:
        return self.start <= offset < self.end


class Control:
    """The control flow of one unit."""

    def __init__(self, tree: Tree, mentions: Mentions) -> None:
        self._tree = tree
        self._mentions = mentions
        self._arms: dict[int, list[Arm]] = {}
        self._cases: dict[Branch, list[int]] = {}
        self.jumps = Jumps(tree, mentions)
        self.conditions = Conditions(tree, mentions, self.jumps)

    def is_straight(self, start: int, end: int) -> bool:
        """Whether the text alone shows that a statement always runs just before a later place."""
        return (
            0 <= end - start < _NEAR
            and self._mentions.before(start).endswith((";", "{", "}"))
            and not _CONTROL.search(self._tree.text, start, end)
        )

    def reaches(self, start: int, end: int) -> bool:
        """Whether control may go from one offset to a later one."""
        if end - start < _NEAR and not _CONTROL.search(self._tree.text, start, end):
            return True
        for arm in self.apart(start, end):
            if arm.other and arm.other.start <= end < arm.other.end:
                return False
            if self.jumps.passes_by(arm.last, start, end):
                return False
            if any(self.is_known(fact.opposite, end) for fact in arm.facts):
                return False
        return True

    def always(self, start: int, end: int) -> bool:
        """Whether control cannot come to a later offset but by way of an earlier one."""
        if self.is_straight(start, end):
            return True
        return not self.optional(start, end) and not self.jumps.has_label(start, end)

    def optional(self, start: int, end: int) -> list[Arm]:
        """Return the arms around an offset that control may miss on its way to a later one."""
        return [
            arm
            for arm in self.apart(start, end)
            if not (arm.facts and all(self.is_known(fact, end) for fact in arm.facts))
            and not (arm.other and self.jumps.passes_by(arm.other, arm.other.start, end))
        ]

    def apart(self, offset: int, other: int) -> list[Arm]:
        """Return the arms that hold one offset and not another, the innermost first."""
        return [arm for arm in reversed(self.arms(offset)) if not arm.holds(other)]

    def is_known(self, fact: Fact, offset: int) -> bool:
        """Whether a test is sure to have come out in this way, if control is at an offset."""
        around = (known for arm in self.arms(offset) for known in arm.facts)
        return self.conditions.follows(fact, around, offset)

    def is_dead(self, offset: int) -> bool:
        """Whether a constant condition keeps control from an offset."""
        return any(fact.is_impossible for arm in self.arms(offset) for fact in arm.facts)

    def loop_around(self, offset: int) -> Branch | None:
        """Return the most code that may run again around an offset."""
        branches = self._tree.branches(offset)
        if branches and self.jumps.goes_back(branches[0], offset):
            return branches[0]
        return next((branch for branch in branches if branch.kind in LOOPS), None)

    def arms(self, offset: int) -> list[Arm]:
        """Return the arms around an offset, the outermost first."""
        if offset not in self._arms:
            self._arms[offset] = list(self._find_arms(self._tree.branches(offset)))
        return self._arms[offset]

    def _find_arms(self, branches: list[Branch]) -> Iterator[Arm]:
        for depth, (parent, child) in enumerate(pairwise(branches)):
            parts = parent.children
            if parent.kind in _CHOICES and child is not parts[0]:
                is_first = child is parts[1]
                other = parts[2 if is_first else 1] if len(parts) == 3 else None
                facts = self.conditions.facts(parts[0], is_first)
                yield Arm(child.start, child.end, child, other, facts)
            elif parent.kind in LOOPS and child is parts[-(parent.kind != CursorKind.DO_STMT)]:
                yield Arm(child.start, child.end, child)
            elif parent.kind == CursorKind.BINARY_OPERATOR and child is not parts[0]:
                sign = nodes.operation(self._tree.text, parent.node)[0]
                if sign in ("&&", "||"):
                    facts = self.conditions.facts(parts[0], sign == "&&")
                    yield Arm(child.start, child.end, child, None, facts)
            elif parent.kind == CursorKind.CXX_TRY_STMT:
                yield Arm(child.start, child.end, child)
            elif depth and (branches[depth - 1].kind, parent.kind) == _SWITCH_BODY:
                yield self._case(parent, child)

    def _case(self, body: Branch, statement: Branch) -> Arm:
        """Return a switch's statements around one of them, from a label to the next."""
        parts = body.children
        if body not in self._cases:
            labelled = (index for index, part in enumerate(parts) if part.kind in _CASES)
            self._cases[body] = [0, *labelled, len(parts)]
        bounds = self._cases[body]
        place = bisect_right(bounds, bisect_left(parts, statement.end, key=lambda part: part.end))
        first, last = parts[bounds[place - 1]], parts[bounds[place] - 1]
        return Arm(first.start, last.end, last)
