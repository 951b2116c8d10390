"""The small functions that the pass adds to a module. shim/vms_model has their slow paths."""

from __future__ import annotations

import re

from pagelet.porting.source.unit import SIGNED, SIZE, UNSIGNED

FROM_OUTSIDE = "@pagelet.from_outside"
NARROWED = "@pagelet.narrowed"
LOW_STACK = "@pagelet.low_stack"
WHOLE_SIZE = "@pagelet.whole_size"
NUMBERS = {SIGNED: "@pagelet.signed", UNSIGNED: "@pagelet.unsigned", SIZE: "@pagelet.unsigned"}
SHORT_VECTOR = '@"pagelet$short_vector"'
AS_SHORT, AS_LONG = '@"pagelet$as_short"', '@"pagelet$as_long"'
"""The program's text calls these to give a Linux function a long pointer, and to get one back."""
CAST = '@"pagelet$cast"'
"""It calls this for a cast to a short pointer, which --check-pointer-size passes over."""

_AS_LONG = re.compile(rf"{re.escape(AS_LONG)}\(ptr noundef (%[^)]+)")
_SLOW = "cold nounwind memory(read, inaccessiblemem: readwrite)"
_FITS = """\
  %moved = add i64 %number, 2147483648
  %fits = icmp ult i64 %moved, {limit}
  br i1 %fits, label %done, label %slow
done:
"""
_POINTER = "  %number = ptrtoint ptr %p to i64\n" + _FITS.format(limit=1 << 32) + "  ret ptr %p\n"
_STOP = 'call void @"pagelet$linux_number"(i64 %number)\n  unreachable'
_CUT = "  %cut = trunc i64 %number to i32\n  ret i32 %cut\n"
_BODIES = {
    FROM_OUTSIDE: (
        "ptr {}(ptr %p)",
        _POINTER + 'slow:\n  %q = call ptr @"pagelet$linux_address"(ptr %p)\n  ret ptr %q',
    ),
    NARROWED: (
        "ptr {}(ptr %p, i32 %is_checked)",
        _POINTER
        + 'slow:\n  %q = call ptr @"pagelet$narrowed_address"(ptr %p, i32 %is_checked)\n'
        + "  ret ptr %q",
    ),
    LOW_STACK: (
        "void {}()",
        "  %p = call ptr @llvm.addressofreturnaddress.p0()\n  %number = ptrtoint ptr %p to i64\n"
        + _FITS.format(limit=1 << 32)
        + '  ret void\nslow:\n  call void @"pagelet$high_stack"()\n  unreachable',
    ),
    # The program may have its own function of a Linux name. A small negative result of that has no
    # upper half.
    NUMBERS[SIGNED]: (
        "i32 {}(i64 %number)",
        _FITS.format(limit=1 << 32)
        + _CUT
        + "slow:\n  %top = lshr i64 %number, 16\n  %is_own = icmp eq i64 %top, 65535\n"
        + f"  br i1 %is_own, label %done, label %stop\nstop:\n  {_STOP}",
    ),
    NUMBERS[UNSIGNED]: (
        "i32 {}(i64 %number)",
        f"{_FITS.format(limit=3 << 31)}{_CUT}slow:\n  {_STOP}",
    ),
    WHOLE_SIZE: (  # (size_t)-1 stays what it is
        "i64 {}(i32 %size)",
        "  %wide = zext i32 %size to i64\n  %is_most = icmp eq i32 %size, -1\n"
        "  %whole = select i1 %is_most, i64 -1, i64 %wide\n  ret i64 %whole",
    ),
    CAST: (
        "ptr {}(i64 %whole)",
        "  %p = inttoptr i64 %whole to ptr\n"
        + _POINTER
        + 'slow:\n  %q = call ptr @"pagelet$narrowed_address"(ptr %p, i32 0)\n  ret ptr %q',
    ),
    AS_SHORT: ("ptr {}(i64 %number)", "  %p = inttoptr i64 %number to ptr\n  ret ptr %p"),
    AS_LONG: ("i64 {}(ptr %p)", "  %number = ptrtoint ptr %p to i64\n  ret i64 %number"),
}
_DECLARATIONS = f"""\
declare ptr @"pagelet$linux_address"(ptr) {_SLOW}
declare ptr @"pagelet$narrowed_address"(ptr, i32) cold nounwind
declare void @"pagelet$linux_number"(i64) {_SLOW}
declare void @"pagelet$high_stack"() {_SLOW}
declare ptr {SHORT_VECTOR}(ptr, i32)
"""


def is_check(symbol: str) -> bool:
    """Whether the pass itself defines a symbol."""
    return symbol in _BODIES


def taken_whole(body: str) -> set[str]:
    """Return the results that a function takes as long pointers, and which thus need no check."""
    return set(_AS_LONG.findall(body)) if AS_LONG in body else set()


def definitions(code: str, is_optimised: bool) -> str:
    """Return those that some code calls."""
    traits = "nounwind uwtable" + (" alwaysinline" if is_optimised else "")
    return _DECLARATIONS + "".join(
        f"define internal {heading.format(name)} {traits} {{\n{body}\n}}\n"
        for name, (heading, body) in _BODIES.items()
        if name in code
    )
