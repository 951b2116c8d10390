"""Keep functions out of line, and their results unknown to their callers."""

from __future__ import annotations

from collections.abc import Iterator

from pagelet.porting.calls.origins import FUNCTIONS
from pagelet.porting.source.command_line import C
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.syntax import Cursor, CursorKind, Tree, TypeKind, kind_of
from pagelet.porting.source.unit import Unit

OWN_FRAME = (
    "if (pagelet$never)"
    ' __asm__ __volatile__("" : : "r"(__builtin_alloca((unsigned)pagelet$never)));'
)
"""No compiler inlines a function that might call alloca, or gives it a tail call."""

_CLOBBER = (  # gcc would let a caller keep values in the registers that it saw unused
    '__asm__ __volatile__("" : : : "memory", "rax", "rcx", "rdx", "rsi", "rdi", "r8", "r9", "r10",'
    f""" "r11", {", ".join(f'"xmm{number}"' for number in range(16))});"""
)


def opaque(unit: Unit, tree: Tree, offsets: list[int]) -> Iterator[Edit]:
    """Yield the edits to the functions around some offsets, and to those that they call."""
    found: dict[int, Cursor] = {}
    for offset in offsets:
        for establisher in tree.path(offset)[:1]:
            called = (
                node.referenced.get_definition()
                for node in establisher.walk_preorder()
                if kind_of(node) == CursorKind.CALL_EXPR and node.referenced is not None
            )
            for function in (establisher, *called):
                if function is not None and kind_of(function) in FUNCTIONS:
                    found[function.location.offset] = function
    for function in found.values():
        yield from _hide(unit, function)


def _hide(unit: Unit, function: Cursor) -> Iterator[Edit]:
    body = [None, *function.get_children()][-1]
    if body is None or kind_of(body) != CursorKind.COMPOUND_STMT:
        return
    start, end = body.extent.start.offset, body.extent.end.offset
    heading = unit.text[function.extent.start.offset : start]
    if unit.text[start] != "{" or unit.place(start).file.startswith("/usr/include/"):
        return
    if any(word in heading for word in ("always_inline", "constexpr", "consteval", "operator")):
        return
    leave = "" if "noreturn" in heading.lower() else _unknown_result(function, unit.language == C)
    code = f"if (pagelet$never) {{ {OWN_FRAME} {_CLOBBER} {leave} }}"
    yield Edit(start, start, f"{{ {code} ")
    yield Edit(end, end, " }")


def _unknown_result(function: Cursor, is_c: bool) -> str:
    """Return a statement that returns a value of the function's type which cannot be foreseen."""
    result = function.result_type.get_canonical()
    kind = kind_of(result)
    if kind == TypeKind.VOID:
        return "return;"
    if kind in (TypeKind.POINTER, TypeKind.ENUM) and not is_c:
        return "return pagelet$any();"
    if kind == TypeKind.POINTER:
        return "return __extension__ pagelet$replaced();"
    if kind is not None and TypeKind.BOOL.value <= kind.value <= TypeKind.LONGDOUBLE.value:
        return f"return *({result.spelling} volatile *)pagelet$replaced();"
    if kind == TypeKind.ENUM:
        return "return pagelet$never;"
    return ""
