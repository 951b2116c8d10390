"""`globalvalue`: a name for a number that the linker supplies.

A VMS constant, or a value that the unit defines, becomes an enumerator. Any other is read from the
constant `globalvalue$NAME`, which the unit that defines it exports.
"""

from __future__ import annotations

import os
from collections import namedtuple
from collections.abc import Iterator
from functools import cache

from pagelet.abi import constants
from pagelet.porting.dialect import constant_addresses, reading, storage
from pagelet.porting.source import lexer
from pagelet.porting.source.command_line import CXX
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.unit import Unit


class _Value(namedtuple("_Value", "name type initializer")):
    """One declarator. Its name is a token; the others are text."""


def edits_for(unit: Unit) -> Iterator[Edit]:
    """Replace each declaration."""
    text = unit.text
    declarations = [
        (keyword, tokens, list(_values(unit, tokens)))
        for keyword in storage.keywords(unit, "globalvalue")
        if (tokens := _declaration(text, keyword))
    ]
    if not declarations:
        return
    scopes = reading.Scopes(text)
    values = [value for *_, declared in declarations for value in declared]
    own = {value.name.text.upper(): value.initializer for value in values if value.initializer}
    seen, exports = set(), {}
    for keyword, tokens, declared in declarations:
        code = []
        for value in declared:
            name, key = value.name.text, value.name.text.upper()
            if value.initializer:
                exports[key] = value.initializer if scopes.at(keyword.start) >= 0 else name
            if (place := (scopes.at(keyword.start), name)) not in seen:
                seen.add(place)
                code.append(_declare(value, own.get(key) or _vms_value(key)))
        yield from map(reading.replace, tokens)
        yield reading.insert(tokens[0].start, " ".join(code))
    if exports:
        yield unit.epilogue(" ".join(_export(unit, *item) for item in exports.items()))
    for use in lexer.search(text, *{value.name.text for value in values if "$" in value.name.text}):
        if (sign := reading.before(text, use)).text == "&":
            yield from constant_addresses.address_of(unit, sign, [use])


def _declaration(text: str, keyword: Token) -> list[Token]:
    rest = reading.statement(text, keyword.start)
    return rest and [*reversed(reading.words_before(text, keyword)), *rest]


def _values(unit: Unit, declaration: list[Token]) -> Iterator[_Value]:
    kind = "unsigned" if any(token.text == "unsigned" for token in declaration[:4]) else "int"
    for declarator in reading.split(declaration[:-1], ","):
        left, *right = reading.split(declarator, "=")
        if not left or left[-1].kind == "number" or left[-1].text == ")":
            continue  # a macro of that name gives the value already
        if left[-1].kind != "name" or any(token.text in ("*", "{") for token in left):
            message = (
                "a globalvalue must be an integer; declare it as int, and cast where it is used"
            )
            unit.report(left[-1].start, "globalvalue", message, "error")
        else:
            yield _Value(left[-1], kind, reading.spell(right[0]) if right else "")


def _declare(value: _Value, number: str | None) -> str:
    name = value.name.text
    if number:
        return f"__extension__ enum {{ {name} = ({value.type})({number}) }};"
    return f'extern const {value.type} {name} __asm__("globalvalue${name.upper()}");'


def _export(unit: Unit, name: str, number: str) -> str:
    """Return a weak definition, since a header may give it to many units."""
    linkage = 'extern "C" ' if unit.language == CXX else ""
    return f"{linkage}const int globalvalue${name} __attribute__((__weak__)) = (int)({number});"


def _vms_value(name: str) -> str | None:
    value = _symbols(name.partition("$")[0].lower()).get(name)
    return None if value is None else hex(value)


@cache
def _symbols(prefix: str) -> dict[str, int]:
    known = prefix[:1].isalpha() and os.path.isfile(f"{constants.__path__[0]}/{prefix}.py")
    return constants.symbols(prefix) if known else {}
