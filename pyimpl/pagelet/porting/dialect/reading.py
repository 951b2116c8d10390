"""Reading declarations and scopes from tokens, for source that no parser accepts yet."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator

from pagelet.porting.source import lexer
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.lexer import Token

OPENERS, CLOSERS = ("(", "[", "{"), (")", "]", "}")
TYPE_WORDS = ("void", "char", "short", "int", "long", "float", "double", "signed", "unsigned")
TAG_WORDS = ("struct", "union", "enum", "class")
NOTHING = Token("punctuator", "", 0, 0)
"""What lies before the first token and after the last."""


def before(text: str, token: Token) -> Token:
    """Return the token of code that precedes another."""
    return lexer.previous(text, token.start) or NOTHING


def after(text: str, token: Token) -> Token:
    """Return the token of code that follows another."""
    return next(lexer.code(text, token.end), NOTHING)


def replace(token: Token, new: str = "") -> Edit:
    """Return the edit that replaces or removes a token, keeping later columns where it can."""
    return Edit(token.start, token.end, new.ljust(len(token.text)))


def insert(offset: int, new: str) -> Edit:
    """Return the edit that adds text."""
    return Edit(offset, offset, new)


def spell(tokens: Iterable[Token]) -> str:
    """Return tokens as one line of source."""
    return " ".join(token.text for token in tokens)


def nested(tokens: Iterable[Token]) -> Iterator[tuple[int, Token]]:
    """Yield each token with the number of brackets around it. A bracket is not around itself."""
    depth = 0
    for token in tokens:
        depth -= token.text in CLOSERS
        yield depth, token
        depth += token.text in OPENERS


def group(text: str, opener: Token) -> list[Token]:
    """Return the tokens from a bracket to its partner. Empty if it has none."""
    found = []
    for depth, token in nested(lexer.code(text, opener.start)):
        found.append(token)
        if depth == 0 and token.text in CLOSERS:
            return found
    return []


def opener_of(text: str, closer: Token) -> Token:
    """Return the partner of a closing bracket."""
    depth = 1
    for token in lexer.backward(text, closer.start):
        depth += (token.text in CLOSERS) - (token.text in OPENERS)
        if depth == 0:
            return token
    return NOTHING


def statement(text: str, start: int) -> list[Token]:
    """Return the tokens from an offset through the next `;` of its level. Empty if it has none."""
    found = []
    for depth, token in nested(lexer.code(text, start)):
        found.append(token)
        if depth < 0:
            break
        if depth == 0 and token.text == ";":
            return found
    return []


def split(tokens: Iterable[Token], separator: str) -> list[list[Token]]:
    """Divide tokens at each separator that is outside brackets."""
    parts: list[list[Token]] = [[]]
    for depth, token in nested(tokens):
        if depth == 0 and token.text == separator:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def words_before(text: str, token: Token) -> list[Token]:
    """Return the run of names that precedes a token, the nearest first."""
    found = []
    for earlier in lexer.backward(text, token.start):
        if earlier.kind != "name":
            break
        found.append(earlier)
    return found


class Scopes:
    """Which braces enclose an offset."""

    FILE = -1

    def __init__(self, text: str) -> None:
        self._changes, self._scopes = [0], [self.FILE]
        self._namespaces = {self.FILE}
        stack = [self.FILE]
        for brace in lexer.search(text, "{", "}"):
            if brace.text == "}":
                if len(stack) > 1:
                    stack.pop()
            elif before(text, brace).kind == "string":  # extern "C" makes no scope
                stack.append(stack[-1])
            else:
                stack.append(brace.start)
                if any(word.text == "namespace" for word in words_before(text, brace)):
                    self._namespaces.add(brace.start)
            self._changes.append(brace.end)
            self._scopes.append(stack[-1])

    def at(self, offset: int) -> int:
        """Return the offset of the innermost `{`, or FILE."""
        return self._scopes[bisect_right(self._changes, offset) - 1]

    def is_local(self, offset: int) -> bool:
        """Whether an offset is within a function or a structure."""
        return self.at(offset) not in self._namespaces
