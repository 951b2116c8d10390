"""Flags and item codes that a service refuses."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import cache
from pkgutil import resolve_name

from pagelet.abi import constants, kinds
from pagelet.abi.item_codes import ItemCodes
from pagelet.porting.calls.analysis import Analysis, Call
from pagelet.porting.check.rules import Rule, nodes
from pagelet.porting.check.rules.objects import DEEPEST, Object
from pagelet.porting.check.rules.values import Values, values_of
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.syntax import Cursor, CursorKind, kind_of
from pagelet.porting.source.unit import Unit

_CODE_PLACE = (2, 2)  # the offset and size of the code, in every form of entry
_WORD = 0xFFFF
_User = tuple[Call, ItemCodes]
"""A call that is given an item code, and the codes of its service."""


def _arguments(analysis: Analysis) -> Iterator[tuple[Call, kinds.Kind, Cursor]]:
    for call in nodes.calls(analysis):
        for kind, given in zip(call.service.arguments.values(), call.arguments, strict=False):
            yield call, kind, given


def _symbols(prefix: str) -> dict[str, int]:
    """Return all the constants of the facility that a prefix starts with."""
    return constants.symbols(prefix.partition("$")[0].lower())


def flags(unit: Unit, analysis: Analysis) -> Iterator[Finding]:
    values = values_of(analysis)
    for call, kind, given in _arguments(analysis):
        if kind.valid is None or kind.shape:  # flags that are passed by reference are not followed
            continue
        if refused := bits_set(values, given) & ~kind.valid & 0xFFFFFFFF:
            message = (
                f"{nodes.title(call)} does not support {_flag_names(kind, refused)}, so the call"
                " fails; leave it out"
            )
            yield nodes.finding(unit, call.start, "unsupported-flag", message, "error")


def bits_set(values: Values, node: Cursor, depth: int = DEEPEST) -> int:
    """Return the bits that an expression is seen to set, on any path."""
    if (value := nodes.number(node)) is not None:
        return value
    bits = 0
    for source in values.sources(node):
        sign, operands = values.operation(source)
        if sign in ("|", "|=") and depth:
            bits |= bits_set(values, operands[0], depth - 1)
            bits |= bits_set(values, operands[1], depth - 1)
        else:
            for value in values.constants(source):
                bits |= value
    return bits


def _flag_names(kind: kinds.Kind, bits: int) -> str:
    symbols = _symbols(kind.notation.prefix)
    masks = [(value, name) for name, value in symbols.items() if "$M_" in name]
    names = []
    for mask in (1 << bit for bit in range(32) if bits >> bit & 1):
        found = [name for value, name in masks if value == mask]
        names.append(found[0] if len(found) == 1 else f"flag {mask:#x}")
    return ", ".join(names)


def items(unit: Unit, analysis: Analysis) -> Iterator[Finding]:
    values = values_of(analysis)
    lists: dict[object, tuple[Object, list[_User]]] = {}
    for call, kind, given in _arguments(analysis):
        if not kind.item_codes or not kind.item_codes.accepted:
            continue
        user = call, kind.item_codes
        if kind.shape == kinds.ITEMS_SHAPE:
            for found in values.objects(given):
                lists.setdefault(found.key, (found, []))[1].append(user)
        else:
            for value in _referenced(values, given):
                yield from _judge(unit, call.start, [user], value & _WORD)
    for found, users in lists.values():
        for node, shift in _codes(values, found):
            for value in values.constants(node):
                yield from _judge(unit, node.location.offset, users, value >> shift & _WORD)


def _referenced(values: Values, pointer: Cursor) -> Iterator[int]:
    """Yield the numbers that a pointer may point at. `&JPI$_PID` has become `&(int){...}`."""
    for found in values.objects(pointer):
        for value in values.held(found):
            yield from values.constants(value)
    for node in pointer.walk_preorder():
        if kind_of(node) in (CursorKind.INIT_LIST_EXPR, CursorKind.CXX_STATIC_CAST_EXPR):
            yield from values.constants([None, *node.get_children()][-1])


def _codes(values: Values, found: Object) -> Iterator[tuple[Cursor, int]]:
    """Yield each expression that holds an item code of a list, and the bit at which it starts."""
    if not found.path and (braces := values.braces(found.variable)):
        for offset, size, value in nodes.initialised(found.variable.type, braces):
            if size == 2 and offset % 4 == 2:
                yield value, 0
            elif (offset, size) == (0, 4) and values.operation(nodes.bare(value))[0] in ("|", "+"):
                yield value, 16
    for write in values.mentions.writes(found.variable):
        if write.operator == "=" and write.path[: len(found.path)] == found.path:
            for target, value in filter(None, [values.sides(write)]):
                field = nodes.bare(target).referenced
                if field is None or kind_of(field) != CursorKind.FIELD_DECL:
                    continue
                if (field.get_field_offsetof() // 8, field.type.get_size()) == _CODE_PLACE:
                    yield value, 0


def _judge(unit: Unit, offset: int, users: list[_User], code: int) -> Iterator[Finding]:
    """Report a code that none of the services that are given its list can answer."""
    if code in (0, _WORD) or any(code in accepted(codes) for _, codes in users):
        return
    call, codes = users[0]
    names = (n for n, value in _symbols(codes.prefix).items() if value == code and "$_" in n)
    message = (
        f"{nodes.title(call)} does not support {next(names, f'item code {code}')}, so the whole"
        " request fails; remove the item, or get the value from Linux"
    )
    yield nodes.finding(unit, offset, "unsupported-item", message, "error")


@cache
def accepted(codes: ItemCodes) -> Collection[int]:
    """Return the item codes that a service answers."""
    parts = [resolve_name(f"pagelet.{path}") for path in codes.accepted]
    return {code for part in parts for code in ([part] if isinstance(part, int) else part)}


RULES = (
    Rule("unsupported-flag", "error", "A flag that the service refuses", flags),
    Rule("unsupported-item", "error", "An item code that the service cannot answer", items),
)
