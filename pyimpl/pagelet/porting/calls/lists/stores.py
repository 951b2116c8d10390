"""The values that a unit puts in its lists."""

from __future__ import annotations

import re
from collections import namedtuple
from collections.abc import Iterator

from pagelet.porting.calls.lists import entries
from pagelet.porting.calls.lists.entries import BUFFER, CODE, HEAD, LENGTH, OTHER, Form
from pagelet.porting.calls.lists.expressions import is_address, number, operator, spelt
from pagelet.porting.calls.lists.holders import Holders
from pagelet.porting.calls.origins import Origins
from pagelet.porting.source import lexer
from pagelet.porting.source.syntax import (
    WRAPPERS,
    Cursor,
    CursorKind,
    Tree,
    TypeKind,
    kind_of,
    peel,
)

# Braces that have no statement before the next brace may be those of an initialiser.
_BRACES = re.compile(r"""\{(?=(?:[^;{}"']|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')*+[{}])""")
_NEAR = 6  # how many assignments away those to one entry may be


class Store(namedtuple("Store", "value is_buffer length code head", defaults=[None, None, None])):
    """A value that goes into a list, and what its entry is given besides, where that is seen.

    One that is not surely a buffer's address draws no warning.
    """


_Value = tuple[str, Cursor]
"""A role, and the expression that is given for it."""


def find(tree: Tree, origins: Origins, holders: Holders) -> Iterator[Store]:
    """Yield what initialisers and assignments give to any object of a list's type."""
    yield from _initialised(tree, holders)
    yield from _assigned(tree, origins, holders)


def _store(values: list[_Value], index: int, neighbours: list[int]) -> Store:
    role, value = values[index]
    near = dict(values[at] for at in reversed(neighbours))
    return Store(value, role == BUFFER, near.get(LENGTH), near.get(CODE), near.get(HEAD))


def _initialised(tree: Tree, holders: Holders) -> Iterator[Store]:
    own = set()
    for variable in holders.variables.values():
        last = [None, *(variable.get_definition() or variable).get_children()][-1]
        if last is not None and kind_of(last) == CursorKind.INIT_LIST_EXPR:
            own.add(last.extent.start.offset)
    done = 0
    for match in _BRACES.finditer(tree.text):
        if match.start() < done:
            continue
        node = tree.at(match.start())
        if kind_of(node) == CursorKind.INIT_LIST_EXPR:
            done = node.extent.end.offset
            yield from _braces(node, holders, match.start() in own)


def _braces(braces: Cursor, holders: Holders, is_list: bool) -> Iterator[Store]:
    """An initialiser may leave out inner braces, so values count by their order."""
    forms = [
        holders.forms.get(part.get_declaration().location.offset)
        if kind_of(part) == TypeKind.RECORD
        else (holders.flat if is_list else None)
        for part in entries.parts(braces.type)
    ]
    if not is_list and not any(forms):
        return
    form = forms[0] if forms else None
    values: list[_Value] = []
    index = 0
    for field, value in _values(braces):
        inner = peel(value)[-1]
        if kind_of(inner) == CursorKind.COMPOUND_LITERAL_EXPR:
            inner = list(inner.get_children())[-1]
        if kind_of(inner) == CursorKind.INIT_LIST_EXPR:
            yield from _braces(inner, holders, is_list and inner == value)
            index = 0
        elif form or is_list:
            if form and field is not None:
                index = form.fields.get(field.location.offset, (None, index))[1]
            values.append((form.role(index) if form else OTHER, value))
            index += 1
    for at, (role, value) in enumerate(values):
        if role == BUFFER or is_address(peel(value)[-1]):
            around = (*range(at - 1, at - 4, -1), *range(at + 1, at + 4))
            yield _store(values, at, [other for other in around if 0 <= other < len(values)])


def _values(braces: Cursor) -> Iterator[tuple[Cursor | None, Cursor]]:
    """Yield the member that each value designates, and the value. Small braces are opened."""
    for value in braces.get_children():
        field = None
        if kind_of(value) in WRAPPERS and kind_of(value.type) == TypeKind.VOID:
            *designators, value = list(value.get_children()) or [value]
            if designators and kind_of(designators[-1]) == CursorKind.MEMBER_REF:
                field = designators[-1].referenced
        if kind_of(value) == CursorKind.INIT_LIST_EXPR and not entries.is_large(value.type):
            yield from _values(value)
        else:
            yield field, value


def _assigned(tree: Tree, origins: Origins, holders: Holders) -> Iterator[Store]:
    found: dict[int, tuple[str, str, Cursor]] = {}
    """By offset: the spelling of the entry, the role and the value."""
    for offset, assignment in holders.assignments.items():
        target, value = assignment.get_children()
        found[offset] = "", _flat_role(peel(target)[-1], holders.flat), value
    roles = {
        offset: (field.spelling, form.role(index))
        for form in holders.forms.values()
        for offset, (field, index) in form.fields.items()
    }
    for name in {name for name, _ in roles.values()}:
        for field, entry, value in _given_to(tree, origins, name):
            if field in roles:
                found[value.extent.start.offset] = entry, roles[field][1], value
    ordered = [found[offset] for offset in sorted(found)]
    values = [(role, value) for _, role, value in ordered]
    for at, (entry, role, value) in enumerate(ordered):
        if role == BUFFER or (role == OTHER and (not entry or is_address(peel(value)[-1]))):
            yield _store(values, at, _same_entry(ordered, at))


def _same_entry(ordered: list[tuple[str, str, Cursor]], at: int) -> list[int]:
    """Return the assignments around one, in its function, that fill the same entry."""
    entry, _, value = ordered[at]
    found = []
    for step in (-1, 1):
        for other in range(at + step, at + step * _NEAR, step):
            if not 0 <= other < len(ordered):
                break
            name, role, given = ordered[other]
            if (name, role) == (entry, BUFFER) or given.semantic_parent != value.semantic_parent:
                break
            if name == entry:
                found.append(other)
    return found


def _flat_role(target: Cursor, flat: Form) -> str:
    if kind_of(target) == CursorKind.ARRAY_SUBSCRIPT_EXPR:
        array, subscript = target.get_children()
        is_variable = kind_of(peel(array)[-1]) == CursorKind.DECL_REF_EXPR
        if is_variable and (index := number(subscript)) is not None:
            return flat.role(index)
    return OTHER


def _given_to(tree: Tree, origins: Origins, name: str) -> Iterator[tuple[int, str, Cursor]]:
    """Yield where a member is declared, its entry's spelling and the value, for each assignment."""
    for offset in origins.words(name) if name.replace("$", "_").isidentifier() else ():
        after = next(lexer.code(tree.text, offset + len(name)), None)
        if after is None or after.text not in ("=", "[", ")", "(", "{"):
            continue
        node = tree.at(offset)
        is_member = kind_of(node) in (CursorKind.MEMBER_REF_EXPR, CursorKind.MEMBER_REF)
        if not is_member or node.referenced is None:
            continue
        field = node.referenced.location.offset
        path = tree.path(offset)[:-1]
        if path and kind_of(path[-1]) == CursorKind.CONSTRUCTOR:
            later = (c for c in path[-1].get_children() if c.extent.end.offset > after.end)
            yield field, "this", next(later)
            continue
        while path and kind_of(path[-1]) in (*WRAPPERS, CursorKind.ARRAY_SUBSCRIPT_EXPR):
            path.pop()
        if path and kind_of(path[-1]) == CursorKind.BINARY_OPERATOR:
            target, value = path[-1].get_children()
            if offset < target.extent.end.offset and operator(tree.text, path[-1]) == "=":
                base = spelt(tree.text, target).replace(" ", "").replace("++", "")
                yield field, re.sub(r"(\.|->)[^\]]*$|^\W*\w+\W*$", "", base) or "this", value
