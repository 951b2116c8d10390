"""The storage classes `globaldef` and `globalref`, and the modifiers `noshare` and `readonly`."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from pagelet.porting.dialect import reading
from pagelet.porting.dialect.reading import after, before, insert, replace
from pagelet.porting.source import lexer
from pagelet.porting.source.command_line import CXX
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.unit import Unit

_CLASSES = ("static", "extern", "globaldef", "globalref", "globalvalue", "auto", "register")
_AFTER_A_NAME = (
    *("__attribute__", "__attribute", "asm", "__asm", "__asm__", "final"),
    *("and", "or", "xor", "bitand", "bitor", "not_eq", "and_eq", "or_eq", "xor_eq"),
)


def keywords(unit: Unit, *words: str) -> list[Token]:
    """Return where these words are keywords. A program may also use them as names."""
    text = unit.text
    found, types = [], set()
    for token in lexer.search(text, *words):
        previous, following = before(text, token), after(text, token)
        if previous.text in (*reading.TAG_WORDS, "using", "typename"):
            if unit.language == CXX:
                types.add(token.text)
        elif (
            (following.kind == "name" and following.text not in _AFTER_A_NAME)
            or _psect(text, token)
            or (following.text == "*" and previous.text in (*reading.TYPE_WORDS, *_CLASSES))
        ):
            found.append(token)
        elif following.text == ";" and _in_typedef(text, token):
            types.add(token.text)
        elif token.text == "globalvalue" and following.text == "(" and previous.kind == "name":
            types.add(token.text)  # a function
        elif token.text == "globalvalue" and (following.kind == "number" or following.text == "("):
            found.append(token)  # a header's macro has replaced the name
    return [token for token in found if token.text not in types]


def _in_typedef(text: str, name: Token) -> bool:
    depth = 0
    for token in lexer.backward(text, name.start):
        depth += (token.text in reading.CLOSERS) - (token.text in reading.OPENERS)
        if depth < 0 or (depth == 0 and token.text in (";", "typedef")):
            return bool(token.text == "typedef")
    return False


def _psect(text: str, keyword: Token) -> list[Token]:
    """Return the `{"name"}` of a program section after a keyword, if there is one."""
    rest = list(islice(lexer.code(text, keyword.end), 4))
    shape = [token.text if token.kind == "punctuator" else token.kind for token in rest]
    return rest[:3] if shape == ["{", "string", "}", "name"] else []


def modifiers(unit: Unit) -> Iterator[Edit]:
    """Make `readonly` objects constant. No data is shared, so `noshare` holds already."""
    text = unit.text
    for keyword in keywords(unit, "readonly", "noshare"):
        yield from map(replace, _psect(text, keyword))
        if keyword.text == "noshare":
            yield replace(keyword)
            continue
        # It is the pointer that is read-only, and not what it points at.
        declarators = reading.split(reading.statement(text, keyword.end)[:-1], ",")
        stars = [_last_star(declarator) for declarator in declarators]
        yield replace(keyword, "" if any(stars) else "const")
        yield from (insert(star.end, " const ") for star in stars if star)


def _last_star(declarator: list[Token]) -> Token | None:
    star, previous = None, reading.NOTHING
    for depth, token in reading.nested(declarator):
        if depth == 0 and token.text in ("=", "["):
            break
        if token.text == "*" and (depth == 0 or (depth == 1 and previous.text == "(")):
            star = token
        previous = token
    return star


def classes(unit: Unit) -> Iterator[Edit]:
    """Make `globaldef` a definition that other units see, and `globalref` a reference to one."""
    text = unit.text
    found = keywords(unit, "globaldef", "globalref")
    scopes = reading.Scopes(text if any(word.text == "globaldef" for word in found) else "")
    for keyword in found:
        psect = _psect(text, keyword)
        yield from map(replace, psect)
        rest = reading.statement(text, (psect or [keyword])[-1].end)
        whole = [*reversed(reading.words_before(text, keyword)), *rest]
        # In C++ a constant is private to its unit unless it is `extern`.
        constant = unit.language == CXX and {"const", "="} <= {token.text for token in whole}
        linkage = "extern" if constant else ""
        if keyword.text == "globalref":
            yield replace(keyword, "extern")
        elif scopes.is_local(keyword.start):
            yield replace(keyword, "extern")
            yield from _without_initializers(rest[:-1])
            yield unit.epilogue(f"{linkage} {reading.spell(whole)}")
        else:
            yield replace(keyword, linkage)


def _without_initializers(declaration: list[Token]) -> Iterator[Edit]:
    for declarator in reading.split(declaration, ","):
        yield from map(replace, declarator[len(reading.split(declarator, "=")[0]) :])
