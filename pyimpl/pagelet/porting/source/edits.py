"""Changes to preprocessed text."""

from __future__ import annotations

from collections import namedtuple
from collections.abc import Iterable


class Edit(namedtuple("Edit", "start end text")):
    """Put `text` in place of the span. New text that adds lines must end in a line marker."""


def apply(text: str, edits: Iterable[Edit]) -> str:
    """Make edits that do not overlap. Line ends in a replaced span stay, so no line moves."""
    pieces, done = [], 0
    for start, end, new in sorted(edits, key=lambda edit: edit[:2]):
        if start < done:
            raise ValueError(f"edits overlap at offset {start}")
        pieces += [text[done:start], new, "\n" * text.count("\n", start, end)]
        done = end
    return "".join([*pieces, text[done:]])
