"""From a C type to the cells of `abi.layout`."""

from __future__ import annotations

from collections import namedtuple
from collections.abc import Iterator
from itertools import islice

from pagelet.abi import kinds
from pagelet.abi.layout import MOST_CELLS, NARROW, PADDING, WIDE
from pagelet.porting.source.syntax import CursorKind, Type, TypeKind, kind_of

LONGWORDS = {
    kinds.RANGE_SHAPE: 2,
    kinds.ADDRESS_SHAPE: 1,
    kinds.LONGWORD_SHAPE: 1,
    kinds.PAIR_SHAPE: 2,
    kinds.VALUE_SHAPE: 2,
    kinds.DESCRIPTOR_SHAPE: 2,
    kinds.ITEMS_SHAPE: None,
    kinds.BLOCK_SHAPE: None,
    kinds.QUOTAS_SHAPE: None,
}
"""The shapes that callers lay out differently, and their VMS lengths, where those are fixed."""

ARRAYS = (TypeKind.CONSTANTARRAY, TypeKind.INCOMPLETEARRAY, TypeKind.VARIABLEARRAY)
_GROWN = (TypeKind.LONG, TypeKind.ULONG, TypeKind.POINTER, TypeKind.LVALUEREFERENCE)
_EXACT_64 = frozenset(
    f"{prefix}{name}_t"
    for prefix in ("", "u", "__", "__u", "u_", "__u_")
    for name in ("int64", "int_least64", "int_fast64", "intmax", "quad")
)
_MOST_SCALARS = 1024

# How a scalar compares with its VMS self.
SAME = "same"
GROWN = "grown"  # a `long` or pointer: four bytes there, eight here
EXACT = "exact"  # uint64_t and its kin: `long` here, but eight bytes there too


class Scalar(namedtuple("Scalar", "offset size width kind", defaults=[None])):
    """A number or pointer within an object. Only a grown one has a type `kind`."""

    @property
    def is_long(self) -> bool:
        """Whether it is a number that has four bytes on VMS and eight here."""
        return self.kind in (TypeKind.LONG, TypeKind.ULONG)


def scalars(ctype: Type, start: int = 0) -> list[Scalar]:
    """Return the first scalars of a type from an offset on, with offsets counted from there."""
    found = (s._replace(offset=s.offset - start) for s in _flatten(ctype, 0) if s.offset >= start)
    return list(islice(found, _MOST_SCALARS))


def unwrap(ctype: Type) -> tuple[Type, bool]:
    """Return the type beneath any typedefs, and whether one of them fixes it at 64 bits."""
    exact = False
    while True:
        kind = kind_of(ctype)
        if kind == TypeKind.ELABORATED:
            ctype = ctype.get_named_type()
        elif kind == TypeKind.TYPEDEF:
            declaration = ctype.get_declaration()
            exact |= declaration.spelling in _EXACT_64
            ctype = declaration.underlying_typedef_type
        elif kind == TypeKind.POINTER or kind in ARRAYS:
            return ctype, exact  # the canonical type would lose the typedefs within
        else:
            return ctype.get_canonical(), exact


def _flatten(ctype: Type, offset: int) -> Iterator[Scalar]:
    ctype, exact = unwrap(ctype)
    kind = kind_of(ctype)
    if kind in ARRAYS:
        element = scalars(ctype.element_type)
        count = ctype.element_count if kind == TypeKind.CONSTANTARRAY else MOST_CELLS - 2
        stride = ctype.element_type.get_size()
        for index in range(min(count, _MOST_SCALARS)):
            yield from (s._replace(offset=offset + index * stride + s.offset) for s in element)
    elif kind == TypeKind.RECORD:
        yield from _flatten_record(ctype, offset)
    elif kind in _GROWN and ctype.get_size() != 4:
        yield Scalar(offset, 8, EXACT) if exact else Scalar(offset, 8, GROWN, kind)
    else:
        yield Scalar(offset, ctype.get_size(), SAME)


def _flatten_record(record: Type, offset: int) -> Iterator[Scalar]:
    declaration = record.get_declaration()
    fields = list(record.get_fields())
    if kind_of(declaration) == CursorKind.UNION_DECL and fields:
        fields = [max(fields, key=lambda field: field.type.get_size())]
    bases = [c for c in declaration.get_children() if kind_of(c) == CursorKind.CXX_BASE_SPECIFIER]
    if bases:  # libclang gives no offsets for them, but the first is at the start
        yield from _flatten(bases[0].type, offset)
    for field in fields:
        bit = field.get_field_offsetof()
        if not field.is_bitfield():
            yield from _flatten(field.type, offset + bit // 8)
        elif width := field.get_bitfield_width():
            yield Scalar(offset + bit // 8, (bit % 8 + width + 7) // 8, SAME)


def alternatives(ctype: Type, start: int) -> list[Type]:
    """Return the members of the union that begins at an offset of a type, if one does."""
    ctype = unwrap(ctype)[0]
    if kind_of(ctype) in ARRAYS and not start:
        return alternatives(ctype.element_type, 0)
    if kind_of(ctype) != TypeKind.RECORD:
        return []
    fields = list(ctype.get_fields())
    if kind_of(ctype.get_declaration()) == CursorKind.UNION_DECL:
        return [] if start else [field.type for field in fields]
    for field in reversed(fields):
        if (offset := field.get_field_offsetof() // 8) <= start:
            return alternatives(field.type, start - offset)
    return []


def cells_of(found: list[Scalar], size: int) -> list[int] | None:
    """Return the cells of `size` bytes, or None if a `long` or pointer straddles longwords."""
    cells: list[int] = []
    done = 0
    for offset, length, width, _ in found:
        if width == GROWN and offset % 4:
            return None
        gap = max(offset - done, 0) // 4
        if gap and width != GROWN and length >= 8 and longwords(cells) % 2:
            cells += [NARROW] + [PADDING] * (gap - 1)  # VMS aligns a quadword too
        else:
            cells += [PADDING] * gap
        done += 4 * gap
        more = max(offset + length - done + 3, 0) // 4
        cells += [WIDE] if width == GROWN else [NARROW] * more
        done += 4 * more
    if len(found) < _MOST_SCALARS:
        cells += [PADDING] * ((size - done) // 4)
    return cells


def longwords(cells: list[int]) -> int:
    """Return how many VMS longwords the cells hold."""
    return len(cells) - cells.count(PADDING)


def for_shape(cells: list[int], shape: str) -> list[int] | None:
    """Return the fewest cells that, repeated, serve a shape: none for the VMS layout.

    Return None if a layout word cannot hold them.
    """
    if WIDE not in cells:
        return []
    needed = LONGWORDS[shape]
    if needed:
        cells = _first(cells * needed, needed)
        return _period(cells) if WIDE in cells else []
    choices = [cells * 2, cells]
    if shape == kinds.ITEMS_SHAPE:  # a terminator of any width reads as zero
        choices.append(_first(cells, longwords(cells) // 3 * 3))
    return next(filter(None, map(_period, choices)), None)


def _first(cells: list[int], count: int) -> list[int]:
    ends = [index + 1 for index, cell in enumerate(cells) if cell != PADDING]
    return cells[: ends[count - 1]] if count else []


def _period(cells: list[int]) -> list[int] | None:
    for length in range(1, MOST_CELLS + 1):
        if cells[length:] == cells[:-length]:
            return cells[:length]
    return None
