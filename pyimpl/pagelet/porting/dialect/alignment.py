"""The `_align` and `__align` modifiers."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from pagelet.porting.dialect import reading
from pagelet.porting.source import lexer
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.unit import Unit

_POWERS = {"byte": 0, "word": 1, "longword": 2, "quadword": 3, "octaword": 4, "page": 16}


def boundary(word: str) -> int | None:
    """Return the bytes that an alignment keyword, or a power of two, stands for."""
    power = int(word) if word.isascii() and word.isdigit() else _POWERS.get(word.lower().strip("_"))
    return None if power is None or power > _POWERS["page"] else 1 << power


def edits_for(unit: Unit) -> Iterator[Edit]:
    """Turn each into an attribute of what is declared."""
    text = unit.text
    for keyword in lexer.search(text, "_align", "__align"):
        rest = list(islice(lexer.code(text, keyword.end), 4))
        if len(rest) < 4 or (rest[0].text, rest[2].text) != ("(", ")"):
            continue
        previous, size = reading.before(text, keyword), boundary(rest[1].text)
        after_type = previous.text in ("}", *reading.TYPE_WORDS, "static", "extern")
        if rest[3].kind != "name" and not (rest[3].text == "*" and after_type):
            continue  # a function of the program's own
        if size is None:
            if rest[1].kind == "number":
                message = (
                    f"{keyword.text} takes a power of two from 0 to 16, or a name such as page"
                )
                unit.report(keyword.start, "align", message, "error")
            continue
        yield from map(reading.replace, (keyword, *rest[:3]))
        place = _type_start(text, previous) or keyword
        yield reading.insert(place.start, f" __attribute__((__aligned__({size}))) ")


def _type_start(text: str, closer: Token) -> Token | None:
    """Return the `struct` of a body that ends here: an attribute after it would resize the type."""
    if closer.text != "}":
        return None
    words = reading.words_before(text, reading.opener_of(text, closer))
    return next((word for word in words[:2] if word.text in reading.TAG_WORDS), None)
