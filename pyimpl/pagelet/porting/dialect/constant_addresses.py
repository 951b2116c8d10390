"""`&` of a constant, by which VAX C passes a number by reference."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pagelet.porting.dialect import reading
from pagelet.porting.dialect.reading import after, before
from pagelet.porting.source import lexer
from pagelet.porting.source.command_line import CXX
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.unit import Unit

_BEFORE_A_CONSTANT = re.compile(r"&[-~(\s]*+(?:[\d.#]|\w*'|sizeof)")
_AS_UNARY = re.compile(rf"(?:[(,=?:{{]|\n|(?:\*|{'|'.join(reading.TYPE_WORDS)})\s*\))[ \t]*\Z")


def edits_for(unit: Unit) -> Iterator[Edit]:
    """Give each such constant a place in memory."""
    starts = (sign.start() for sign in _BEFORE_A_CONSTANT.finditer(unit.text))
    if not any(_AS_UNARY.search(unit.text, at - 200, at) for at in starts):
        return  # as most units do, without the cost of their tokens
    done = 0
    for sign in lexer.search(unit.text, "&"):
        if sign.start >= done and (operand := _constant(unit.text, after(unit.text, sign))):
            done = operand[-1].end
            yield from address_of(unit, sign, operand)


def address_of(unit: Unit, sign: Token, operand: list[Token]) -> Iterator[Edit]:
    """Yield the edits for `&` before a constant, unless it is the binary operator."""
    if not _is_unary(unit.text, sign) or after(unit.text, operand[-1]).text == "[":
        return
    kind = f"__typeof__(+{reading.spell(operand)})"
    if unit.language == CXX:
        start, end = f"const_cast<{kind} *>(&static_cast<const {kind} &>(+ ", "))"
    else:
        start, end = f"(__extension__ &({kind}){{", "})"
    yield reading.replace(sign, start)
    yield reading.insert(operand[-1].end, end)


def _constant(text: str, first: Token) -> list[Token]:
    """Return the tokens of the operand that starts here, if it is a constant."""
    if first.kind in ("number", "character"):
        return [first]
    if first.text in ("-", "~"):
        rest = _constant(text, after(text, first))
        return rest and [first, *rest]
    if first.text == "sizeof" and after(text, first).text == "(":
        rest = reading.group(text, after(text, first))
        return rest and [first, *rest]
    if first.text != "(":
        return []
    found = [first]
    while (token := after(text, found[-1])).text != ")":
        if part := _constant(text, token):
            found += part
        elif len(found) > 1 and token.text in ("+", "-", "*", "/", "%", "|", "&", "^", "<<", ">>"):
            found.append(token)
        else:
            return []
    return [*found, token] if len(found) > 1 else []


def _is_unary(text: str, sign: Token) -> bool:
    previous = before(text, sign)
    if previous.text != ")":
        return previous.text in ("(", ",", "=", "?", ":", "{")
    is_type = before(text, previous).text in ("*", *reading.TYPE_WORDS)
    return is_type and before(text, reading.opener_of(text, previous)).text in ("(", ",", "=")
