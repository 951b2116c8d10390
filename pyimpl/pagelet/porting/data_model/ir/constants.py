"""Types and constants: a short pointer within an array or a structure becomes an `i32`."""

from __future__ import annotations

import re
from collections.abc import Callable

from pagelet.porting.data_model.ir import tokens
from pagelet.porting.data_model.ir.tokens import LONG, SHORT, Group, Item, Unknown

Defer = Callable[[tuple[int, ...], str], bool]
"""Is given an address in static data, by its place and as an `i32`. True has it start as zero."""

# Matches, at least, every line that `rewritten` changes.
_CONCERNED = re.compile(r"ptr ?[]}>]|[{<][^}>]*\bptr\b|(?:ptr|cast|inbounds|nuw|nusw) \(")
_ARITHMETIC = ("add", "sub", "xor", "ptrtoint")
_EXPRESSIONS = ("getelementptr", "inttoptr", "addrspacecast", "bitcast")
_FLAGS = ("inbounds", "nuw", "nusw")


def rewritten(line: str) -> str:
    """Return a line with its types and constant expressions as x86-64 needs them."""
    may_be = " (" in line or "]" in line or "{" in line or "<" in line
    if not (may_be and _CONCERNED.search(line)):
        return line
    group = tokens.parse(line)
    group.items = [_item(item, (), None) for item in group.items]
    return tokens.spell_group(group)


def initial_value(item: Item, defer: Defer) -> Item:
    """Return a type, or a type and a constant, as it lies in memory."""
    return _in_memory(item, (), defer)


def _in_memory(item: Item, place: tuple[int, ...], defer: Defer | None) -> Item:
    if len(item) > 2 and item[1] == "x":
        return [*item[:2], *_in_memory(item[2:], place, None)]
    item = _item(item, place, defer)
    if item[:1] == [SHORT]:
        item = ["i32", *_as_longword(item[1:])]
    if defer and item[:1] == ["i32"] and len(item) > 2 and defer(place, tokens.spell(item[1:])):
        return ["i32", "0"]
    return item


def _item(item: Item, place: tuple[int, ...], defer: Defer | None) -> Item:
    done: Item = []
    for node in item:
        if isinstance(node, str):
            done.append(node)
        elif node.opener == "(":
            node.items = [_item(inner, place, None) for inner in node.items]
            _add_operands(done, node)
        else:
            node.items = [_in_memory(x, (*place, i), defer) for i, x in enumerate(node.items)]
            done.append(node)
    return done


def _add_operands(done: Item, operands: Group) -> None:
    """Put a parenthesis after the words that lead to it, which may make a constant expression."""
    start = len(done) - 1
    while start > 0 and done[start] in _FLAGS:
        start -= 1
    operator, first = done[start] if done else "", operands.items[0]
    if operator not in _EXPRESSIONS:
        done.append(operands)
    elif operator == "getelementptr":
        operands.items[0] = ["i32"] if first == [SHORT] else first
        done[start + 1 :] = [operands]
    elif operator == "inttoptr":
        if first[0] == "i32":
            _widen(first)
        done.append(operands)
    elif first[0] in (SHORT, LONG):
        value = first[1:-2]
        number = _as_longword(value) if first[-1] == SHORT else value
        is_cut = len(number) == 1 and _is_number(number[0]) and number != ["0"]
        done[start:] = (
            tokens.parse(f"inttoptr (i64 {number[0]} to ptr)").items[0] if is_cut else value
        )
    else:
        done.append(operands)


def _widen(number: Item) -> None:
    """Make an `i32` constant an `i64`. A literal is printed with its sign, which thus extends."""
    operands = next((node for node in number if isinstance(node, Group)), None)
    if operands and number[1] not in _ARITHMETIC:
        raise Unknown("a constant that is cast to a pointer")
    number[0] = "i64"
    if operands and number[1] == "ptrtoint":
        operands.items[0][-1] = "i64"
    elif operands:
        for operand in operands.items:
            _widen(operand)


def _as_longword(value: Item) -> Item:
    """Return the `i32` constant for a pointer constant."""
    if not value or value[0] in ("undef", "poison", "zeroinitializer"):
        return value
    if value == ["null"]:
        return ["0"]
    if value[0] == "inttoptr" and isinstance(value[1], Group):
        number = value[1].items[0][1]
        if isinstance(number, str) and _is_number(number):
            return [str((int(number) + (1 << 31)) % (1 << 32) - (1 << 31))]
    cast = Group("(", " ")
    cast.items = [[SHORT, *value, "to", "i32"]]
    return ["ptrtoint", cast]


def _is_number(node: str | Group) -> bool:
    return isinstance(node, str) and node.lstrip("-").isdigit()
