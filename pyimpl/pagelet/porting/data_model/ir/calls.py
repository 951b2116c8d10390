"""Calls. As on Alpha, whatever leaves the unit as an argument fills its 64-bit register."""

from __future__ import annotations

import re
from collections.abc import Callable

from pagelet.porting.data_model.ir import checks, places, tokens
from pagelet.porting.data_model.ir.tokens import NAME, Unknown
from pagelet.porting.source.unit import SAME, SIGNED, SIZE, UNSIGNED, Signature

_CALL = re.compile(
    rf"(?P<lead>\S+(?: \S+)*?)(?P<type> \([^@]*\.\.\.\))? "
    rf"(?P<callee>[@%]{NAME}|null|\w+ptr \(.*?\))"
    r"\((?P<arguments>.*)\)(?P<tail>(?: #\d+)?(?:, !.*)?)"
)
_CALLEE = re.compile(r"@[^\s(]++(?=\()")
_ASSEMBLY = re.compile(r'(.*?) asm [a-z ]*"(.*?)", ".*?"(.*)')
_DECLARATION = re.compile(rf"(?P<lead>declare .*?) (?P<callee>@{NAME})\((?P<list>.*)\)(?P<tail>.*)")
_LONGWORD = re.compile(r"i32 (?:noundef |signext |zeroext )*(.*)")
_OF_A_POINTER = re.compile(r" (?:noalias|nonnull|align \d+|dereferenceable\w*\(\d+\))(?= )")
_EXTEND = {SIGNED: "sext i32 {} to i64", UNSIGNED: "zext i32 {} to i64"}
_EXTEND[SIZE] = f"call i64 {checks.WHOLE_SIZE}(i32 {{}})"
_PROGRAM = Signature(SAME, [])

LINUX_LIST = "%pagelet.list"
"""A `va_list` of x86-64, which `va_start` fills before it makes the program's shorter one."""
_VA_START = """\
  call void @llvm.va_start.p0(ptr {linux})
  {t}.offsets = load i64, ptr {linux}
  store i64 {t}.offsets, ptr {own}, align 4
  {t}.from = getelementptr i8, ptr {linux}, i64 8
  {t}.long = load <2 x i64>, ptr {t}.from, align 8
  {t}.short = trunc <2 x i64> {t}.long to <2 x i32>
  {t}.to = getelementptr i8, ptr {own}, i64 8
  store <2 x i32> {t}.short, ptr {t}.to, align 4"""
# The intrinsics that take or return an address, and mean the same when that has 64 bits.
_INTRINSICS = re.compile(
    r"""@llvm\.(?: mem(?:cpy|move|set) | lifetime | stack(?:save|restore) | objectsize | assume
        | prefetch | clear_cache | is\.constant | (?:return|frame)address | threadlocal | fake\.use
        | (?:var\.|ptr\.)?annotation | masked\.(?:load|store|expandload|compressstore) | x86 )""",
    re.VERBOSE,
)


class Callees:
    """What one module calls."""

    def __init__(self, defined: set[str], linux: dict[str, Signature]) -> None:
        self._defined = defined
        self._linux = {f"@{name}": signature for name, signature in linux.items()}

    def declaration(self, line: str) -> str:
        """Return a `declare` line that agrees with the calls."""
        parts = _DECLARATION.fullmatch(line)
        if not parts:
            raise Unknown("the declaration of a function")
        callee = parts["callee"]
        if callee.startswith("@llvm.") or checks.is_check(callee):
            return ""  # LLVM declares an intrinsic by its calls
        parameters = tokens.split(parts["list"])
        lead = self._lead(callee, parts["lead"])
        return f"{lead} {callee}({self._types(callee, parameters)}){parts['tail']}"

    def call(self, result: str, text: str, fresh: Callable[[], str], is_whole: bool) -> str | None:
        """Return the instructions for a call, or None if it stays as it is.

        `is_whole` says that the caller takes the result as a long pointer.
        """
        callee = found[0] if (found := _CALLEE.search(text)) else ""
        is_own = callee in self._defined or checks.is_check(callee)
        if is_own and "...)" not in text:
            return None
        assignment = f"  {result} = " if result else "  "
        if callee.startswith("@llvm."):
            return _intrinsic(assignment, text, callee, fresh)
        if " asm " in text:
            return None
        if text.startswith("musttail"):  # the caller's own arguments and result pass through
            if callee in self._linux:
                raise Unknown(f"a forced tail call of {callee[1:]}")
            return None
        if not (parts := _CALL.fullmatch(text)):
            raise Unknown("a call")
        callee = parts["callee"]
        lines, arguments = [], tokens.split(parts["arguments"])
        fixed = tokens.split(parts["type"][2:-1])[:-1] if parts["type"] else arguments
        for index, argument in enumerate(arguments):
            extension = self._extension(callee, index) if index < len(fixed) else SIGNED
            if extension != SAME and (longword := _LONGWORD.match(argument)):
                if not (wide := longword[1]).isdigit():
                    lines.append(
                        f"  {(wide := fresh())} = {_EXTEND[extension].format(longword[1])}"
                    )
                arguments[index] = f"i64 {wide}"
        lead = self._lead(callee, parts["lead"])
        kind = f" ({self._types(callee, [*fixed, '...'])})" if parts["type"] else ""
        text = f"{lead}{kind} {callee}({', '.join(arguments)}){parts['tail']}"
        check = ""
        if lead.endswith(" i64") and parts["lead"].endswith(" i32"):
            check = f"i32 {checks.NUMBERS[self._linux[callee].result]}(i64"
        elif lead.endswith(" ptr") and not (is_own or is_whole):
            check = f"ptr {checks.FROM_OUTSIDE}(ptr"
        if not check:
            return "\n".join([*lines, assignment + text])
        raw, place = fresh(), places.ending(text)
        return "\n".join([*lines, f"  {raw} = {text}", f"{assignment}call {check} {raw}){place}"])

    def _extension(self, callee: str, index: int) -> str:
        if callee not in self._linux or callee in self._defined:
            return SIGNED
        parameters = self._linux[callee].parameters
        return str(parameters[index]) if index < len(parameters) else SIGNED

    def _types(self, callee: str, parameters: list[str]) -> str:
        return ", ".join(
            "i64"
            if text.partition(" ")[0] == "i32" and self._extension(callee, n) != SAME
            else text
            for n, text in enumerate(parameters)
        )

    def _lead(self, callee: str, lead: str) -> str:
        """Return what comes before the callee, with a `long` result of Linux's width."""
        if lead.endswith(" i64"):  # clang returns a long pointer so, but keeps its attributes
            return _OF_A_POINTER.sub("", lead)
        is_long = self._linux.get(callee, _PROGRAM).result != SAME and callee not in self._defined
        return f"{lead[:-3]}i64" if is_long and lead.endswith(" i32") else lead


def check_assembly(text: str) -> None:
    """Refuse a short pointer, whose width the assembly's author could only have guessed."""
    parts = _ASSEMBLY.match(text)
    if not parts:
        raise Unknown("a call")
    lead, template, rest = parts.groups()
    is_short = re.compile(r"ptr (?!addrspace|elementtype)|.*elementtype\(ptr\)").match
    if template and (
        re.search(r"\bptr\b(?! add)", lead) or any(map(is_short, tokens.enclosed(rest)))
    ):
        raise Unknown("a short pointer that is an operand of asm")


def _intrinsic(assignment: str, text: str, callee: str, fresh: Callable[[], str]) -> str:
    if "ptr" not in text or _INTRINSICS.match(callee):
        return assignment + text.replace(callee, callee.replace(".p272", ".p0"))
    arguments, place = tokens.enclosed(text.partition(callee)[2]), places.ending(text)
    if callee.startswith("@llvm.va_start"):
        own = arguments[0].removeprefix(tokens.LONG).removeprefix(tokens.SHORT)
        return _VA_START.format(linux=LINUX_LIST, own=own, t=fresh())
    if callee.startswith("@llvm.va_copy"):
        return (
            f"  call void @llvm.memcpy.p0.p0.i32({', '.join(arguments)}, i32 16, i1 false){place}"
        )
    if callee.startswith("@llvm.va_end"):
        return ""
    if callee == "@llvm.ptrmask.p0.i32":
        wide = fresh()
        call = f"call ptr @llvm.ptrmask.p0.i64({arguments[0]}, i64 {wide}){place}"
        return f"  {wide} = sext {arguments[1]} to i64\n{assignment}{call}"
    raise Unknown(f"the built-in function behind {callee[1:]}")
