"""How a condition handler declares its two arrays: with 4-byte longwords, or with `long`s."""

from __future__ import annotations

from pagelet.abi.layout import NARROW, WIDE, encode
from pagelet.porting.calls.analysis import Call
from pagelet.porting.calls.targets import UNKNOWN
from pagelet.porting.source import syntax
from pagelet.porting.source.syntax import Cursor, CursorKind, Type, TypeKind, kind_of
from pagelet.porting.source.unit import Unit

_ARRAYS = (TypeKind.CONSTANTARRAY, TypeKind.INCOMPLETEARRAY)
_WIDE = (TypeKind.LONG, TypeKind.ULONG, TypeKind.POINTER)
_UNSEEN = "its parameters are not declared here, so they get 32-bit longwords; give it a prototype"
_MIXED = "it reads one array both as `int`s and as `long`s or pointers; use `int` throughout"


def layout(unit: Unit, call: Call, argument: Cursor | None) -> int:
    """Return a cell for each array, or 0 if the types cannot be seen."""
    if argument is None or unit.is_vms_model:
        return 0
    node = syntax.peel(argument)[-1]
    while kind_of(node) == CursorKind.UNARY_OPERATOR:
        node = syntax.peel(next(node.get_children()))[-1]
    function = node.referenced if kind_of(node) == CursorKind.DECL_REF_EXPR else None
    if function is not None and kind_of(function) == CursorKind.FUNCTION_DECL:
        if function.spelling.startswith("$"):  # a service, under its alias
            return 0
        function = function.get_definition() or function
        arrays = [_uses(function, parameter) for parameter in function.get_arguments()]
        if not function.is_definition() and kind_of(function.type) == TypeKind.FUNCTIONNOPROTO:
            _warn(unit, call, function.spelling, _UNSEEN)
            return 0
    else:
        pointee = node.type.get_canonical().get_pointee()
        if kind_of(pointee) != TypeKind.FUNCTIONPROTO:
            return 0
        arrays = [_pointed_at(ctype) for ctype in pointee.argument_types()]
    if any(len(cells) > 1 for cells in arrays[:2]):
        _warn(unit, call, function.spelling if function is not None else "", _MIXED)
    if not any(arrays):
        return 0
    return encode([WIDE if cells == {WIDE} else NARROW for cells in arrays[:2]])


def _warn(unit: Unit, call: Call, name: str, reason: str) -> None:
    unit.report(call.name.start, UNKNOWN, f"the handler {name} may misread its arrays: {reason}")


def _uses(function: Cursor, parameter: Cursor) -> set[int]:
    """Return the cells of a parameter's type, and of the types that the body converts it to."""
    cells = _pointed_at(parameter.type)
    for node in function.walk_preorder():
        if kind_of(node) in (*syntax.CASTS, *syntax.WRAPPERS):
            inner = syntax.peel(node)[-1]
            named = inner.referenced if kind_of(inner) == CursorKind.DECL_REF_EXPR else None
            if named is not None and named == parameter:
                cells |= _pointed_at(node.type)
    return cells


def _pointed_at(ctype: Type) -> set[int]:
    ctype = ctype.get_canonical()
    if kind_of(ctype) == TypeKind.POINTER:
        return _cells(ctype.get_pointee())
    return _cells(ctype) if kind_of(ctype) in _ARRAYS else set()


def _cells(ctype: Type) -> set[int]:
    ctype = ctype.get_canonical()
    kind = kind_of(ctype)
    if kind in _ARRAYS:
        return _cells(ctype.element_type)
    if kind == TypeKind.RECORD:
        if ctype.get_declaration().spelling.startswith("_chfdef"):
            return {NARROW}
        return {cell for field in ctype.get_fields() for cell in _cells(field.type)}
    if kind in _WIDE:
        return {WIDE}
    return {NARROW} if kind in (TypeKind.INT, TypeKind.UINT) else set()
