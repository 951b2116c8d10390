"""Types that have grown since VMS, laid over the data of a file."""

from __future__ import annotations

from collections.abc import Iterator

from pagelet.abi.constants import sec
from pagelet.porting.calls import cells
from pagelet.porting.calls.analysis import Analysis, Call
from pagelet.porting.check.rules import Rule, nodes
from pagelet.porting.check.rules.alignment import placed_ranges
from pagelet.porting.check.rules.overmapping import bases
from pagelet.porting.check.rules.spread import Spread
from pagelet.porting.check.rules.unsupported import bits_set
from pagelet.porting.check.rules.values import Values, values_of
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.syntax import Cursor, CursorKind, Type, TypeKind, kind_of
from pagelet.porting.source.unit import Unit

_OF_FILES = ("sys$crmpsc_file_64", "sys$crmpsc_gfile_64", "sys$create_gfile")
_OF_MEMORY = (
    *("sys$crmpsc_gpfile_64", "sys$create_gpfile", "sys$crmpsc_gdzro_64", "sys$create_gdzro"),
    "sys$crmpsc",
)
_OF_EITHER = ("sys$mgblsc", "sys$mgblsc_64")


def misread(unit: Unit, analysis: Analysis) -> Iterator[Finding]:
    values, calls = values_of(analysis), list(nodes.calls(analysis))
    files = [call for call in calls if _has_file(values, call)]
    yield from _report(unit, values, files, "warning")
    # $MGBLSC does not say what it maps. The unit's own sections are the best guide.
    has_memory = any(call.service.name in _OF_MEMORY and call not in files for call in calls)
    if not has_memory:
        mappers = [call for call in calls if call.service.name in _OF_EITHER]
        yield from _report(unit, values, mappers, "note")


def _has_file(values: Values, call: Call) -> bool:
    if call.service.name != "sys$crmpsc":
        return call.service.name in _OF_FILES
    flags, channel = nodes.argument(call, "flags"), nodes.argument(call, "chan")
    if flags is None or channel is None or nodes.number(channel) == 0:
        return False
    return not bits_set(values, flags) & (sec.M_PAGFIL | sec.M_PFNMAP)


def _report(unit: Unit, values: Values, calls: list[Call], severity: str) -> Iterator[Finding]:
    seen = set()
    for call, node, ctype in _laid_over(values, calls):
        if ctype is None or (name := ctype.spelling.removeprefix("const ")) in seen:
            continue
        if grown := _grown(ctype):
            seen.add(name)
            what = "a file section" if severity == "warning" else "what may be a file section"
            member = f"its member '{grown[0]}'" if grown[0] else "it"
            if len(grown) > 1:
                member += f" (like {len(grown) - 1} more)"
            message = (
                f"'{name}' is laid over {what} ({nodes.title(call)}, line"
                f" {unit.place(call.start).line}), but {member} had 4 bytes on VMS and has 8 here,"
                " so data that VMS wrote is misread; use int for a long, and a 32-bit offset for a"
                " pointer"
            )
            yield nodes.finding(unit, node.location.offset, "section-layout", message, severity)


def _laid_over(values: Values, calls: list[Call]) -> Iterator[tuple[Call, Cursor, Type | None]]:
    """Yield each type through which the program looks at the calls' sections."""
    spread = Spread(values, least_size=4)
    for call in calls:
        if (result := nodes.argument(call, "retadr", "return_va_64")) is not None:
            spread.fill(call, result)
        for first, _ in placed_ranges(values, call):
            for base in () if first is None else bases(values, first):
                yield call, first, base.node.type if base.is_variable else None
    for call, forms, _ in sorted(spread.uses(), key=lambda use: use.forms[0].location.offset):
        for form in forms:
            yield call, form, nodes.pointee(form.type)
    for holder, call in spread.holders:
        yield call, holder, nodes.pointee(holder.type)


def _grown(ctype: Type) -> list[str]:
    """Return the names of a type's `long` and pointer members. A bare `long` has an empty one."""
    ctype, is_exact = cells.unwrap(ctype)
    kind = kind_of(ctype)
    if kind in cells.ARRAYS:
        return _grown(ctype.element_type)
    if kind != TypeKind.RECORD:
        return (
            [""]
            if kind in (TypeKind.LONG, TypeKind.ULONG, TypeKind.POINTER) and not is_exact
            else []
        )
    children = ctype.get_declaration().get_children()
    parents = [child for child in children if kind_of(child) == CursorKind.CXX_BASE_SPECIFIER]
    return [
        *(name for parent in parents for name in _grown(parent.type)),
        *(inner or field.spelling for field in ctype.get_fields() for inner in _grown(field.type)),
    ]


RULES = (
    Rule("section-layout", "warning", "A type with a long or pointer over a file section", misread),
)
