"""Addresses of P2 space that are cut to 32 bits."""

from __future__ import annotations

from collections.abc import Iterator

from pagelet.abi.constants import va
from pagelet.porting.calls.analysis import Analysis, Call
from pagelet.porting.check.rules import Rule, nodes
from pagelet.porting.check.rules.bits import bits_set
from pagelet.porting.check.rules.mentions import ESCAPES
from pagelet.porting.check.rules.objects import Object
from pagelet.porting.check.rules.spread import Spread
from pagelet.porting.check.rules.values import Values, values_of
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.syntax import Cursor, Type, TypeKind, kind_of
from pagelet.porting.source.unit import Unit

_HOLDERS = (TypeKind.INT, TypeKind.UINT, TypeKind.LONG, TypeKind.ULONG, TypeKind.POINTER)
"""What may have 32 bits, and be meant to hold a whole address."""
_LOW_BITS_ONLY = ("&", "%", "-")
"""What takes an offset from an address, and may rightly do so in 32 bits."""


def truncated(unit: Unit, analysis: Analysis) -> Iterator[Finding]:
    values = values_of(analysis)
    spread: Spread[Call] = Spread(values, least_size=8)
    for call in nodes.calls(analysis):
        if (result := _high_result(values, call)) is not None:
            spread.fill(call, result, call)
    for call, forms, consumer, _ in spread.uses():
        is_short = [_is_short(form.type.get_canonical()) for form in forms]
        if any(is_short) and not is_short[0] and consumer not in _LOW_BITS_ONLY:
            offset = forms[0].location.offset
            if not _takes_high_half(unit.text, forms[0]):
                message = (
                    f"the address from {nodes.cited(unit, call, offset)} can"
                    " lie above 4 GB, and is cut to 32 bits here; keep it in a 64-bit pointer or"
                    " an unsigned __int64"
                )
                yield nodes.finding(unit, offset, "truncated-address", message)


def _is_short(ctype: Type) -> bool:
    return kind_of(ctype) in _HOLDERS and ctype.get_size() == 4


def _takes_high_half(text: str, value: Cursor) -> bool:
    """Whether the code nearby shifts the same value by 32, to keep both halves."""
    start, end = value.extent.start.offset, value.extent.end.offset
    near = "".join(text[max(start - 200, 0) : end + 200].split()).replace(")", "")
    return f"{''.join(text[start:end].split())}>>32" in near


def _high_result(values: Values, call: Call) -> Cursor | None:
    """Return the argument through which a call returns an address that may be in P2."""
    name = call.service.name
    if name in ("lib$get_vm_64", "lib$get_vm_page_64"):
        return nodes.argument(call, "base_address")
    if name == "sys$create_region_64":
        return None if _makes_low_region(values, call) else nodes.argument(call, "return_va_64")
    if (region := nodes.argument(call, "region_id_64")) is None:
        return None
    if any(_is_low(values, found) for found in values.objects(region)):
        return None
    return nodes.argument(call, "return_va_64")


def _makes_low_region(values: Values, call: Call) -> bool:
    """Whether the flags may ask for P0 or P1."""
    flags = nodes.argument(call, "flags")
    if flags is None or not values.constants(flags):
        return flags is not None
    return bool(bits_set(values, flags) & (va.M_P0_SPACE | va.M_P1_SPACE))


def _is_low(values: Values, region: Object) -> bool:
    """Whether a region id is seen to be P0's, P1's, or that of a region made in one of them."""
    given = []
    if write := next(values.reaching(region), None):
        if write.operator == ESCAPES:
            passed = values.mentions.passed(write.offset)
            return passed is not None and _makes_low_region(values, passed[0])
        given = values.sides(write)[1:]
    if not given and (braces := values.braces(region.variable)):
        given = [value for _, _, value in nodes.initialised(region.variable.type, braces)][:1]
    ids = [value for node in given or values.held(region) for value in values.constants(node)]
    return any(value in (va.C_P0, va.C_P1) for value in ids)


RULES = (Rule("truncated-address", "warning", "A 64-bit address kept in 32 bits", truncated),)
