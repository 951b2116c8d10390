"""The edits of the pass, which put text around expressions."""

from __future__ import annotations

from pagelet.porting.data_model.widths.nodes import Node
from pagelet.porting.source import lexer
from pagelet.porting.source.edits import Edit


class Changes:
    """Text that is added later goes around what was added before."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._before: dict[int, str] = {}
        self._after: dict[int, str] = {}
        self._replaced: dict[int, Edit] = {}

    def wrap(self, node: Node, before: str, after: str) -> None:
        """Put text on both sides of a node. Those within it must have had theirs."""
        self.wrap_span(*node.span, before, after)

    def wrap_span(self, start: int, end: int, before: str, after: str) -> None:
        """Put text on both sides of a span."""
        self._before[start] = before + self._before.get(start, "")
        self._after[end] = self._after.get(end, "") + after

    def replace(self, start: int, end: int, text: str) -> None:
        """Replace a token."""
        self._replaced[start] = Edit(start, end, text)

    def replace_next(self, node: Node, text: str) -> None:
        """Replace the token that follows a node."""
        token = next(lexer.code(self._text, node.span[1]))
        self.replace(token.start, token.end, text)

    def copy(self, node: Node) -> str:
        """Return a node's text as it was, on one line."""
        return " ".join(token.text for token in lexer.code(self._text, *node.span))

    def edits(self) -> list[Edit]:
        """Return them all."""
        added = [*self._after.items(), *self._before.items()]
        return [*(Edit(at, at, text) for at, text in added), *self._replaced.values()]
