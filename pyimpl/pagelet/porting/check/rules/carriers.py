"""The names by which an address passes from one unit to another."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from pagelet.porting.check.rules.spread import Origin, Spread
from pagelet.porting.check.rules.values import Values
from pagelet.porting.source.syntax import Cursor, CursorKind, kind_of

VALUE, PARTS, OUTPUT, INPUT = "value", "parts", "output", "input"


class Carrier(NamedTuple):
    """A variable or function that has the address, or one of a function's parameters."""

    name: str
    role: str
    """Whether the address is its VALUE or in its PARTS, or is an OUTPUT or INPUT of it."""
    position: int = 0
    """The parameter's index."""


def exported(spread: Spread[Origin]) -> Iterator[tuple[Carrier, Origin]]:
    """Yield the carriers that have an address that has been followed through its unit."""
    for holder, origin in spread.holders:
        if _is_shared(holder):
            yield Carrier(holder.spelling, VALUE), origin
    for holder, origin in spread.aggregates:
        if _is_shared(holder):
            yield Carrier(holder.spelling, PARTS), origin
        elif kind_of(holder) == CursorKind.PARM_DECL and _is_shared(
            owner := holder.semantic_parent
        ):
            parameters = list(owner.get_arguments())
            if holder in parameters:
                yield Carrier(owner.spelling, OUTPUT, parameters.index(holder)), origin
    for function, position, origin in spread.handed_on:
        if _is_shared(function) and not function.location.is_in_system_header:
            yield Carrier(function.spelling, INPUT, position), origin


def receive(values: Values, spread: Spread[Origin], given: dict[Carrier, Origin]) -> None:
    """Start to follow the addresses that other units hand to this one."""
    tree = values.tree
    for (name, role, position), origin in given.items():
        offsets = values.mentions.everywhere(name)
        named = (tree.at(offset).referenced for offset in offsets)
        shared = next(
            (n for n in named if n is not None and n.spelling == name and _is_shared(n)), None
        )
        if shared is None:
            continue
        if role in (VALUE, PARTS):
            spread.add(shared, origin, role == PARTS)
        elif role == INPUT and (function := shared.get_definition()) is not None:
            for parameter in list(function.get_arguments())[position : position + 1]:
                spread.add(parameter, origin)
        elif role == OUTPUT:
            for call in (tree.at(max(tree.text.find("(", at), at)) for at in offsets):
                if kind_of(call) == CursorKind.CALL_EXPR and call.spelling == name:
                    for pointer in list(call.get_arguments())[position : position + 1]:
                        spread.fill(origin, pointer)


def _is_shared(declaration: Cursor) -> bool:
    is_named = kind_of(declaration) in (CursorKind.VAR_DECL, CursorKind.FUNCTION_DECL)
    return is_named and bool(declaration.linkage.name == "EXTERNAL")
