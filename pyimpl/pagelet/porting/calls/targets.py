"""What a pointer expression points at, by its own type, and the layout of that."""

from __future__ import annotations

from collections import namedtuple
from collections.abc import Iterator

from pagelet.abi import kinds, layout
from pagelet.porting.calls import cells
from pagelet.porting.source.syntax import Cursor, CursorKind, Tree, Type, TypeKind, kind_of, peel

UNKNOWN, IMPOSSIBLE, SHORT = "unknown-layout", "impossible-layout", "short-quadword"
LONG_RESULT = "long-result"
_BYTES = (TypeKind.CHAR_S, TypeKind.CHAR_U, TypeKind.SCHAR, TypeKind.UCHAR)


class Verdict(namedtuple("Verdict", "word rule reason places", defaults=["", "", ()])):
    """A layout word. With a rule, the word is a guess, and `reason` has the fix.

    `places` are the offsets to warn at, if those are not the call's.
    """


class Target(namedtuple("Target", "ctype start whole")):
    """The argument points `start` bytes into a `ctype`. If that is `whole`, no more follow it."""


def unknown(why: str) -> Verdict:
    """Return the verdict on an argument whose type says nothing."""
    return Verdict(0, UNKNOWN, f"{why}; cast it to a pointer to its real type")


def target_of(tree: Tree, node: Cursor, shape: str) -> Target | None:
    """Return what an expression points at, or None if its type does not tell."""
    if kind_of(node) == CursorKind.UNARY_OPERATOR and tree.text[node.extent.start.offset] == "&":
        operand = peel(next(node.get_children()))[0]
        if target := _addressed(operand, shape):
            return target
    ctype = cells.unwrap(node.type)[0]
    if kind_of(ctype) == TypeKind.POINTER:
        pointee = ctype.get_pointee()
        return Target(pointee, 0, False) if _tells(pointee) else None
    if kind_of(ctype) in cells.ARRAYS and _tells(ctype.element_type):
        return Target(ctype, 0, False)
    return None


def _addressed(operand: Cursor, shape: str) -> Target | None:
    """Return what `&operand` points into, where more is known than the operand's type."""
    kind = kind_of(operand)
    if kind == CursorKind.ARRAY_SUBSCRIPT_EXPR:
        array = cells.unwrap(peel(next(operand.get_children()))[0].type)[0]
        if kind_of(array) in cells.ARRAYS and _tells(array.element_type):
            return Target(array, 0, False)
    elif kind == CursorKind.MEMBER_REF_EXPR:
        return _with_neighbours(operand, cells.LONGWORDS.get(shape, 2) or 3)
    elif kind == CursorKind.DECL_REF_EXPR and _tells(operand.type):
        return Target(operand.type, 0, True)
    return None


def _with_neighbours(member: Cursor, needed: int) -> Target | None:
    """Return the innermost record around a member that has enough longwords from there on."""
    target, known = None, cells.scalars(member.type)
    for wider in _enclosing(member):
        found = cells.scalars(wider.ctype, wider.start)
        if found[: len(known)] != known:  # a union is laid out by another of its members
            break
        target, known = wider, found
        if sum(4 if s.width == cells.GROWN else s.size for s in found) >= 4 * needed:
            break
    return target


def _enclosing(member: Cursor | None) -> Iterator[Target]:
    start = 0
    while member is not None and kind_of(member) == CursorKind.MEMBER_REF_EXPR:
        field = member.referenced
        if field is None or kind_of(field) != CursorKind.FIELD_DECL:
            return
        record, bit = field.semantic_parent, field.get_field_offsetof()
        if bit < 0:
            return
        if kind_of(record) != CursorKind.UNION_DECL:
            yield Target(record.type, start + bit // 8, True)
        base = next(member.get_children(), None)
        if base is None:
            return
        base = peel(base)[0]
        outer = base.type.get_canonical()
        indirect = kind_of(outer) == TypeKind.POINTER
        outer = outer.get_pointee() if indirect else outer
        if outer.get_declaration() != record:  # the member is in a nameless struct or union
            if (bit := outer.get_offset(field.spelling)) < 0:
                return
            yield Target(outer, start + bit // 8, True)
        start += bit // 8
        member = None if indirect else base


def tells_pointee(ctype: Type) -> bool:
    """Whether a variable of this type says what it points at."""
    ctype = ctype.get_canonical()
    if kind_of(ctype) in cells.ARRAYS:
        return _tells(ctype.element_type)
    return kind_of(ctype) == TypeKind.POINTER and _tells(ctype.get_pointee())


def _tells(ctype: Type) -> bool:
    """Whether a pointer to this type says anything of the longwords behind it."""
    ctype = ctype.get_canonical()
    if kind_of(ctype) in cells.ARRAYS:
        return True
    return kind_of(ctype) not in (*_BYTES, TypeKind.VOID) and ctype.get_size() > 0


def measure(target: Target, shape: str) -> Verdict:
    """Return the layout of a target."""
    if shape == kinds.QUADWORD_SHAPE:
        size = target.ctype.get_size() - target.start
        if target.whole and 0 < size < 8:
            return Verdict(0, SHORT, f"it has {size} bytes where 8 are due; declare it __int64")
        if is_two_longs(target):
            return Verdict(0, LONG_RESULT, "the first of its two longs gets it all; use __int64")
        return Verdict(0)
    if shape == kinds.FIXED_SHAPE:
        if any(scalar.is_long for scalar in cells.scalars(target.ctype, target.start)):
            reason = "it is written as on VMS, where a long has 4 bytes; use int in place of long"
            return Verdict(0, LONG_RESULT, reason)
        return Verdict(0)
    if shape == kinds.QUOTAS_SHAPE:
        return Verdict(_quota_entry(target))
    verdict = _measure(target, shape)
    if not verdict.rule and _members_disagree(target, shape):
        reason = "the members of its union differ in layout; pass the member that is in use"
        return Verdict(verdict.word, UNKNOWN, reason)
    if shape in layout.NUMBER_SHAPES and verdict.rule != UNKNOWN:
        return _for_number(target, shape, verdict)
    return verdict


def is_two_longs(target: Target) -> bool:
    """Whether a target is a quadword as a VAX program declares one, and nothing more."""
    if target.start or target.ctype.get_size() != 16:
        return False
    return [scalar.is_long for scalar in cells.scalars(target.ctype)] == [True, True]


def _for_number(target: Target, shape: str, verdict: Verdict) -> Verdict:
    """Add a result's sign, and find a `long` that the cells of a pair would not show."""
    found = cells.scalars(target.ctype, target.start)[:3]
    if shape != kinds.PAIR_SHAPE and not verdict.word:
        members = map(cells.scalars, cells.alternatives(target.ctype, target.start))
        for first in (found[:1], *(member for member in members if len(member) == 1)):
            if first and first[0].width == cells.GROWN:
                found = first
                verdict = Verdict(layout.WIDE | layout.ALONE * (shape == kinds.VALUE_SHAPE))
                break
    grown = [scalar for scalar in found if scalar.width == cells.GROWN]
    if verdict.word and grown and grown[0].kind == TypeKind.LONG:
        return verdict._replace(word=verdict.word | layout.SIGNED)
    return verdict


def _quota_entry(target: Target) -> int:
    """Return the word for a list whose entries are a byte and a number, packed or not."""
    found = cells.scalars(target.ctype, target.start)
    if len(found) < 2 or found[0].size != 1 or found[1].size < 4:
        return 0
    return layout.of_quota_entry(found[1].offset + found[1].size)


def _members_disagree(target: Target, shape: str) -> bool:
    """Whether the target starts with a union that could be the whole argument in two ways."""
    needed = cells.LONGWORDS[shape] or 3
    if needed == 1:  # the widest member serves the others too
        return False
    words = set()
    for member in cells.alternatives(target.ctype, target.start):
        found = cells.scalars(member)
        held = cells.cells_of(found, member.get_size()) or []
        if cells.longwords(held) >= needed and any(scalar.size > 1 for scalar in found):
            words.add(essence(_measure(Target(member, 0, True), shape).word, shape))
    return len(words) > 1


def essence(word: int, shape: str) -> object:
    """Return what two layouts must share for one object to be read rightly by either."""
    if shape == kinds.DESCRIPTOR_SHAPE:
        return layout.Layout(word).place(1)
    if shape == kinds.ITEMS_SHAPE:
        places = layout.Layout(word)
        return places.place(1), places.place(2), places.place(3)[0]
    return word & ~layout.SIGNED


def _measure(target: Target, shape: str) -> Verdict:
    scalars = cells.scalars(target.ctype, target.start)
    if shape == kinds.RANGE_SHAPE and scalars and scalars[0].width == cells.EXACT:
        # Only code written for a 64-bit host has these, and it means one address by each.
        if len(scalars) > 1 and scalars[1].size == 8 and scalars[1].width != cells.SAME:
            return Verdict(layout.encode([layout.WIDE]))
        if len(scalars) == 1 and not target.whole:
            return unknown("it may point at one quadword or at two addresses")
    found = cells.cells_of(scalars, target.ctype.get_size() - target.start)
    if found is None:
        return Verdict(0, IMPOSSIBLE, "a packed long or pointer is misaligned; use int")
    short = cells.longwords(found) < (cells.LONGWORDS[shape] or 0)
    if short and target.whole and layout.WIDE in found:
        if shape in layout.NUMBER_SHAPES:
            return Verdict(0)  # one `long`, used as the quadword that it is here
        reason = "it is one longword where two are due; use an array of two"
        return Verdict(0, IMPOSSIBLE, reason)
    period = cells.for_shape(found, shape)
    if period is None:
        return Verdict(0, IMPOSSIBLE, "its members are irregular; use an array")
    return Verdict(layout.encode(period))
