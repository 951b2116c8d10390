"""Types that have changed since VMS, laid over a section. `program.sections` gives the verdict."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from pagelet.porting.calls import cells
from pagelet.porting.calls.analysis import Analysis, Call
from pagelet.porting.check.rules import Rule, nodes
from pagelet.porting.check.rules.alignment import placed_ranges
from pagelet.porting.check.rules.carriers import Carrier, exported, receive
from pagelet.porting.check.rules.overmapping import bases
from pagelet.porting.check.rules.section_kinds import EITHER, FILE, Section, section_of
from pagelet.porting.check.rules.spread import Spread
from pagelet.porting.check.rules.values import Values, values_of
from pagelet.porting.source.syntax import Cursor, CursorKind, Type, TypeKind, kind_of
from pagelet.porting.source.unit import Place, Unit

_GROWN = (TypeKind.LONG, TypeKind.ULONG, TypeKind.POINTER)
_FLOATING = (TypeKind.FLOAT, TypeKind.DOUBLE, TypeKind.LONGDOUBLE, TypeKind.COMPLEX)


class Overlay(NamedTuple):
    """A type through which a section is seen, and what is wrong if the section is a file."""

    place: Place
    name: str
    fault: str
    section: Section


class Overlays(NamedTuple):
    """What one unit does with sections."""

    found: list[Overlay]
    created: list[Section]
    """Its global sections."""
    carriers: dict[Carrier, Section]
    """How a section's address leaves the unit."""


def overlays(unit: Unit, analysis: Analysis, incoming: dict[Carrier, Section]) -> Overlays:
    """Follow the addresses of a unit's sections, and those that other units hand to it."""
    values = values_of(analysis)
    calls = [
        (c, section) for c in nodes.calls(analysis) if (section := section_of(unit, values, c))
    ]
    created = [s for _, s in calls if s.kind != EITHER and s.name is not None]
    result = Overlays([], created, {})
    faults: dict[str, str] = {}
    for kind in (FILE, EITHER):
        own = [(call, section) for call, section in calls if section.kind == kind]
        given = {carrier: section for carrier, section in incoming.items() if section.kind == kind}
        if not own and not given:
            continue
        spread: Spread[Section] = Spread(values, least_size=4)
        receive(values, spread, given)
        seen = set()
        for section, node, ctype in _laid_over(values, spread, own):
            if ctype is None:
                continue
            if (name := ctype.spelling.removeprefix("const ")) not in faults:
                faults[name] = _fault(ctype, unit.is_vms_model)
            if faults[name] and (name, section.name) not in seen:
                seen.add((name, section.name))
                place = unit.place(node.location.offset)
                result.found.append(Overlay(place, name, faults[name], section))
        for carrier, section in exported(spread):
            result.carriers.setdefault(carrier, section)
    return result


def _laid_over(
    values: Values, spread: Spread[Section], calls: list[tuple[Call, Section]]
) -> Iterator[tuple[Section, Cursor, Type | None]]:
    """Yield each type through which the program looks at the calls' sections."""
    for call, section in calls:
        if (result := nodes.argument(call, "retadr", "return_va_64")) is not None:
            spread.fill(section, result, call)
        for first, _ in placed_ranges(values, call):
            for base in () if first is None else bases(values, first):
                yield section, first, base.node.type if base.is_variable else None
    for use in sorted(spread.uses(), key=lambda use: use.forms[0].location.offset):
        for form in use.forms:
            yield use.origin, form, nodes.pointee(form.type)
        if kind_of(use.parent) == CursorKind.CALL_EXPR and use.parent.spelling in nodes.COPIERS:
            for pointer in list(use.parent.get_arguments())[:2]:
                yield use.origin, pointer, nodes.pointee(nodes.bare(pointer).type)
    for holder, section in spread.holders:
        yield section, holder, nodes.pointee(holder.type)


def _fault(ctype: Type, is_vms_model: bool) -> str:
    """Return how a type misreads what VMS wrote, or nothing."""
    members = list(_members(ctype))
    grown = [name for name, kind in members if kind in _GROWN and not is_vms_model]
    floating = [name for name, kind in members if kind in _FLOATING]
    causes, cures = [], []
    if floating:
        causes.append(
            f"{_named(floating)} is IEEE floating point here, and had a VAX format on VAX and by"
            " default on Alpha"
        )
        cures.append("convert the file's floating-point numbers, unless they were written as IEEE")
    if grown:
        causes.append(f"{_named(grown)} had 4 bytes on VMS and has 8 here")
        cures.append("use int for a long, and a 32-bit offset for a pointer")
    if not causes:
        return ""
    return f"but {', and '.join(causes)}, so data that VMS wrote is misread; {'; '.join(cures)}"


def _named(members: list[str]) -> str:
    first = f"its member '{members[0]}'" if members[0] else "it"
    return first + (f" (like {len(members) - 1} more)" if len(members) > 1 else "")


def _members(ctype: Type) -> Iterator[tuple[str, object]]:
    """Yield the name and kind of each scalar in a type. A bare one has an empty name."""
    ctype, is_exact = cells.unwrap(ctype)
    kind = kind_of(ctype)
    if kind in cells.ARRAYS:
        yield from _members(ctype.element_type)
    elif kind == TypeKind.RECORD:
        for child in ctype.get_declaration().get_children():
            if kind_of(child) == CursorKind.CXX_BASE_SPECIFIER:
                yield from _members(child.type)
        for field in ctype.get_fields():
            yield from ((inner or field.spelling, its) for inner, its in _members(field.type))
    elif not is_exact:
        yield "", kind


SECTION_LAYOUT = Rule(
    "section-layout", "warning", "A long, a pointer or floating point over a file section"
)
RULES = (SECTION_LAYOUT,)
