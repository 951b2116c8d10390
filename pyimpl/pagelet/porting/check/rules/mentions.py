"""Where a unit names a variable, and where it writes one. The text is searched, not the tree."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from functools import cached_property
from typing import NamedTuple

from pagelet.abi.kinds import Kind
from pagelet.porting.calls.analysis import Analysis, Call
from pagelet.porting.calls.origins import VARIABLES
from pagelet.porting.check.rules import nodes
from pagelet.porting.source.syntax import Cursor, CursorKind, Tree, kind_of

_GAP = r"(?:\s|(?<=\n)#[^\n]*)*"  # line markers can fall anywhere
_STEP = re.compile(r"\[[^\]]*\]|(?:\.|->)[\w$]+")
_AFTER = re.compile(
    rf"((?:{_GAP}(?:\[[^\]]*\]|(?:\.|->)\s*[\w$]+))*)(?:{_GAP}\))*{_GAP}"
    r"((?:[-+*/%&|^]|<<|>>)?=(?!=)|\+\+|--|)"
)
_WORD = re.compile(r"[\w$]+")
_LONG_SCOPE = 20_000  # bytes, above which an index beats a search
ESCAPES = "&"
"""In place of an operator: the object's address is handed on, so anything may be written."""


class Write(NamedTuple):
    """A change to a variable, or to a part of it."""

    offset: int
    path: tuple[str, ...]
    """The subscripts and members after the name, as in ("[0]", ".code")."""
    operator: str
    operator_offset: int


def steps(text: str) -> tuple[str, ...]:
    """Return the path that follows a name. `p->member` counts as `p.member`."""
    return tuple(step.replace("->", ".") for step in _STEP.findall("".join(text.split())))


class Mentions:
    """The mentions in one unit, each variable's found once."""

    def __init__(self, tree: Tree, analysis: Analysis) -> None:
        self._tree = tree
        self._calls = sorted(nodes.calls(analysis), key=lambda call: call.start)
        self._starts = [call.start for call in self._calls]
        self._writes: dict[int, list[Write]] = {}
        self._offsets: dict[int, list[int]] = {}

    def of(self, declaration: Cursor) -> list[int]:
        """Return where a declaration's name stands within its scope, namesakes included."""
        key = declaration.canonical.location.offset
        if key not in self._offsets:
            end = len(self._tree.text)
            if self.is_local(declaration):
                end = declaration.semantic_parent.extent.end.offset
            self._offsets[key] = self.between(declaration.spelling, key + 1, end)
        return self._offsets[key]

    def everywhere(self, name: str) -> list[int]:
        """Return where a word stands in the whole unit."""
        return self.between(name, 0, len(self._tree.text))

    def first(self, name: str, start: int, end: int) -> int | None:
        """Return where a word first stands between two offsets."""
        if end - start <= _LONG_SCOPE:
            return next(iter(self.between(name, start, end)), None)
        offsets = self._index.get(name, [])
        index = bisect_left(offsets, start)
        return offsets[index] if index < len(offsets) and offsets[index] < end else None

    def between(self, name: str, start: int, end: int) -> list[int]:
        """Return where a word stands between two offsets."""
        text = self._tree.text
        if not name or end - start > _LONG_SCOPE:
            offsets = self._index.get(name, [])
            return offsets[bisect_left(offsets, start) : bisect_left(offsets, end)]
        found = []
        while (start := text.find(name, start, end)) >= 0:
            word = _WORD.match(text, start)
            if word and word[0] == name and not _WORD.match(text, start - 1, start):
                found.append(start)
            start += len(name)
        return found

    def is_local(self, declaration: Cursor) -> bool:
        return kind_of(declaration) in VARIABLES and declaration.linkage.name == "NO_LINKAGE"

    def names(self, offset: int, declaration: Cursor) -> bool:
        """Whether the name at an offset is a use of this declaration."""
        node = self._tree.at(offset)
        if kind_of(node) not in (CursorKind.DECL_REF_EXPR, CursorKind.MEMBER_REF_EXPR):
            return False
        named = node.referenced
        return named is not None and bool(named.canonical == declaration.canonical)

    def passed(self, offset: int) -> tuple[Call, Kind] | None:
        """Return the service call and kind of argument that an offset lies within."""
        index = bisect_right(self._starts, offset) - 1
        if index < 0 or offset > (call := self._calls[index]).marks[-1].start:
            return None
        place = sum(mark.start < offset for mark in call.marks) - 1
        kinds = list(call.service.arguments.values())
        return (call, kinds[place]) if 0 <= place < len(kinds) else None

    def before(self, offset: int) -> str:
        """Return the code just before an offset, less any opening parentheses."""
        return self._tree.text[max(offset - 40, 0) : offset].rstrip("( \t\n")

    def after(self, offset: int, name: str) -> Write:
        """Return the path and any assigning operator that follow a name."""
        match = _AFTER.match(self._tree.text, offset + len(name))
        assert match
        return Write(offset, steps(match[1]), match[2], match.start(2))

    def writes(self, variable: Cursor) -> list[Write]:
        """Return the changes to a variable, in the order of the text."""
        key = variable.canonical.location.offset
        if key not in self._writes:
            name, is_array = variable.spelling, nodes.is_array(variable)
            found = (self._write(offset, name, is_array) for offset in self.of(variable))
            self._writes[key] = [  # a namesake's escape only makes the rules more silent
                w for w in found if w and (w.operator == ESCAPES or self.names(w.offset, variable))
            ]
        return self._writes[key]

    def _write(self, offset: int, name: str, is_array: bool) -> Write | None:
        write, before = self.after(offset, name), self.before(offset)
        if write.operator:
            is_through = before.endswith("*") and not write.path
            return write._replace(path=("[0]",)) if is_through else write
        if before.endswith(("++", "--")):
            return write._replace(operator=before[-2:])
        has_address = before.endswith("&") and not before.endswith("&&")
        if has_address and before[:-1].rstrip()[-1:].isalnum():
            return None  # `x & name`
        if not has_address and (write.path or not is_array or before.endswith("sizeof")):
            return None
        if passed := self.passed(offset):
            call, kind = passed
            if not kind.output:
                return None
            offset_of_result = call.marks[-1].start
            return write._replace(operator=ESCAPES, operator_offset=offset_of_result)
        return write._replace(operator=ESCAPES)

    @cached_property
    def _index(self) -> dict[str, list[int]]:
        index = defaultdict(list)
        for word in _WORD.finditer(self._tree.text):
            index[word[0]].append(word.start())
        return index
