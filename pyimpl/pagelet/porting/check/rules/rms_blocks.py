"""RMS blocks handled by their VMS lengths. Their pointers make them longer here."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache

from pagelet.abi import constants
from pagelet.porting.calls.analysis import Analysis
from pagelet.porting.check.rules import Rule, nodes
from pagelet.porting.check.rules.values import values_of
from pagelet.porting.source import lexer
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.syntax import Cursor, CursorKind, Type, TypeKind, kind_of, peel
from pagelet.porting.source.unit import Unit

_BLOCK = re.compile(r"FAB|NAM|RAB|XAB(?:[A-Z]{3})?")
_LENGTH = re.compile(r"\$C_(?:BLN|[A-Z]{3}LEN)$")
_ALLOCATORS = ("malloc", "calloc")


@cache
def _vms_lengths(prefix: str) -> frozenset[int]:
    symbols = constants.symbols(prefix)
    return frozenset(value for name, value in symbols.items() if _LENGTH.search(name))


def short(unit: Unit, analysis: Analysis) -> Iterator[Finding]:
    if not any(
        field in unit.text for field in ("fab$b_bid", "nam$b_bid", "rab$b_bid", "xab$b_cod")
    ):
        return
    values = values_of(analysis)
    for name in lexer.search(unit.text, *nodes.MOVERS, *_ALLOCATORS):
        call = values.tree.at(next(lexer.code(unit.text, name.end), name).start)
        if kind_of(call) != CursorKind.CALL_EXPR or not (given := list(call.get_arguments())):
            continue
        sizes = given if name.text in _ALLOCATORS else given[-1:]
        if name.text in _ALLOCATORS:
            pointers = _conversions(values.tree.path(name.start), call)
        else:
            pointers = [form for node in given[:-1] for form in peel(node)]
        block = next(filter(None, (_block(node.type) for node in pointers)), None)
        if block is None:
            continue
        tag, room = block
        lengths = [length for node in sizes for length in values.constants(node)]
        for length in [n for n in lengths if n < room and n in _vms_lengths(tag[:3].lower())][:1]:
            message = (
                f"{name.text} covers {length} bytes, the length of a {tag} on VMS, but it has"
                f" {room} here, and its pointers come last; use sizeof(struct {tag})"
            )
            yield nodes.finding(unit, name.start, "rms-block-length", message)


def _conversions(path: list[Cursor], call: Cursor) -> list[Cursor]:
    """Return the casts, written or not, around a call."""
    return [node for node in path if nodes.bare(node).extent == call.extent]


def _block(pointer: Type) -> tuple[str, int] | None:
    """Return the tag and size of the RMS block that a type points at."""
    target = nodes.pointee(pointer)
    if target is None or kind_of(record := target.get_canonical()) != TypeKind.RECORD:
        return None
    tag = record.get_declaration().spelling
    return (tag, record.get_size()) if _BLOCK.fullmatch(tag) else None


RULES = (
    Rule(
        "rms-block-length",
        "warning",
        "An RMS block sized by its VMS length",
        short,
        everywhere=True,
    ),
)
