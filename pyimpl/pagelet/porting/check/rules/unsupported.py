"""Flags and item codes that a service refuses. Only what is certain is an error."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from pkgutil import resolve_name
from typing import NamedTuple

from pagelet.abi import constants, kinds
from pagelet.abi.item_codes import ItemCodes
from pagelet.porting.calls.analysis import Analysis, Call
from pagelet.porting.check.rules import Rule, item_lists, nodes
from pagelet.porting.check.rules.bits import bits_of
from pagelet.porting.check.rules.objects import Object
from pagelet.porting.check.rules.values import Values, values_of
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.syntax import Cursor
from pagelet.porting.source.unit import Unit

_WORD = 0xFFFF
_MOST_USERS = 4  # of the calls after an entry, those that are asked whether it reaches them


class _User(NamedTuple):
    """A call that is given a list, the codes of its service, and the list as it is there."""

    call: Call
    codes: ItemCodes
    found: Object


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
        bits = bits_of(values, given)
        refused = bits.sometimes & ~kind.valid & 0xFFFFFFFF
        if not refused or values.control.is_dead(call.start):
            continue
        if certain := refused & bits.certain:
            message = f"{_flag_names(kind, certain)}, so the call fails; leave it out"
        else:
            message = f"{_flag_names(kind, refused)}, and fails if it is set here; leave it out"
        message = f"{nodes.title(call)} does not support {message}"
        severity = "error" if certain else "warning"
        yield nodes.finding(unit, call.start, "unsupported-flag", message, severity)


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
    lists: dict[object, list[_User]] = {}
    for call, kind, given in _arguments(analysis):
        if not (codes := kind.item_codes) or not codes.accepted:
            continue
        if kind.shape == kinds.ITEMS_SHAPE:
            for found in values.objects(given):
                lists.setdefault(found.key, []).append(_User(call, codes, found))
            continue
        for value, is_certain in item_lists.referenced(values, given):
            if _is_refused(value & _WORD, [codes]) and not values.control.is_dead(call.start):
                yield _refusal(unit, call.start, call, codes, value & _WORD, is_certain)
    for users in lists.values():
        yield from _listed(unit, values, users)


def _listed(unit: Unit, values: Values, users: list[_User]) -> Iterator[Finding]:
    """Report each code of a list that none of the services that are given the list can answer."""
    families = {user.codes for user in users}
    starts = [user.call.start for user in users]
    for entry in item_lists.entries(values, users[0].found):
        offset = entry.value.location.offset
        codes = [number >> entry.shift & _WORD for number in values.constants(entry.value)]
        for code in (code for code in codes if _is_refused(code, families)):
            index = bisect_left(starts, offset)
            nearest = users[index : index + _MOST_USERS] or users[-1:]
            verdicts = [(item_lists.is_given(values, entry, user.found), user) for user in nearest]
            if given := [pair for pair in verdicts if pair[0] is not None]:
                is_certain, user = max(given, key=lambda pair: bool(pair[0]))
                is_certain = bool(is_certain and bits_of(values, entry.value).certain)
                yield _refusal(
                    unit, offset, user.call, user.codes, code, is_certain and len(codes) == 1
                )


def _is_refused(code: int, families: Iterable[ItemCodes]) -> bool:
    return code not in (0, _WORD) and not any(code in accepted(codes) for codes in families)


def _refusal(
    unit: Unit, offset: int, call: Call, codes: ItemCodes, code: int, is_certain: bool
) -> Finding:
    names = (n for n, value in _symbols(codes.prefix).items() if value == code and "$_" in n)
    message = (
        f"{nodes.title(call)} does not support {next(names, f'item code {code}')}, so the whole"
        f" request fails{'' if is_certain else ' if it has that item'}; remove the item, or get"
        " the value from Linux"
    )
    severity = "error" if is_certain else "warning"
    return nodes.finding(unit, offset, "unsupported-item", message, severity)


@cache
def accepted(codes: ItemCodes) -> Collection[int]:
    """Return the item codes that a service answers."""
    parts = [resolve_name(f"pagelet.{path}") for path in codes.accepted]
    return {code for part in parts for code in ([part] if isinstance(part, int) else part)}


RULES = (
    Rule("unsupported-flag", "error", "A flag that the service refuses", flags),
    Rule("unsupported-item", "error", "An item code that the service cannot answer", items),
)
