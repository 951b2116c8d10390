"""Small questions about an expression."""

from __future__ import annotations

import ctypes
from functools import cache
from typing import Any

from clang import cindex

from pagelet.porting.calls.cells import ARRAYS
from pagelet.porting.source import lexer
from pagelet.porting.source.syntax import Cursor, CursorKind, Type, TypeKind, kind_of

_INTEGER_RESULT = 1  # CXEval_Int
_HOLD_ADDRESSES = (
    *(TypeKind.INT, TypeKind.UINT, TypeKind.LONG, TypeKind.ULONG),
    *(TypeKind.LONGLONG, TypeKind.ULONGLONG),
)


def number(node: Cursor) -> int | None:
    """Return the value of an integer constant expression, which may be cast to a pointer."""
    library = _evaluator()
    if not (result := library.clang_Cursor_Evaluate(node)):
        return None
    is_integer = library.clang_EvalResult_getKind(result) == _INTEGER_RESULT
    value = library.clang_EvalResult_getAsLongLong(result) if is_integer else None
    library.clang_EvalResult_dispose(result)
    return value


@cache
def _evaluator() -> Any:
    """Declare the functions of libclang that cindex leaves out."""
    library = cindex.conf.lib
    for name, takes, gives in (
        ("Cursor_Evaluate", cindex.Cursor, ctypes.c_void_p),
        ("EvalResult_getKind", ctypes.c_void_p, ctypes.c_int),
        ("EvalResult_getAsLongLong", ctypes.c_void_p, ctypes.c_longlong),
        ("EvalResult_dispose", ctypes.c_void_p, None),
    ):
        function = getattr(library, f"clang_{name}")
        function.argtypes, function.restype = [takes], gives
    return library


def spelling(text: str, start: int, end: int) -> str:
    """Return the code between two offsets, on one line."""
    return " ".join(token.text for token in lexer.code(text, start, end))


def spelt(text: str, node: Cursor) -> str:
    """Return an expression's code, on one line."""
    return spelling(text, node.extent.start.offset, node.extent.end.offset)


def operator(text: str, binary: Cursor) -> str:
    """Return the operator between two operands."""
    left, right = binary.get_children()
    return spelling(text, left.extent.end.offset, right.extent.start.offset).replace(" ", "")


def pointee(ctype: Type) -> Type | None:
    """Return what a pointer points at, or an array holds."""
    ctype = ctype.get_canonical()
    if kind_of(ctype) in ARRAYS:
        return ctype.element_type
    return ctype.get_pointee() if kind_of(ctype) == TypeKind.POINTER else None


def is_address(node: Cursor) -> bool:
    """Whether an expression is a pointer to data, or an array."""
    target = pointee(node.type)
    functions = (TypeKind.FUNCTIONPROTO, TypeKind.FUNCTIONNOPROTO)
    return target is not None and kind_of(target.get_canonical()) not in functions


def is_integer(node: Cursor) -> bool:
    """Whether an expression is an integer that can hold an address."""
    return kind_of(node.type.get_canonical()) in _HOLD_ADDRESSES


def is_static(variable: Cursor) -> bool:
    """Whether a variable lasts as long as the program."""
    return bool(variable.linkage.name != "NO_LINKAGE" or variable.storage_class.name == "STATIC")


def has_literal(node: Cursor) -> bool:
    """Whether an expression holds a compound literal, which lasts only as long as its block."""
    return any(kind_of(part) == CursorKind.COMPOUND_LITERAL_EXPR for part in node.walk_preorder())
