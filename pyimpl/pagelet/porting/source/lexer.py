"""A lexer for preprocessed C and C++.

Text is decoded as Latin-1, so that every byte survives and an offset is a byte offset.
"""

from __future__ import annotations

import re
from collections import namedtuple
from collections.abc import Iterator

_LETTER = r"0-9A-Za-z_\x80-\xff"
_OPAQUE = r"""
    (?P<directive> ^[ \t]*\#[^\n]* )
  | (?P<comment> //[^\n]* | /\*(?s:.*?)\*/ )
  | (?P<string> (?:u8|[uUL])? (?: R"(?P<fence>[^\s()\\"]{0,16})\((?s:.*?)\)(?P=fence)"
                                | "(?:[^"\\\n]|\\.)*+" ) )
  | (?P<character> (?:u8|[uUL])? '(?:[^'\\\n]|\\.)*+' )
  | (?P<number> \.?[0-9] (?:[eEpP][+-] | '?[0-9A-Za-z_] | \.)*+ )
"""
_PUNCTUATOR = r"\.\.\. | <<= | >>= | -> | :: | \+\+ | -- | << | >> | && | \|\| | [-+*/%&|^<>=!]="
_TOKEN = re.compile(
    rf"{_OPAQUE} | (?P<name> [{_LETTER}$]+ ) | (?P<punctuator> {_PUNCTUATOR} | \S )",
    re.VERBOSE | re.MULTILINE | re.ASCII,
)
_LANDMARK = re.compile(
    rf"""(?: (?<![{_LETTER}$]) | (?=["'/]) )
         (?: {_OPAQUE} | (?P<name> [{_LETTER}]*+ \$ [{_LETTER}$]* ) ) | (?P<end> \n )""",
    re.VERBOSE | re.MULTILINE | re.ASCII,
)
# A line without one of these holds no landmark, and starts no token that goes on to the next.
_WORTH_READING = re.compile(r'[#$"*](?:(?<=[#$])|(?<=R")|(?<=/\*))')


class Token(namedtuple("Token", "kind text start end")):
    """Its kind is directive (a whole line), name, number, string, character or punctuator."""


def tokens(text: str, start: int = 0, end: int | None = None) -> Iterator[Token]:
    """Yield the tokens from an offset that lies between two of them."""
    for match in _TOKEN.finditer(text, start, len(text) if end is None else end):
        if match.lastgroup != "comment":
            yield Token(match.lastgroup, match[0], *match.span())


def code(text: str, start: int = 0, end: int | None = None) -> Iterator[Token]:
    """Yield the tokens that are not directives. Line markers can fall within any expression."""
    return (token for token in tokens(text, start, end) if token.kind != "directive")


def landmarks(text: str) -> Iterator[Token]:
    """Yield only the directives and the names that hold a `$`, much faster than `tokens`."""
    done = 0
    while sign := _WORTH_READING.search(text, done):
        for match in _LANDMARK.finditer(text, text.rfind("\n", 0, sign.start()) + 1):
            if match.lastgroup == "end":
                done = match.end()
                break
            if match.lastgroup in ("directive", "name"):
                yield Token(match.lastgroup, match[0], *match.span())
        else:
            return


def previous(text: str, offset: int) -> Token | None:
    """Return the last token of code before an offset."""
    return next(backward(text, offset), None)


def argument_list(text: str, start: int) -> list[Token]:
    """Return the `(` at an offset, its own commas, and its `)`. Empty if it is never closed."""
    found, depth = [], 0
    for token in code(text, start):
        if token.text in ("(", "[", "{"):
            depth += 1
        if depth == 1 and token.text in ("(", ",", ")"):
            found.append(token)
        if token.text in (")", "]", "}"):
            depth -= 1
            if depth == 0:
                return found if token.text == ")" else []
    return []


def backward(text: str, offset: int) -> Iterator[Token]:
    """Yield the tokens of code before an offset, the nearest first."""
    while offset > 0:
        start = text.rfind("\n", 0, offset) + 1
        yield from reversed(list(code(text, start, offset)))
        offset = start - 1


def search(text: str, *spellings: str) -> list[Token]:
    """Return the tokens that have these spellings, or directives that start with them.

    Only the lines that hold a spelling are read, so a search that finds nothing costs little.
    """
    found = [
        token
        for token in _on_lines_with(text, spellings)
        if token.text in spellings
        or (token.kind == "directive" and token.text.startswith(spellings))
    ]
    if found:
        raw = [token for token in _on_lines_with(text, ('R"',)) if "\n" in token.text]
        found = [token for token in found if not any(r.start < token.start < r.end for r in raw)]
    return found


def _on_lines_with(text: str, spellings: tuple[str, ...]) -> Iterator[Token]:
    lines = {}
    for spelling in spellings:
        at = text.find(spelling)
        while at >= 0:
            end = at + len(spelling)
            if not (
                spelling.isidentifier() and (text[at - 1 : at] + spelling).isidentifier() and at
            ):
                end = text.find("\n", at) % (len(text) + 1)
                lines[text.rfind("\n", 0, at) + 1] = end
            at = text.find(spelling, end)
    done = 0
    for start, end in sorted(lines.items()):
        for token in tokens(text, max(start, done)):
            if token.start >= end:
                break
            done = token.end
            yield token
