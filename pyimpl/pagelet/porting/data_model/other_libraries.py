"""The headers of Linux libraries other than the C library, and their macros.

A macro expands in the program's text, where `long` has 32 bits. One that depends on that is
defined again with Linux's meaning.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from pagelet.porting.data_model import c_library
from pagelet.porting.source import edits, lexer
from pagelet.porting.source.edits import Edit

TWIN = "$linux"
"""What follows the name of a narrow type in that of Linux's own."""

_OWNERS = (b"GNU C Library", b"LLVM Project")
"""Their headers say so at the top. c_library.py has their macros."""
_OF_THE_C_LIBRARY = re.compile(r"/asm(?:-generic)?/|/usr/include/(?:[\w-]+-gnu/)?bits/")
"""The C library's headers include these, some of which name no owner."""
_DEFINITION = re.compile(
    r"^[ \t]*#[ \t]*define[ \t]+(\w+)(\([^)]*\))?((?:.*\\\n)*.*)", re.MULTILINE
)
_LONG_LITERAL = re.compile(r"(0[xX][0-9a-fA-F]+|\d+)([uU]?[lL]|[lL][uU])")
_LONG_BUILT_IN = re.compile(
    r"__builtin_(?:c[lt]z|clrsb|ffs|parity|popcount|[su](?:add|sub|mul))l(?!l)"
)
_NARROW = ("size_t", "ptrdiff_t", "intptr_t", "uintptr_t", *c_library.NARROW_ALIASES)
_MOST, _MOST_UNSIGNED = "9223372036854775807LL", "18446744073709551615ULL"
_LIMITS = {
    **dict.fromkeys(("LONG_MAX", "SSIZE_MAX", "INTPTR_MAX", "PTRDIFF_MAX"), _MOST),
    **dict.fromkeys(("LONG_MIN", "INTPTR_MIN", "PTRDIFF_MIN"), f"(-{_MOST} - 1)"),
    **dict.fromkeys(("ULONG_MAX", "SIZE_MAX", "UINTPTR_MAX"), _MOST_UNSIGNED),
}
_SIGN = re.compile(rf"\d[a-fA-FuU]*[lL]|long|__builtin_|_t\b|sizeof|struct|{'|'.join(_LIMITS)}")
_SIZE_OF_POINTER = re.compile(r"sizeof\s*\([\w\s*]*\*(?=\s*\))")


@cache
def is_another(path: str) -> bool:
    """Whether one of Linux's headers belongs to such a library."""
    try:
        with open(path, "rb") as file:
            top = file.read(2000)
    except OSError:
        return False
    return not _OF_THE_C_LIBRARY.search(path) and not any(owner in top for owner in _OWNERS)


def doubtful_macros(paths: Iterable[str]) -> set[str]:
    """Return those macros of some headers that depend on the sizes in any of their definitions."""
    texts = (Path(path).read_text("latin-1") for path in paths if is_another(path))
    found = (each for text in texts for each in _DEFINITION.findall(text))
    return {name for name, _, body in found if _SIGN.search(body) and any(_widening(body))}


def widened_macros(listing: str, names: set[str]) -> dict[str, str]:
    """Return the heading and the new body of each that needs one. `listing` is from -dM."""
    return {
        name + parameters: edits.apply(body, changes)
        for name, parameters, body in _DEFINITION.findall(listing)
        if name in names and (changes := list(_widening(body)))
    }


def long_words(tokens: Iterable[lexer.Token]) -> Iterator[Edit]:
    """Give 64 bits to each number with an `L`, and each built-in function with an `l`."""
    for token in tokens:
        if token.kind == "number" and _LONG_LITERAL.fullmatch(token.text):
            suffix = "ULL" if "u" in token.text.lower() else "LL"
            yield Edit(token.start, token.end, token.text.rstrip("uUlL") + suffix)
        elif built_in := _LONG_BUILT_IN.match(token.text):
            yield Edit(token.start + built_in.end(), token.start + built_in.end(), "l")


def _widening(body: str) -> Iterator[Edit]:
    tokens = list(lexer.code(body))
    words = ["", *(token.text for token in tokens), ""]
    yield from long_words(tokens)
    yield from (Edit(m.end(), m.end(), "__ptr64") for m in _SIZE_OF_POINTER.finditer(body))
    for before, token, after in zip(words, tokens, words[2:], strict=False):
        if "#" in (before, after):
            continue
        if token.text == "long" and {before, after}.isdisjoint(("long", "double")):
            yield Edit(token.end, token.end, " long")
        elif token.text in (c_library.NARROW_STRUCTS if before == "struct" else _NARROW):
            yield Edit(token.end, token.end, TWIN)
        elif token.text in _LIMITS:
            yield Edit(token.start, token.end, _LIMITS[token.text])
