"""Compound literals in static initialisers, which become variables.

libclang drops one that is not constant. Within a function, one would not last long enough.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator

from pagelet.porting.dialect import reading
from pagelet.porting.dialect.static_addresses.declarations import Declaration
from pagelet.porting.source import lexer
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.unit import Unit


def edits_for(unit: Unit, every: list[Declaration], errors: list[int]) -> Iterator[Edit]:
    """Name each literal that is pointed at, in the declarations that have errors."""
    errors = sorted(errors)
    for declaration in every:
        if bisect_left(errors, declaration.start) < bisect_left(errors, declaration.end):
            start = declaration.variables[0].location.offset
            yield from _named(unit, declaration, lexer.code(unit.text, start, declaration.end))


def _named(unit: Unit, declaration: Declaration, tokens: Iterator[Token]) -> Iterator[Edit]:
    kept: list[Token] = []  # the tokens so far, with a name in place of each literal
    openers: list[int] = []
    closed: dict[int, int] = {}  # for a `)` in `kept`, the index of its `(`
    code = []
    changes: dict[int, Edit] = {}
    for token in tokens:
        kept.append(token)
        if token.text in reading.OPENERS:
            openers.append(len(kept) - 1)
        elif token.text in reading.CLOSERS and openers:
            opener = closed[len(kept) - 1] = openers.pop()
            if token.text != "}" or kept[opener - 1].text != ")":
                continue
            first = closed[opener - 1]
            words = [word.text for word in kept[first + 1 : opener - 1]]
            if kept[first - 1].text in ("&", ")") or "[" in words:
                name = f"pagelet$literal{kept[first].start}"
                ctype = " ".join(word for word in words if word != "const")
                code.append(f"static __typeof__({ctype}) {name} = {reading.spell(kept[opener:])};")
                changes |= {part.start: Edit(part.start, part.end, "") for part in kept[first:]}
                changes[kept[first].start] = reading.replace(kept[first], name)
                kept[first:] = [kept[first]._replace(text=name)]
    if code:
        yield reading.insert(declaration.start, f"{' '.join(code)} ")
        yield from changes.values()
