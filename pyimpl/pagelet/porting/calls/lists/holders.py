"""The variables and types through which a unit reaches its lists."""

from __future__ import annotations

import re

from pagelet.porting.calls.lists import entries
from pagelet.porting.calls.lists.expressions import is_address, is_integer, operator, pointee
from pagelet.porting.calls.origins import Origins, variable_of
from pagelet.porting.source.syntax import (
    CASTS,
    WRAPPERS,
    Cursor,
    CursorKind,
    Tree,
    Type,
    TypeKind,
    kind_of,
    peel,
)

_WITHIN = (CursorKind.ARRAY_SUBSCRIPT_EXPR, CursorKind.MEMBER_REF_EXPR, CursorKind.UNARY_OPERATOR)
_ALLOCATORS = ("alloc", "memalign", "operator new")
_FILLS_NOTHING = re.compile(
    r"(?i)(mem(set|cpy|move|cmp)|bzero|bcopy|free|realloc|f?write|\w*printf)$|__|(sys|lib|ots)\$"
)


class Holders:
    """Follows each list back to where it was made, and then on to all that is done with it."""

    def __init__(self, tree: Tree, origins: Origins, is_exit_block: bool) -> None:
        self._tree = tree
        self._origins = origins
        self._is_exit_block = is_exit_block
        self._foreign: dict[int, str] = {}
        self._types: set[int] = set()
        self._members: dict[str, dict[int, list[int]]] = {}
        self._pending: list[Cursor] = []
        self.variables: dict[int, Cursor] = {}
        """By the offset of the first declaration."""
        self.has_members = False
        """Some of those are members of records, which any unit may fill."""
        self.forms: dict[int, entries.Form] = {}
        """Those of the entries' types, by the offset of the declaration."""
        self.flat = entries.Form(tree.root.cursor.type, is_exit_block)
        self.assignments: dict[int, Cursor] = {}
        """Those to a number or pointer of a list, by the offset of the value."""
        self.helpers: dict[int, tuple[Cursor, Cursor]] = {}
        """The calls that give a list to a function of another unit, and that argument."""

    def add(self, argument: Cursor) -> str:
        """Take in a list. If another unit may have made it, return how."""
        foreign = self._back(argument)
        while self._pending:
            variable = self._pending.pop()
            is_member = kind_of(variable) == CursorKind.FIELD_DECL
            for use in self._member_uses(variable) if is_member else self._origins.uses(variable):
                self._forward(self._tree.path(use))
        return foreign

    def _member_uses(self, field: Cursor) -> list[int]:
        name = field.spelling
        if name not in self._members:
            self._members[name] = {}
            for offset in self._origins.words(name):
                node = self._tree.at(offset)
                if kind_of(node) == CursorKind.MEMBER_REF_EXPR and node.referenced is not None:
                    declared = node.referenced.location.offset
                    self._members[name].setdefault(declared, []).append(offset)
        return self._members[name].get(field.location.offset, [])

    def _back(self, node: Cursor, depth: int = 0) -> str:
        *casts, core = peel(node)
        for typed in (*casts, core):
            self._add_type(pointee(typed.type) or typed.type)
        kind, children = kind_of(core), list(core.get_children())
        if (variable := variable_of(core)) is not None:
            key = self._add_variable(variable)
            if key not in self._foreign and depth < 100:
                self._foreign[key] = ""
                self._foreign[key] = self._back_from(variable, depth + 1)
            return self._foreign.get(key, "")
        if kind == CursorKind.CALL_EXPR:
            function = core.referenced
            is_plain = function is not None and kind_of(function) == CursorKind.FUNCTION_DECL
            is_own = not is_plain or function.get_definition() is not None
            if is_own or any(word in core.spelling for word in _ALLOCATORS):
                return ""
            return f"it comes from '{core.spelling}' in another file"
        if kind == CursorKind.CONDITIONAL_OPERATOR:
            return max(self._back(child, depth) for child in children[1:])
        if kind == CursorKind.MEMBER_REF_EXPR and (is_address(core) or entries.is_large(core.type)):
            self.has_members = True  # the other members of its record are no part of the list
            self._alias(core.referenced)
            return ""
        if children and (kind in _WITHIN or kind == CursorKind.BINARY_OPERATOR):
            return self._back(children[0], depth)
        return ""

    def _back_from(self, variable: Cursor, depth: int) -> str:
        flow = self._origins.of(variable)
        reasons = [flow.unseen if flow.foreign else ""]
        if (
            kind_of(variable) == CursorKind.PARM_DECL
            or _is_pointer(variable)
            or is_integer(variable)
        ):
            reasons += [self._back(value, depth) for value in flow.values]
        return max(reasons)

    def _add_variable(self, variable: Cursor) -> int:
        key: int = variable.canonical.location.offset
        if key not in self.variables:
            self.variables[key] = variable
            self._pending.append(variable)
            self._add_type(pointee(variable.type) or variable.type)
        return key

    def _add_type(self, ctype: Type) -> None:
        ctype = ctype.get_canonical()
        if kind_of(ctype) == TypeKind.LVALUEREFERENCE:
            ctype = ctype.get_pointee()
        if ctype.data[0] in self._types or kind_of(ctype) == TypeKind.INVALID:
            return
        self._types.add(ctype.data[0])
        for part in entries.parts(ctype):
            if kind_of(part) == TypeKind.RECORD:
                form = entries.Form(part, self._is_exit_block)
                if entries.BUFFER in form.roles:
                    self.forms.setdefault(part.get_declaration().location.offset, form)

    def _forward(self, path: list[Cursor]) -> None:
        """See what is done with the variable at the end of a path."""
        in_list = False  # the expression so far is a number or pointer that the list holds
        while len(path) > 1:
            node, parent = path.pop(), path[-1]
            kind, children = kind_of(parent), list(parent.get_children())
            is_first = bool(children) and _same(children[0], node)
            if kind in WRAPPERS or kind in CASTS:
                if kind in CASTS and not in_list:
                    self._add_type(pointee(parent.type) or parent.type)
            elif kind in _WITHIN and is_first:
                sign = self._tree.text[parent.extent.start.offset]
                if kind != CursorKind.UNARY_OPERATOR or sign == "*":
                    if in_list and _is_pointer(node):
                        return
                    in_list = _is_pointer(parent) or is_integer(parent)
                elif sign == "&":
                    in_list = False
            elif kind == CursorKind.BINARY_OPERATOR:
                sign = operator(self._tree.text, parent)
                if sign == "=" and is_first and in_list:
                    self.assignments[children[1].extent.start.offset] = parent
                elif sign == "=" and not is_first and not in_list and is_address(node):
                    self._alias(variable_of(peel(children[0])[-1]))
                if sign not in ("+", "-") or in_list:
                    return
            else:
                if not in_list and (is_address(node) or kind == CursorKind.CALL_EXPR):
                    self._passed(node, parent)
                return

    def _passed(self, node: Cursor, parent: Cursor) -> None:
        if kind_of(parent) == CursorKind.VAR_DECL:
            self._alias(parent)
        elif kind_of(parent) == CursorKind.CALL_EXPR and not parent.spelling.startswith("$"):
            function = parent.referenced and parent.referenced.get_definition()
            if function is not None:
                pairs = zip(parent.get_arguments(), function.get_arguments(), strict=False)
                self._alias(next((named for given, named in pairs if _same(given, node)), None))
            elif is_address(node) and not _FILLS_NOTHING.match(parent.spelling):
                self.helpers[parent.extent.start.offset] = parent, node

    def _alias(self, variable: Cursor | None) -> None:
        if variable is not None:
            self._add_variable(variable)


def _is_pointer(node: Cursor) -> bool:
    return bool(kind_of(node.type.get_canonical()) == TypeKind.POINTER)


def _same(one: Cursor, other: Cursor) -> bool:
    return bool(one.extent == other.extent)
