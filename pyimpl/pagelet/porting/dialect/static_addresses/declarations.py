"""The declarations of a unit's static data, and how to take `const` from them.

A compiler would put a constant in read-only memory, and use its initialiser in place of it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from pagelet.porting.calls.cells import ARRAYS
from pagelet.porting.calls.lists.expressions import is_static
from pagelet.porting.dialect import reading
from pagelet.porting.source import lexer
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.syntax import Cursor, CursorKind, Tree, Type, TypeKind, kind_of

_CONST = ("const", "__const", "__const__")
_SCOPES = (CursorKind.TRANSLATION_UNIT, CursorKind.NAMESPACE, CursorKind.LINKAGE_SPEC)
_NOT_REMOVABLE = ("constexpr", "typeof", "__typeof", "__typeof__", "decltype")


class Declaration:
    """The variables that share specifiers and a `;`."""

    def __init__(self, tree: Tree, variables: list[Cursor], end: int) -> None:
        self._tree = tree
        self.variables = variables
        self.start: int = min(variable.extent.start.offset for variable in variables)
        self.end = end

    @cached_property
    def without_const(self) -> list[Edit]:
        """The edits that take `const` from its specifiers. Empty if there is none to take."""
        first = self.variables[0]
        types = {
            child.location.offset: child.type
            for child in first.get_children()
            if kind_of(child) == CursorKind.TYPE_REF and is_const(child.type)
        }
        edits, words = [], set()
        tokens = lexer.code(self._tree.text, self.start, first.location.offset)
        for token in (token for depth, token in reading.nested(tokens) if depth == 0):
            words.add(token.text)
            if token.text == "*":
                break
            if token.text in _NOT_REMOVABLE or (token.start in types and not self._tree.is_c):
                return []
            if token.text in _CONST:
                edits.append(reading.replace(token))
            elif token.start in types:
                edits.append(reading.replace(token, _unqualified(token.text, types[token.start])))
        if edits and first.linkage.name == "INTERNAL" and not words & {"static", "extern"}:
            edits.append(reading.insert(self.start, "static "))  # as const had made it, in C++
        return edits


def of(tree: Tree) -> list[Declaration]:
    """Return the declarations of all variables that last as long as the program."""
    groups: dict[int, dict[int, Cursor]] = defaultdict(dict)
    for variable in _static_variables(tree.text, tree.root.cursor):
        if rest := reading.statement(tree.text, variable.extent.end.offset):
            groups[rest[-1].end][variable.location.offset] = variable
    return [Declaration(tree, list(group.values()), end) for end, group in groups.items()]


def made_writable(every: list[Declaration], chosen: Iterable[Declaration]) -> Iterator[Edit]:
    """Yield the edits to some declarations, and to all others of the same variables."""
    by_variable = defaultdict(list)
    for declaration in every:
        for variable in declaration.variables:
            by_variable[variable.get_usr()].append(declaration)
    pending, done = list(chosen), set()
    while pending:
        if (declaration := pending.pop()) not in done:
            done.add(declaration)
            yield from declaration.without_const
            for variable in declaration.variables:
                pending += by_variable.pop(variable.get_usr(), [])


def is_const(ctype: Type) -> bool:
    """Whether an object of a type is constant."""
    return bool(ctype.get_canonical().is_const_qualified())


def _unqualified(spelling: str, ctype: Type) -> str:
    """Return a C specifier for a type without `const`. The value of a comma has no qualifier."""
    element, bounds = f"(*(__typeof__({spelling}) *)0)", ""
    ctype = ctype.get_canonical()
    while kind_of(ctype) in ARRAYS:
        count = ctype.element_count if kind_of(ctype) == TypeKind.CONSTANTARRAY else ""
        element, bounds, ctype = f"(*{element})", f"{bounds}[{count}]", ctype.element_type
    return f"__typeof__(__typeof__(((void)0, {element})){bounds})"


def _static_variables(text: str, root: Cursor) -> Iterator[Cursor]:
    """Yield them in order. Within a function or class, each has `static` or `extern`."""
    pending = [root]
    while pending:
        node = pending.pop()
        kind, extent = kind_of(node), node.extent
        span = extent.start.offset, extent.end.offset
        if kind == CursorKind.VAR_DECL and is_static(node):
            yield node
        elif kind in _SCOPES or any(text.find(word, *span) >= 0 for word in ("static", "extern")):
            pending += reversed(list(node.get_children()))
