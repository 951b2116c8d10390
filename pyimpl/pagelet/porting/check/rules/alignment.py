"""Constant addresses and lengths that are not whole pages."""

from __future__ import annotations

from collections.abc import Iterator

from pagelet import settings
from pagelet.abi.constants import sec, va
from pagelet.porting.calls.analysis import Analysis, Call
from pagelet.porting.check.rules import Rule, nodes
from pagelet.porting.check.rules.bits import bits_set
from pagelet.porting.check.rules.values import Ends, Values, values_of
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.syntax import Cursor
from pagelet.porting.source.unit import Unit

PAGELET = va.C_PAGELET_SIZE
_SIZES = ("length_64", "map_length_64", "section_offset_64", "file_offset_64")
MAPPING = ("sys$crmpsc", "sys$mgblsc")
WIDENING = ("sys$cretva", "sys$deltva", "sys$setprt")
"""Those that do harm to the neighbours with which a range shares its pages."""


def units(call: Call) -> Iterator[tuple[str, Cursor, int]]:
    """Yield each argument that must be a multiple of something, with its name and that unit."""
    conditions, page = call.service.conditions, settings.page_size()
    for name, node in zip(call.service.arguments, call.arguments, strict=False):
        if name == "start_va_64" and "VA_NOTPAGALGN" in conditions:
            yield name, node, page
        elif name in _SIZES and "LEN_NOTBLKMULT" in conditions:
            yield name, node, PAGELET
        elif name in _SIZES and ("LEN_NOTPAGMULT" in conditions or call.service.rounding):
            yield name, node, page


def placed_ranges(values: Values, call: Call) -> list[Ends]:
    """Return the ends of a call's `inadr`, unless SEC$M_EXPREG may make it a dummy."""
    if call.service.name in MAPPING:
        flags = nodes.argument(call, "flags")
        if flags is None or bits_set(values, flags) & sec.M_EXPREG or not values.constants(flags):
            return []
    elif call.service.name not in WIDENING:
        return []
    return values.ends(nodes.argument(call, "inadr"))


def unaligned(unit: Unit, analysis: Analysis) -> Iterator[Finding]:
    values = values_of(analysis)
    for call in nodes.calls(analysis):
        for message in (*_unaligned_numbers(values, call), *_unaligned_range(values, call)):
            yield nodes.finding(unit, call.start, "unaligned", message)


def _unaligned_numbers(values: Values, call: Call) -> Iterator[str]:
    outcome = "the call fails"
    if call.service.rounding:
        outcome = f"Pagelet {call.service.rounding}, but the reference manual refuses it"
    for name, node, size in units(call):
        for value in [value for value in values.constants(node) if value % size][:1]:
            shown = f"{value & (1 << 64) - 1:#x}" if name == "start_va_64" else value
            whole = "block" if size == PAGELET else "page"
            nearest = f"{value & -size:#x}" if name == "start_va_64" else -(-value // size) * size
            yield (
                f"{name} {shown} of {nodes.title(call)} is not a multiple of the {size}-byte"
                f" {whole}: {outcome}; use {nearest}"
            )


def _unaligned_range(values: Values, call: Call) -> Iterator[str]:
    page, is_exact = settings.page_size(), call.service.name in MAPPING
    for first, second in placed_ranges(values, call):
        ends = [values.constants(first), values.constants(second)]
        if any(len(end) != 1 for end in ends):
            continue
        low, high = sorted(end[0] & 0xFFFFFFFF for end in ends)
        # One address twice, or the start of the last page, is a usual way to name whole pages.
        names_pages = low == high or (low % page == 0 and (high % page == 0))
        if (low % page or (high + 1) % page) and (is_exact or not names_pages):
            result = "the call fails" if is_exact else "the rest of its pages is changed too"
            yield (
                f"the range {low:#x} to {high:#x} of {nodes.title(call)} is not whole pages of"
                f" {page} bytes: {result}; use {low & -page:#x} to {high | page - 1:#x}"
            )


RULES = (
    Rule("unaligned", "warning", "A constant address or length that is not whole pages", unaligned),
)
