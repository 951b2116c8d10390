"""Flags and item codes that a service refuses."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import cache

from pagelet.abi import constants
from pagelet.abi.table import all_flags, family
from pagelet.porting.calls.analysis import Analysis, Call
from pagelet.porting.check.rules import Rule, nodes
from pagelet.porting.check.rules.objects import DEEPEST, Object
from pagelet.porting.check.rules.values import Values, values_of
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.syntax import Cursor, CursorKind, kind_of
from pagelet.porting.source.unit import Unit

_FLAG_PREFIXES = {
    "memory.address_space": "va",
    "memory.regions": "va",
    "memory.buffer_objects": "cbo",
    "sections.updates": "updflg",
    "processes.creation": "prc",
}
_ITEM_PREFIXES = {
    **dict.fromkeys(("sys$getjpi", "sys$getjpiw", "lib$getjpi"), "jpi"),
    **dict.fromkeys(("sys$getsyi", "sys$getsyiw", "lib$getsyi"), "syi"),
    **dict.fromkeys(("sys$crelnm", "sys$trnlnm"), "lnm"),
    "sys$process_scan": "pscan",
}
_CODE_PLACE = (2, 2)  # the offset and size of the code, in every form of entry
_WORD = 0xFFFF
_valid_flags = cache(all_flags)


def flags(unit: Unit, analysis: Analysis) -> Iterator[Finding]:
    values = values_of(analysis)
    for call in nodes.calls(analysis):
        valid = _valid_flags().get(call.service.name)
        given = nodes.argument(call, "flags", "updflg", "stsflg")
        if valid is None or given is None:
            continue
        if refused := bits_set(values, given) & ~valid & 0xFFFFFFFF:
            message = (
                f"{nodes.title(call)} does not support {_flag_names(call, refused)}, so the call"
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


def _flag_names(call: Call, bits: int) -> str:
    prefix = next((p for name, p in _FLAG_PREFIXES.items() if call.service in family(name)), "sec")
    masks = [(value, name) for name, value in constants.symbols(prefix).items() if "$M_" in name]
    names = []
    for mask in (1 << bit for bit in range(32) if bits >> bit & 1):
        found = [name for value, name in masks if value == mask]
        names.append(found[0] if len(found) == 1 else f"flag {mask:#x}")
    return ", ".join(names)


def items(unit: Unit, analysis: Analysis) -> Iterator[Finding]:
    values = values_of(analysis)
    lists: dict[object, tuple[Object, list[Call]]] = {}
    for call in nodes.calls(analysis):
        if call.service.name not in _ITEM_PREFIXES:
            continue
        if (code := nodes.argument(call, "item_code")) is not None:
            for value in _referenced(values, code):
                yield from _judge(unit, call.start, [call], value & _WORD)
        elif (given := nodes.argument(call, "itmlst")) is not None:
            for found in values.objects(given):
                lists.setdefault(found.key, (found, []))[1].append(call)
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


def _judge(unit: Unit, offset: int, users: list[Call], code: int) -> Iterator[Finding]:
    """Report a code that none of the services that are given its list can answer."""
    if code in (0, _WORD) or any(code in _supported(call.service.name) for call in users):
        return
    prefix = _ITEM_PREFIXES[users[0].service.name]
    names = (n for n, value in constants.symbols(prefix).items() if value == code and "$_" in n)
    message = (
        f"{nodes.title(users[0])} does not support {next(names, f'item code {code}')}, so the whole"
        " request fails; remove the item, or get the value from Linux"
    )
    yield nodes.finding(unit, offset, "unsupported-item", message, "error")


@cache
def _supported(service: str) -> Collection[int]:
    from pagelet.processes.information import criteria, process_items, system_items
    from pagelet.services.logical_names import items as logical

    return {
        "jpi": {*process_items.ITEMS, process_items.CONTROL_FLAGS},
        "syi": set(system_items.ITEMS),
        "pscan": {*criteria.ITEMS, *criteria.CONTROLS},
        "lnm": set(logical.CRELNM_CODES if service == "sys$crelnm" else logical.TRNLNM_CODES),
    }[_ITEM_PREFIXES[service]]


RULES = (
    Rule("unsupported-flag", "error", "A flag that the service refuses", flags),
    Rule("unsupported-item", "error", "An item code that the service cannot answer", items),
)
