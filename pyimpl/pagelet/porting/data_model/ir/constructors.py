"""The list of the functions that run before `main`."""

from __future__ import annotations

import re

LIST = "@llvm.global_ctors"

_ENTRY = re.compile(r"\{ i32 (\d+), ptr (@[^,]+), ptr null \}")
_GIVEN = "i64 %argc, ptr %argv, ptr %envp"
_TRAITS = 'noinline optnone uwtable "frame-pointer"="all"'
_STACK = f"""\
@pagelet.stack = weak hidden global [{8 << 20} x i8] zeroinitializer, align 16
define internal void @pagelet.on_low_stack(ptr %function, {_GIVEN}) {_TRAITS} {{
  %given = call ptr @llvm.stacksave.p0()
  %is_low = icmp ult ptr %given, inttoptr (i64 {1 << 31} to ptr)
  %top = getelementptr i8, ptr @pagelet.stack, i32 {8 << 20}
  %stack = select i1 %is_low, ptr %given, ptr %top
  call void @llvm.stackrestore.p0(ptr %stack)
  call void %function({_GIVEN})
  call void @llvm.stackrestore.p0(ptr %given)
  ret void
}}"""


def listed(line: str, stores: list[str], is_shareable: bool) -> str:
    """Return the list that a line gave, after a constructor that makes these stores.

    The loader runs a shared library's constructors before the stack has been moved below 2 GB, so
    they are given a stack in the library's own data.
    """
    entries = _ENTRY.findall(line)
    done = [_STACK] if entries and is_shareable else []
    for index, (priority, function) in enumerate(entries if is_shareable else ()):
        entries[index] = priority, f"@pagelet.constructor{index}"
        call = f"  call void @pagelet.on_low_stack(ptr {function}, {_GIVEN})"
        done.append(_definition(entries[index][1], [call]))
    if stores:
        entries.insert(0, (0, "@pagelet.addresses"))
        done.append(_definition("@pagelet.addresses", stores))
    if entries:
        kind = "{ i32, ptr, ptr }"
        values = ", ".join(f"{kind} {{ i32 {n}, ptr {name}, ptr null }}" for n, name in entries)
        done.append(f"{LIST} = appending global [{len(entries)} x {kind}] [{values}]")
    return "\n".join(done)


def _definition(name: str, lines: list[str]) -> str:
    heading = f"define internal void {name}({_GIVEN}) {_TRAITS} {{"
    return "\n".join([heading, *lines, "  ret void", "}"])
