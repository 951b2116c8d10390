"""Take the addresses out of the initialisers that have them in longwords."""

from __future__ import annotations

from collections.abc import Iterator

from pagelet.porting.calls.cells import ARRAYS
from pagelet.porting.dialect import reading
from pagelet.porting.dialect.static_addresses import declarations, literals, runtime
from pagelet.porting.dialect.static_addresses.declarations import Declaration, is_const
from pagelet.porting.dialect.static_addresses.values import (
    Value,
    is_longword,
    narrowing_casts,
    type_kind,
    values,
)
from pagelet.porting.source import edits, lexer
from pagelet.porting.source.command_line import CXX
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.syntax import CASTS, Cursor, CursorKind, Tree, Type, TypeKind, kind_of
from pagelet.porting.source.unit import Unit, string_literal

_NAMESPACES = (CursorKind.TRANSLATION_UNIT, CursorKind.NAMESPACE, CursorKind.LINKAGE_SPEC)
_SHARED = ("inline", "__inline", "__inline__", "template", "friend", "constexpr")


def repair(unit: Unit) -> bool:
    """Return whether it changed the unit. Other forms are left for the compiler to refuse."""
    tree = Tree(unit, [], "")
    every = declarations.of(tree)
    named = list(literals.edits_for(unit, every, tree.errors())) if tree.is_c else []
    if named:
        unit.edit(named)
        tree = Tree(unit, [], "")
        every = declarations.of(tree)
    changes = _edits_for(unit, tree, every)
    unit.edit(changes)
    return bool(named or changes)


def _edits_for(unit: Unit, tree: Tree, every: list[Declaration]) -> list[Edit]:
    found, constants = [], []
    for declaration in every:
        rewrite = _Rewrite(unit, tree.text, declaration)
        found += rewrite.edits()
        if rewrite.fills_a_constant:
            constants.append(declaration)
    if found:
        found.insert(0, unit.prologue(runtime.prologue(unit)))
    return [*found, *declarations.made_writable(every, constants)]


class _Rewrite:
    """The changes to one declaration."""

    def __init__(self, unit: Unit, text: str, declaration: Declaration) -> None:
        self._unit, self._text, self._declaration = unit, text, declaration
        self._records: list[str] = []
        self.fills_a_constant = False

    def edits(self) -> list[Edit]:
        found: list[Edit] = []
        for variable in self._declaration.variables:
            last = [variable, *variable.get_children()][-1]
            if (kind := kind_of(last)) and kind.is_expression():
                found += self._variable(variable, last)
        if self._records:
            file, line = self._unit.place(self._declaration.end)
            marker = f"\n# {line} {string_literal(file)}"
            code = f"{marker} 3\n{' '.join(self._records)}{marker}\n"  # 3 stops all warnings
            found.append(reading.insert(self._declaration.end, code))
        return found

    def _variable(self, variable: Cursor, initialiser: Cursor) -> list[Edit]:
        given = list(values(self._text, initialiser))
        is_constant = is_const(variable.type)
        if not any(map(_needs_filling, given)):
            can_fill = self._unit.language != CXX or all(value.is_constant for value in given)
        else:
            can_fill = (
                variable.tls_kind.name == "NONE"
                and not _has_flexible_array(variable.type)
                and all(value.kind != TypeKind.RECORD for value in given)
                and (not is_constant or bool(self._declaration.without_const))
                and (self._unit.language != CXX or _is_plain_data(self._text, variable, given))
            )
            self.fills_a_constant |= can_fill and is_constant
        if can_fill:
            return self._object(variable.spelling, initialiser, given)
        return list(self._checked_casts(initialiser)) if self._unit.language == CXX else []

    def _object(self, name: str, initialiser: Cursor, given: list[Value]) -> list[Edit]:
        """Return the edits to an initialiser, and add the record of its object."""
        found: list[Edit] = []
        tags: dict[Value, str] = {}
        addresses: list[str] = []
        for value in given:
            changes = list(self._widened(value))
            if _needs_filling(value):
                tags[value] = runtime.tag(len(addresses))
                addresses.append(self._spelt(value.node, changes))
                changes = self._replaced(value.node, "0")
            found += changes
        if addresses:
            marks = (self._replaced(v.node, tags.get(v) or self._zero(v)) for v in given)
            twin = self._spelt(initialiser, [edit for mark in marks for edit in mark])
            start = initialiser.extent.start.offset
            place = self._unit.place(start)
            self._records.append(runtime.record(name, start, twin, addresses, place))
        return found

    def _widened(self, value: Value) -> Iterator[Edit]:
        """Yield the edits that make each cast to a longword one to `long`."""
        if not value.is_narrowed:
            return
        for cast, operand in zip(value.steps, value.steps[1:], strict=False):
            if kind_of(cast) in CASTS and is_longword(cast):
                end = operand.extent.start.offset
                is_enclosed = kind_of(cast) != CursorKind.CSTYLE_CAST_EXPR
                yield from self._span(cast.extent.start.offset, end, "(long)" + "(" * is_enclosed)

    def _checked_casts(self, initialiser: Cursor) -> Iterator[Edit]:
        """Leave the object for C++ to initialise in its turn, with a check of each address."""
        casts = {_extent(operand): cast for cast, operand in narrowing_casts(initialiser)}
        for (start, end), cast in casts.items():
            if kind_of(cast) == CursorKind.CXX_REINTERPRET_CAST_EXPR:
                keyword = next(lexer.code(self._text, cast.extent.start.offset))
                yield reading.replace(keyword, "static_cast")
            yield reading.insert(start, f"{runtime.FIT}((long)(")
            yield reading.insert(end, f"), {runtime.site(self._unit.place(start))})")

    def _zero(self, value: Value) -> str:
        # In a list of C++, only its `const` shows that a string goes to a pointer.
        if value.kind in ARRAYS and not (self._unit.language == CXX and is_const(value.node.type)):
            return self._spelt(value.steps[-1], []).partition('"')[0].removesuffix("R") + '""'
        if value.kind == TypeKind.ENUM:
            return f"(__typeof__({self._spelt(value.node, [])}))0"
        return "0"

    def _replaced(self, node: Cursor, new: str) -> list[Edit]:
        return self._span(*_extent(node), new)

    def _span(self, start: int, end: int, new: str) -> list[Edit]:
        """Return the edits that replace code, but no line marker within it."""
        first, *rest = lexer.code(self._text, start, end)
        return [reading.replace(first, new), *map(reading.replace, rest)]

    def _spelt(self, node: Cursor, changes: list[Edit]) -> str:
        """Return a node's code, changed, on one line."""
        start, end = _extent(node)
        moved = (Edit(edit.start - start, edit.end - start, edit.text) for edit in changes)
        return reading.spell(lexer.code(edits.apply(self._text[start:end], moved)))


def _extent(node: Cursor) -> tuple[int, int]:
    return node.extent.start.offset, node.extent.end.offset


def _needs_filling(value: Value) -> bool:
    return value.is_narrowed and value.kind != TypeKind.POINTER


def _has_flexible_array(ctype: Type) -> bool:
    ctype = ctype.get_canonical()
    fields = ctype.get_fields() if kind_of(ctype) == TypeKind.RECORD else ()
    return any(type_kind(field) == TypeKind.INCOMPLETEARRAY for field in fields)


def _is_plain_data(text: str, variable: Cursor, given: list[Value]) -> bool:
    """Whether a C++ object is as one of C: this unit's alone, and with no code to initialise it."""
    parent = variable.semantic_parent
    is_local = kind_of(parent) == CursorKind.FUNCTION_DECL
    owner = parent if is_local else variable
    heading = lexer.code(text, owner.extent.start.offset, owner.location.offset)
    words = {token.text for token in heading}
    is_own = (is_local or kind_of(parent) in _NAMESPACES) and words.isdisjoint(_SHARED)
    is_own &= reading.before(text, next(lexer.code(text, variable.location.offset))).text != "::"
    is_plain = variable.type.is_pod() and not _has_constant_array(variable.type)
    return is_own and is_plain and all(value.is_constant for value in given)


def _has_constant_array(ctype: Type) -> bool:
    ctype = ctype.get_canonical()
    if kind_of(ctype) in ARRAYS:
        return _has_constant_array(ctype.element_type)
    fields = ctype.get_fields() if kind_of(ctype) == TypeKind.RECORD else ()
    return any(
        (type_kind(field) in ARRAYS and is_const(field.type)) or _has_constant_array(field.type)
        for field in fields
    )
