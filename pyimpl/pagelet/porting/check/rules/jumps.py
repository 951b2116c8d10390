"""Statements after which control does not go on: returns, exits, `break`, `continue` and `goto`."""

from __future__ import annotations

import re
from bisect import bisect_left
from functools import cached_property

from pagelet.porting.check.rules.mentions import Mentions
from pagelet.porting.source.syntax import Branch, CursorKind, Tree

_ENDING = re.compile(
    r"(?i)(?:\(\s*void\s*\)\s*)?(?:_?exit|abort|(?:sig)?longjmp|sys\$exit|lib\$stop)\s*\(|throw\b"
)
_LABEL = re.compile(r"(?m)(?:^|[;{}])[ \t]*(?!default\b)([A-Za-z_$][\w$]*)[ \t]*:(?!:)")
LOOPS = (CursorKind.FOR_STMT, CursorKind.WHILE_STMT, CursorKind.DO_STMT)
_ENDING_IN_LAST_PART = (
    *(CursorKind.COMPOUND_STMT, CursorKind.LABEL_STMT),
    *(CursorKind.CASE_STMT, CursorKind.DEFAULT_STMT),
)


class Jumps:
    """The jumps of one unit."""

    def __init__(self, tree: Tree, mentions: Mentions) -> None:
        self._tree = tree
        self._mentions = mentions
        self._backward: dict[Branch, list[tuple[int, int]]] = {}

    def final(self, statement: Branch) -> Branch | None:
        """Return the jump in which a statement ends, if it ends in one."""
        while statement.kind in _ENDING_IN_LAST_PART and statement.children:
            statement = statement.children[-1]
        is_jump = statement.kind in (
            *(CursorKind.RETURN_STMT, CursorKind.GOTO_STMT),
            *(CursorKind.BREAK_STMT, CursorKind.CONTINUE_STMT),
        )
        if is_jump or _ENDING.match(self._tree.source, statement.start):
            return statement
        return None

    def passes_by(self, statement: Branch, start: int, end: int) -> bool:
        """Whether control, from an offset, leaves by a statement's jump and misses a later one."""
        if (jump := self.final(statement)) is None or jump.start > end:
            return False
        if any(self._mentions.first(w, start, jump.start) for w in ("break", "continue", "goto")):
            return False
        if jump.kind == CursorKind.GOTO_STMT:
            return self._target(jump) > end
        if jump.kind not in (CursorKind.BREAK_STMT, CursorKind.CONTINUE_STMT):
            return True
        kinds = (*LOOPS, *[CursorKind.SWITCH_STMT] * (jump.kind == CursorKind.BREAK_STMT))
        left = [branch for branch in self._tree.branches(jump.start) if branch.kind in kinds]
        return bool(left) and end < left[-1].end

    def has_label(self, start: int, end: int) -> bool:
        """Whether a `goto` may land between two offsets."""
        return bisect_left(self._labels, start) != bisect_left(self._labels, end)

    def goes_back(self, function: Branch, offset: int) -> bool:
        """Whether a `goto` after an offset leads to a label before it."""
        if function not in self._backward:
            gotos = self._mentions.between("goto", function.start, function.end)
            jumps = (self._tree.branches(at)[-1] for at in gotos)
            spans = [(to, jump.start) for jump in jumps if (to := self._target(jump)) < jump.start]
            merged = self._backward[function] = []
            for first, last in sorted(spans):
                if merged and first <= merged[-1][1]:
                    first, last = merged[-1][0], max(last, merged.pop()[1])
                merged.append((first, last))
        spans = self._backward[function]
        index = bisect_left(spans, (offset, 0))
        return index > 0 and offset < spans[index - 1][1]

    def _target(self, jump: Branch) -> int:
        """Return where a `goto` leads, or 0 if that cannot be told."""
        label = jump.children[0].node.referenced if jump.children else None
        return 0 if label is None else int(label.location.offset)

    @cached_property
    def _labels(self) -> list[int]:
        text = self._tree.text
        return [match.start(1) for match in _LABEL.finditer(text)] if "goto" in text else []
