"""What the tests of `if` statements show, and for how long."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import chain, pairwise
from typing import NamedTuple

from pagelet.porting.check.rules import nodes
from pagelet.porting.check.rules.jumps import Jumps
from pagelet.porting.check.rules.mentions import Mentions
from pagelet.porting.source.syntax import Branch, Cursor, CursorKind, Tree

_NAME = re.compile(r"[A-Za-z_$][\w$]*")
_EFFECT = re.compile(r"[\w$]\(|\+\+|--|(?<![=!<>])=(?!=)")
_MARKER = re.compile(r"\n#[^\n]*")
_MOST_MENTIONS = 200  # of one name between two tests; past that it is taken to change


class Fact(NamedTuple):
    """How a test came out."""

    test: str
    """Its text, without spaces. That of a constant is 0 or 1."""
    truth: bool
    offset: int

    @property
    def opposite(self) -> Fact:
        return self._replace(truth=not self.truth)

    @property
    def is_impossible(self) -> bool:
        return self.test == str(int(not self.truth))


class Conditions:
    """The tests of one unit."""

    def __init__(self, tree: Tree, mentions: Mentions, jumps: Jumps) -> None:
        self._tree = tree
        self._mentions = mentions
        self._jumps = jumps
        self._facts: dict[tuple[Branch, bool], tuple[Fact, ...]] = {}
        self._guards: dict[Branch, dict[object, list[Fact]]] = {}

    def facts(self, test: Branch, truth: bool) -> tuple[Fact, ...]:
        """Return the facts that together make a test come out in this way."""
        if (test, truth) not in self._facts:
            self._facts[test, truth] = tuple(self._split(test.node, truth, test.start))
        return self._facts[test, truth]

    def follows(self, fact: Fact, around: Iterable[Fact], offset: int) -> bool:
        """Whether a fact holds at an offset, by the facts around it or by an earlier guard."""
        if fact.test in ("0", "1"):
            return not fact.is_impossible
        return any(
            known[:2] == fact[:2] and self._lasts(fact.test, *sorted((known.offset, fact.offset)))
            for known in chain(around, self.guards(fact[:2], offset))
        )

    def guards(self, key: object, offset: int) -> Iterator[Fact]:
        """Yield what `if (...) return;` and its like show at a later offset.

        The key is a fact's test and truth, or a name that the test has.
        """
        for block, statement in pairwise(self._tree.branches(offset)):
            if block.kind == CursorKind.COMPOUND_STMT:
                facts = self._guards_of(block).get(key, [])
                index = bisect_left(facts, statement.start, key=lambda fact: fact.offset)
                if index and not self._jumps.has_label(facts[index - 1].offset, offset):
                    yield facts[index - 1]

    def _guards_of(self, block: Branch) -> dict[object, list[Fact]]:
        if block not in self._guards:
            found = self._guards[block] = {}
            for parts in (s.children for s in block.children if s.kind == CursorKind.IF_STMT):
                for arm, truth in zip(parts[1:], (False, True), strict=False):
                    for fact in self.facts(parts[0], truth) if self._jumps.final(arm) else ():
                        for key in (fact[:2], *names(fact.test)):
                            found.setdefault(key, []).append(fact)
        return self._guards[block]

    def _split(self, node: Cursor, truth: bool, offset: int) -> Iterator[Fact]:
        if (value := nodes.number(node)) is not None:
            yield Fact(str(int(bool(value))), truth, offset)
            return
        node = nodes.bare(node)
        sign, operands = nodes.operation(self._tree.text, node)
        if sign == "unary !":
            yield from self._split(operands[0], not truth, offset)
        elif sign == ("&&" if truth else "||"):
            for operand in operands:
                yield from self._split(operand, truth, offset)
        elif sign in ("==", "!=") and nodes.number(nodes.bare(operands[1])) == 0:
            yield from self._split(operands[0], truth == (sign == "!="), offset)
        elif sign in ("==", "!="):
            yield Fact("==".join(map(self._text, operands)), truth == (sign == "=="), offset)
        else:
            yield Fact(self._text(node), truth, offset)

    def _text(self, node: Cursor) -> str:
        extent = node.extent
        text = self._tree.text[extent.start.offset : extent.end.offset]
        return "".join(_MARKER.sub("", text).split())

    def _lasts(self, test: str, start: int, end: int) -> bool:
        """Whether a test must come out at one offset as it did at an earlier one."""
        if _EFFECT.search(test):
            return False
        for name in names(test):
            offsets = self._mentions.between(name, start, end)
            if len(offsets) > _MOST_MENTIONS:
                return False
            for offset in offsets:
                before = self._mentions.before(offset)
                is_taken = before.endswith(("++", "--", "&")) and not before.endswith("&&")
                if is_taken or self._mentions.after(offset, name).operator:
                    return False
        return True


def names(test: str) -> set[str]:
    """Return the names in the text of a test."""
    return set(_NAME.findall(test))
