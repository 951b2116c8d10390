"""The values in a static initialiser, and which of them hold an address in 32 bits."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from pagelet.porting.calls.cells import ARRAYS
from pagelet.porting.calls.lists.expressions import is_static, number, operator
from pagelet.porting.source import lexer
from pagelet.porting.source.syntax import (
    CASTS,
    CONSTANTS,
    WRAPPERS,
    Cursor,
    CursorKind,
    TypeKind,
    kind_of,
)

_LONGWORDS = (TypeKind.INT, TypeKind.UINT, TypeKind.ENUM)
_DECAYING = (*ARRAYS, TypeKind.FUNCTIONPROTO, TypeKind.FUNCTIONNOPROTO)
_FLOATS = (TypeKind.FLOAT, TypeKind.DOUBLE, TypeKind.LONGDOUBLE)
_LITERALS = (*CONSTANTS, CursorKind.STRING_LITERAL, CursorKind.FLOATING_LITERAL)


class Value:
    """What an initialiser gives to one member or element."""

    def __init__(self, text: str, node: Cursor) -> None:
        self._text = text
        self.node = node
        self.kind = type_kind(node)
        self.steps = list(_steps(text, node))
        """The nodes from the value down to what is left without casts and constant terms."""

    @cached_property
    def base(self) -> Cursor | None:
        """The static object or function that it is an address in, if the linker can tell it."""
        return _base_of_address(self._text, self.steps[-1])

    @cached_property
    def is_narrowed(self) -> bool:
        """Whether it is such an address, and passes through a longword."""
        sizes = [step.type.get_size() for step in self.steps[:-1] if not _decays(step)]
        is_whole = set(sizes) <= {4, 8} and self.kind not in _FLOATS
        return is_whole and any(map(is_longword, self.steps)) and self.base is not None

    @property
    def is_constant(self) -> bool:
        """Whether C++ needs no code to work it out."""
        if self.kind == TypeKind.RECORD:
            return False
        if self.kind in _FLOATS:
            return all(part.referenced is None for part in self.node.walk_preorder())
        last = self.steps[-1]
        return kind_of(last) in _LITERALS or number(last) is not None or self.base is not None


def values(text: str, initialiser: Cursor) -> Iterator[Value]:
    """Yield the values within any braces and designators."""
    inner = initialiser
    while kind_of(inner) in WRAPPERS and len(children := list(inner.get_children())) == 1:
        inner = children[0]
    kind, children = kind_of(inner), list(inner.get_children())
    is_designated = kind in WRAPPERS and kind_of(inner.type) == TypeKind.VOID
    is_record = type_kind(initialiser) == TypeKind.RECORD
    if kind == CursorKind.INIT_LIST_EXPR:
        for child in children:
            yield from values(text, child)
    elif children and (is_designated or (is_record and kind == CursorKind.COMPOUND_LITERAL_EXPR)):
        yield from values(text, children[-1])
    else:
        yield Value(text, initialiser)


def type_kind(node: Cursor) -> object:
    """Return the kind of a node's type, through any typedefs."""
    return kind_of(node.type.get_canonical())


def is_longword(node: Cursor) -> bool:
    """Whether an expression is a 32-bit integer."""
    return type_kind(node) in _LONGWORDS and node.type.get_size() == 4


def narrowing_casts(node: Cursor) -> Iterator[tuple[Cursor, Cursor]]:
    """Yield each cast of a pointer to a longword in an expression, and its operand."""
    for part in node.walk_preorder():
        if kind_of(part) in CASTS and is_longword(part):
            operand = [part, *part.get_children()][-1]
            if type_kind(operand) == TypeKind.POINTER:
                yield part, operand


def _decays(node: Cursor) -> bool:
    return type_kind(node) in _DECAYING


def _steps(text: str, node: Cursor | None) -> Iterator[Cursor]:
    while node is not None:
        yield node
        node = _step(text, node)


def _step(text: str, node: Cursor) -> Cursor | None:
    kind, children = kind_of(node), list(node.get_children())
    if children and (kind in CASTS or (kind in WRAPPERS and len(children) == 1)):
        return children[-1]
    if kind == CursorKind.UNARY_OPERATOR and _sign(text, node) in ("+", "__extension__"):
        return children[0]
    if kind == CursorKind.CONDITIONAL_OPERATOR and (choice := number(children[0])) is not None:
        return children[1 if choice else 2]
    if kind == CursorKind.BINARY_OPERATOR and (sign := operator(text, node)) in ("+", "-"):
        if number(children[1]) is not None:
            return children[0]
        if sign == "+" and number(children[0]) is not None:
            return children[1]
    return None


def _sign(text: str, unary: Cursor) -> str:
    return str(next(lexer.code(text, unary.extent.start.offset)).text)


def _base_of_address(text: str, node: Cursor) -> Cursor | None:
    *_, node = _steps(text, node)
    if _decays(node):
        return _base_of_object(text, node)
    if kind_of(node) == CursorKind.UNARY_OPERATOR and _sign(text, node) == "&":
        return _base_of_object(text, next(node.get_children()))
    return None


def _base_of_object(text: str, node: Cursor) -> Cursor | None:
    kind, children = kind_of(node), list(node.get_children())
    if kind in (CursorKind.STRING_LITERAL, CursorKind.COMPOUND_LITERAL_EXPR):
        return node
    if kind == CursorKind.DECL_REF_EXPR:
        return node if _has_fixed_address(node.referenced) else None
    if kind in WRAPPERS and len(children) == 1:
        return _base_of_object(text, children[0])
    if kind == CursorKind.MEMBER_REF_EXPR and children:
        is_arrow = type_kind(children[0]) == TypeKind.POINTER
        return (_base_of_address if is_arrow else _base_of_object)(text, children[0])
    if (kind == CursorKind.ARRAY_SUBSCRIPT_EXPR and number(children[1]) is not None) or (
        kind == CursorKind.UNARY_OPERATOR and _sign(text, node) == "*"
    ):
        return _base_of_address(text, children[0])
    return None


def _has_fixed_address(declaration: Cursor | None) -> bool:
    if declaration is None:
        return False
    if kind_of(declaration) == CursorKind.VAR_DECL:
        is_reference = type_kind(declaration) == TypeKind.LVALUEREFERENCE
        return is_static(declaration) and declaration.tls_kind.name == "NONE" and not is_reference
    return kind_of(declaration) in (CursorKind.FUNCTION_DECL, CursorKind.CXX_METHOD)
