"""$CRETVA over memory that no service made for the program."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from pagelet.abi.constants import va
from pagelet.porting.calls.analysis import Analysis, Call
from pagelet.porting.check.rules import Rule, nodes
from pagelet.porting.check.rules.bits import bits_set
from pagelet.porting.check.rules.objects import DEEPEST
from pagelet.porting.check.rules.values import Values, values_of
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.syntax import Cursor, CursorKind, TypeKind, kind_of
from pagelet.porting.source.unit import Unit

_ALLOCATORS = ("malloc", "calloc", "realloc", "alloca", "__builtin_alloca", "sbrk", "mmap", "shmat")
_PAGE_ALLOCATORS = ("valloc", "memalign", "aligned_alloc")
_TAKING = ("sys$crmpsc", "sys$mgblsc", "sys$deltva")
_SELDOM_TAKEN = range(0x0100_0000, 0x3000_0000)  # above any usual image, and below the heap
_FIX = "take the pages from $EXPREG, or pass VA$M_NO_OVERMAP to $CRETVA_64"


class Base(NamedTuple):
    """The variable or allocation that an address is reckoned from."""

    description: str
    node: Cursor
    is_variable: bool


def bases(values: Values, node: Cursor, depth: int = DEEPEST) -> Iterator[Base]:
    """Yield what an address lies in, looking through offsets and rounding."""
    for source in values.sources(node) if depth else ():
        sign, operands = values.operation(source)
        if sign == "unary &" or nodes.is_array(source):
            target = nodes.bare(operands[0]) if operands else source
            if (found := values.named(target)) is None:
                continue
            if not found.path or kind_of(found.variable.type.get_canonical()) != TypeKind.POINTER:
                yield Base(f"the variable '{found.variable.spelling}'", target, True)
        elif kind_of(source) == CursorKind.CALL_EXPR:
            if source.spelling in _ALLOCATORS + _PAGE_ALLOCATORS:
                yield Base(f"memory from {source.spelling}", source, False)
        elif sign.removesuffix("=") in ("+", "-", "&", "|", "*", "/", "<<", ">>"):
            found_in = [list(bases(values, operand, depth - 1)) for operand in operands]
            if not (sign == "-" and found_in[1]):  # a difference of addresses is a length
                yield from found_in[0] or found_in[1]


def foreign(unit: Unit, analysis: Analysis) -> Iterator[Finding]:
    values = values_of(analysis)
    taken: dict[int, int | None] = {}
    for call in nodes.calls(analysis):
        starts = _starts(values, call, taken)
        found = (base for start in starts for base in bases(values, start))
        if base := next(found, None):
            message = (
                f"{nodes.title(call)} is aimed at {base.description}, which no service created: it"
                f" fails, or zeroes whole pages with whatever else they hold; {_FIX}"
            )
            yield nodes.finding(unit, call.start, "cretva-overmap", message)
            continue
        fixed = [a for start in starts for a in values.constants(start) if 0 <= a < va.M_SYSTEM]
        if fixed:
            is_likely = any(address not in _SELDOM_TAKEN for address in fixed)
            holder = "the image, the heap or a stack" if is_likely else "a large image or $EXPREG"
            message = (
                f"{nodes.title(call)} replaces whatever is at the fixed address {min(fixed):#x},"
                f" where {holder} may have pages here; {_FIX}"
            )
            severity = "warning" if is_likely else "note"
            yield nodes.finding(unit, call.start, "cretva-overmap", message, severity)


def _starts(values: Values, call: Call, taken: dict[int, int | None]) -> list[Cursor]:
    """Return the addresses at which a call may replace pages."""
    if call.service.name == "sys$cretva_64":
        flags, start = nodes.argument(call, "flags"), nodes.argument(call, "start_va_64")
        is_careful = flags is not None and bits_set(values, flags) & va.M_NO_OVERMAP
        return [] if is_careful or start is None else [start]
    inadr = nodes.argument(call, "inadr")
    if call.service.name != "sys$cretva" or inadr is None:
        return []
    ends = [end for pair in values.ends(inadr) for end in pair if end is not None]
    return [] if ends and _gives_back(values, call, inadr, taken) else ends


def _gives_back(values: Values, call: Call, inadr: Cursor, taken: dict[int, int | None]) -> bool:
    """Whether the range was given to a service that mapped or deleted it, and is now restored.

    `taken` keeps where each variable is first given to such a service.
    """
    mentions = values.mentions
    for found in values.objects(inadr):
        if (key := found.key[0]) not in taken:
            users = (
                passed[0] for passed in map(mentions.passed, mentions.of(found.variable)) if passed
            )
            taken[key] = next((user.start for user in users if user.service.name in _TAKING), None)
        first = taken[key]
        if first is not None and (first < call.start or not mentions.is_local(found.variable)):
            return True
    return False


RULES = (
    Rule(
        "cretva-overmap", "warning", "$CRETVA over memory that the program did not create", foreign
    ),
)
