"""Which members of a list's type hold an entry's length, code and buffer."""

from __future__ import annotations

from collections.abc import Iterator

from pagelet.porting.calls import cells
from pagelet.porting.source.syntax import Cursor, CursorKind, Type, TypeKind, kind_of

LENGTH, CODE, BUFFER, OTHER = "length", "code", "buffer", "other"
HEAD = "head"  # a longword that has both the length and the code

_ENTRY_SIZE = 12
_ROLES = {(0, 2): LENGTH, (2, 2): CODE, (0, 4): HEAD, (4, 4): BUFFER, (4, 8): BUFFER}
"""By the VMS offset and size of a member."""
_ROLES_64 = {2: CODE, 8: LENGTH, 16: BUFFER}
_STATUS_OFFSET = 12


class Form:
    """The roles of a type's values, in the order in which an initialiser gives them."""

    def __init__(self, ctype: Type, is_exit_block: bool) -> None:
        self.roles: list[str] = []
        self.fields: dict[int, tuple[Cursor, int]] = {}
        """By the offset of its declaration, each member and its index in `roles`."""
        self._repeats = not is_exit_block
        is_record = kind_of(ctype) == TypeKind.RECORD
        members = list(_members(ctype)) if is_record else [([], 4)] * (3 + is_exit_block)
        is_64 = [size for _, size in members[:3]] == [2, 2, 4] and _is_entry_64(ctype)
        offset = 0
        for fields, size in members:
            if is_exit_block:
                offset += -offset % min(size, 4)
                role = BUFFER if offset == _STATUS_OFFSET else OTHER
            elif is_64:
                size = size if offset < 8 else 8
                role = _ROLES_64.get(offset, OTHER)
            else:
                role = _ROLES.get((offset % _ENTRY_SIZE, size), OTHER)
            self.fields |= {field.location.offset: (field, len(self.roles)) for field in fields}
            self.roles.append(role)
            offset += size

    def role(self, index: int) -> str:
        """Return the role of a value, in a list that may go on with more entries."""
        if self._repeats and self.roles:
            index %= len(self.roles)
        return self.roles[index] if index < len(self.roles) else OTHER


def parts(ctype: Type) -> Iterator[Type]:
    """Yield the types of the entries that an object holds, or else the type of its numbers."""
    ctype = ctype.get_canonical()
    if kind_of(ctype) in cells.ARRAYS:
        yield from parts(ctype.element_type)
    elif kind_of(ctype) != TypeKind.RECORD:
        if ctype.get_size() >= 4:
            yield ctype
    elif fields := list(ctype.get_fields()):
        is_union = kind_of(ctype.get_declaration()) == CursorKind.UNION_DECL
        inner = [field.type for field in fields if is_large(field.type)]
        if not is_large(fields[0].type) and not (is_union and inner):
            yield ctype
        for member in inner:
            yield from parts(member)


def is_large(ctype: Type) -> bool:
    """Whether a type can hold a whole entry."""
    return bool(ctype.get_size() >= _ENTRY_SIZE or kind_of(ctype) == TypeKind.INCOMPLETEARRAY)


def _is_entry_64(record: Type) -> bool:
    found = cells.scalars(record)
    return len(found) > 4 and found[3].size == found[4].size == 8


def _members(record: Type) -> Iterator[tuple[list[Cursor], int]]:
    """Yield the names and the VMS size of each value. The members of a union are one value."""
    for field in record.get_fields():
        ctype = field.type.get_canonical()
        if field.is_bitfield():
            yield [field], max(field.get_bitfield_width() // 8, 1)
        elif kind_of(ctype) in cells.ARRAYS:
            count = ctype.element_count if kind_of(ctype) == TypeKind.CONSTANTARRAY else 1
            size = _size(ctype.element_type)
            yield [field], size
            yield from [([], size)] * (min(count, _ENTRY_SIZE) - 1)
        elif kind_of(ctype) != TypeKind.RECORD:
            yield [field], _size(field.type)
        elif kind_of(ctype.get_declaration()) == CursorKind.UNION_DECL:
            yield list(ctype.get_fields()), _size(ctype)
        else:
            yield from _members(ctype)


def _size(ctype: Type) -> int:
    return sum(4 if s.width == cells.GROWN else s.size for s in cells.scalars(ctype)) or 1
