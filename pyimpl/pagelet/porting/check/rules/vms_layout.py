"""Where the members of a type lay on VMS, beside where they lie here."""

from __future__ import annotations

from typing import NamedTuple

from pagelet.porting.calls import cells
from pagelet.porting.source.syntax import Type, TypeKind, kind_of

_MOST_LONGWORDS = 64
_RUN = 4  # elements that a pointer to a number or to a pointer is taken to have


class View(NamedTuple):
    """How a type sees memory. It holds no part of a tree, so it can go to another process."""

    name: str
    longwords: tuple[tuple[int, int, int], ...]
    """The offset of each on VMS, and its offset and size here."""
    vms_size: int
    size: int
    form: str
    """One of the names below."""

    @property
    def has_grown(self) -> bool:
        return any(size == 8 for _, _, size in self.longwords)


RECORD, ARRAY, SCALAR, QUADWORD = "record", "array", "scalar", "quadword"


def view_of(ctype: Type | None) -> View | None:
    """Return the view of a type, or None for one such as `void` or `char` that has no longwords."""
    if ctype is None:
        return None
    plain = ctype.get_canonical()
    kind = kind_of(plain)
    if kind in cells.ARRAYS:
        inner = view_of(cells.unwrap(ctype)[0].element_type)
        is_run = inner is not None and inner.form == SCALAR
        return inner._replace(form=ARRAY) if inner and is_run else inner
    size = plain.get_size()
    if size < 4 or kind in (TypeKind.FUNCTIONPROTO, TypeKind.FUNCTIONNOPROTO):
        return None
    found, offset, alignment = [], 0, 1
    is_packed = kind == TypeKind.RECORD and plain.get_align() == 1
    scalars = cells.scalars(ctype)
    for scalar in scalars:
        length = 4 if scalar.width == cells.GROWN else max(scalar.size, 1)
        step = 1 if is_packed else min(length & -length, 8)
        alignment = max(alignment, step)
        offset += -offset % step
        if length == 4:
            found.append((offset, scalar.offset, scalar.size))
        elif length == 8 and kind != TypeKind.RECORD and kind != TypeKind.DOUBLE:
            return View(ctype.spelling, ((0, 0, 4), (4, 4, 4)), 8, 8, QUADWORD)
        offset += length
    if not found:
        return None
    if kind != TypeKind.RECORD:
        run = tuple((4 * index, size * index, size) for index in range(_RUN))
        return View(ctype.spelling, run, 4, size, SCALAR)
    vms_size = offset + -offset % alignment
    return View(ctype.spelling, tuple(found[:_MOST_LONGWORDS]), vms_size, size, RECORD)


def clash(one: View | None, other: View | None) -> bool:
    """Whether two views found the same longwords on VMS, and do not here."""
    if one is None or other is None or not (one.has_grown or other.has_grown):
        return False
    forms = {one.form, other.form}
    if QUADWORD in forms:  # one `long` or pointer is a quadword here, and may be meant as one
        pair = other if one.form == QUADWORD else one
        return pair.form == ARRAY or (pair.form == RECORD and pair.vms_size == 8)
    ours, theirs = ({at: here for at, *here in view.longwords} for view in (one, other))
    if forms == {RECORD} and (ours.keys() != theirs.keys() or one.vms_size != other.vms_size):
        return False  # as for the variants of a message, which share only their start
    if forms == {RECORD, SCALAR} and ours.get(0) == theirs.get(0) == [0, 8]:
        return False  # a pointer to the first member, as in a linked list
    return any(ours[at] != theirs[at] for at in ours.keys() & theirs.keys())


def difference(one: View, other: View) -> str:
    """Return why two views clash, and the cure."""
    grown = one if one.has_grown else other
    what = f"'{grown.name}' has"
    if grown.form == RECORD:
        what = f"the longs and pointers in '{grown.name}' have"
    return (
        f"but {what} 8 bytes here and had 4 on VMS, so the two no longer match; use one type"
        " for both"
    )
