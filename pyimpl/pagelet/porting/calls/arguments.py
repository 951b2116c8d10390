"""Settle how each argument of a call is passed, and warn of those that may be misread."""

from __future__ import annotations

from collections.abc import Iterator

from pagelet.abi import kinds
from pagelet.abi.layout import ALONE, MEASURED_DOUBLE, SIGNED, WIDE
from pagelet.porting.calls import cells, targets
from pagelet.porting.calls.analysis import BYTES, SIGN_EXTENDED, TWO_LONGWORDS, Call
from pagelet.porting.calls.layouts import Layouts
from pagelet.porting.calls.targets import IMPOSSIBLE, LONG_RESULT, SHORT, UNKNOWN, Verdict
from pagelet.porting.source import syntax
from pagelet.porting.source.command_line import C
from pagelet.porting.source.syntax import Cursor, CursorKind, Type, TypeKind, kind_of
from pagelet.porting.source.unit import Unit

_UNREADABLE = Verdict(0, UNKNOWN, "libclang cannot read the call; move it to standard C")
_IN_TEMPLATE = Verdict(0, UNKNOWN, "the call is in a template; move it to a plain function")
_SHORT_POINTER = Verdict(
    0, SHORT, "it is a short pointer where 8 bytes are due; declare it as a VOID_PQ, or under "
    "#pragma required_pointer_size 64",
)  # fmt: skip
_LONG_POINTER = Verdict(
    0, IMPOSSIBLE, "it is a long pointer where 4 bytes are due; declare it under "
    "#pragma required_pointer_size 32",
)  # fmt: skip


def describe(unit: Unit, layouts: Layouts, call: Call) -> None:
    """Fill in a call's layouts and conversions."""
    declared = list(call.service.arguments.items())
    for index, argument in enumerate(call.arguments):
        name, kind = declared[index] if index < len(declared) else ("an argument", kinds.LONG)
        lay_out = _as_on_vms if unit.is_vms_model else _lay_out
        verdict = _convert(call, index, argument, kind) or lay_out(unit, layouts, argument, kind)
        call.layouts[index] = verdict.word
        is_passed_on = kind is kinds.QUAD or index >= len(declared)
        if unit.is_vms_model and is_passed_on and _is_unsigned_longword(argument):
            call.conversions[index] = SIGN_EXTENDED
        if not verdict.rule:
            continue
        service = call.service.name if call.through_pointer else call.name.text
        for place in verdict.places or (call.name.start,):
            file, line = unit.place(call.name.start)
            where = f" at {file}:{line}" if verdict.places else ""
            message = f"{name} of {service}{where} may be misread: {verdict.reason}"
            unit.report(place, verdict.rule, message)


def lists(calls: list[Call]) -> Iterator[tuple[Call, int, kinds.Kind]]:
    """Yield each argument, by its index, that leads to numbers which may lie in `long`s."""
    for call in calls:
        given = zip(call.service.arguments.values(), call.arguments, strict=False)
        for index, (kind, argument) in enumerate(given):
            codes = kind.item_codes if kind.shape == kinds.ITEMS_SHAPE else None
            # The low half of a `long` is the longword, so only a quadword can be misread.
            has_numbers = codes and (not codes.is_input or 8 in codes.sizes.values())
            if argument is not None and (has_numbers or kind.role == kinds.HOLDS_STATUS_ADDRESS):
                yield call, index, kind


def _as_on_vms(_unit: Unit, layouts: Layouts, argument: Cursor | None, kind: kinds.Kind) -> Verdict:
    """In the `vms` model all has the VMS layout, so only what would be wrong there is of note."""
    if kind.shape == kinds.FLOAT_SHAPE and argument is not None:
        return Verdict(MEASURED_DOUBLE if _points_at_double(argument) else 0)
    if argument is None:
        return Verdict(0)
    if kind.shape == kinds.QUOTAS_SHAPE:  # VAX C packs its entries without being told to
        return Verdict(layouts.of(argument, kind.shape).word)
    if kind.shape == kinds.QUADWORD_SHAPE:
        if _pointer_size_at(argument) == 4:
            return _SHORT_POINTER
        verdict = layouts.of(argument, kind.shape)
        return verdict._replace(word=0) if verdict.rule == SHORT else Verdict(0)
    is_short = kind.shape == kinds.RANGE_SHAPE or (
        kind.shape == kinds.ADDRESS_SHAPE and kind.output
    )
    return _LONG_POINTER if is_short and _pointer_size_at(argument) == 8 else Verdict(0)


def _pointer_size_at(argument: Cursor) -> int:
    """Return the size of the pointer that an argument points at, or 0 if it is something else."""
    target = _target_type(argument)
    while kind_of(target) in cells.ARRAYS:
        target = target.element_type
    return int(target.get_size()) if kind_of(target) == TypeKind.POINTER else 0


def _lay_out(unit: Unit, layouts: Layouts, argument: Cursor | None, kind: kinds.Kind) -> Verdict:
    if kind.shape == kinds.FLOAT_SHAPE and argument is not None:
        return Verdict(MEASURED_DOUBLE if _points_at_double(argument) else 0)
    if kind.role == kinds.BIT_ARRAY and argument is not None:
        first = layouts.of(argument, kinds.VALUE_SHAPE).word
        return Verdict(layouts.of(argument, kinds.BLOCK_SHAPE).word | first & (SIGNED | ALONE))
    if kind.output and kind.cell == "I" and argument is not None:  # most often it is four `char`s
        return Verdict(layouts.of(argument, kinds.LONGWORD_SHAPE).word)
    if kind is kinds.QUAD and argument is not None:
        return Verdict(_two_longs(layouts, argument))
    if kind.shape in cells.LONGWORDS:
        if argument is None:
            return _UNREADABLE
        if unit.language != C and syntax.in_template_instance(argument):
            return _IN_TEMPLATE
    elif argument is None or not (kind.shape == kinds.QUADWORD_SHAPE or _is_buffer(kind)):
        return Verdict(0)
    shape = kinds.VALUE_SHAPE if kind.role == kinds.ITEM_VALUE else kind.shape
    verdict = layouts.of(argument, shape)
    if kind.output or kind.role == kinds.PERHAPS_WRITTEN:
        return verdict
    return (
        Verdict(0) if verdict.rule == LONG_RESULT else verdict._replace(word=verdict.word & ~SIGNED)
    )


def _two_longs(layouts: Layouts, argument: Cursor) -> int:
    """Return the word for an address that is passed by value, which $FAO may take for a time's."""
    core = syntax.peel(argument)[-1]
    target = targets.target_of(layouts.tree, core, kinds.PAIR_SHAPE)
    return WIDE if target and targets.is_two_longs(target) else 0


def _is_buffer(kind: kinds.Kind) -> bool:
    """Whether a result is written as it is on VMS, and has more than a word."""
    return kind.shape == kinds.FIXED_SHAPE and kind.output and not kind.cell


def _points_at_double(argument: Cursor) -> bool:
    return bool(kind_of(_target_type(argument)) == TypeKind.DOUBLE)


def _target_type(argument: Cursor) -> Type:
    ctype = syntax.peel(argument)[-1].type.get_canonical()
    return ctype.element_type if kind_of(ctype) in cells.ARRAYS else ctype.get_pointee()


def _convert(call: Call, index: int, argument: Cursor | None, kind: kinds.Kind) -> Verdict | None:
    """Note a conversion, if one is needed. Return a verdict if the argument is no pointer."""
    if argument is None:
        return None
    ctype = argument.type.get_canonical()
    if _is_unsigned_longword(argument) and kind.ctype == kinds.ADDRESS.ctype:
        call.conversions[index] = SIGN_EXTENDED  # as an Alpha holds every longword
    if kind_of(ctype) != TypeKind.RECORD or _converts_itself(ctype):
        return None
    size = ctype.get_size()
    if size <= 8:
        call.conversions[index] = BYTES
        return Verdict(0)
    if size == 16 and cells.longwords(cells.cells_of(cells.scalars(ctype), size) or []) == 2:
        call.conversions[index] = TWO_LONGWORDS
        return Verdict(0)
    return Verdict(
        0, IMPOSSIBLE, f"a structure of {size} bytes is passed by value; put & before it"
    )


def _is_unsigned_longword(argument: Cursor | None) -> bool:
    if argument is None:
        return False
    ctype = argument.type.get_canonical()
    return kind_of(ctype) in (TypeKind.UINT, TypeKind.ULONG) and ctype.get_size() == 4


def _converts_itself(record: Type) -> bool:
    members = record.get_declaration().get_children()
    return any(kind_of(member) == CursorKind.CONVERSION_FUNCTION for member in members)
