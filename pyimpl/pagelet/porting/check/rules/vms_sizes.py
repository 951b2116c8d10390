"""Sizes and offsets that are written as the numbers that they were on VMS."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pagelet.porting.calls.analysis import Analysis
from pagelet.porting.check.rules import Rule, nodes, vms_layout
from pagelet.porting.check.rules.conversions import Views, conversions, views_of
from pagelet.porting.check.rules.own_text import own_text
from pagelet.porting.check.rules.values import Values, values_of
from pagelet.porting.check.rules.vms_layout import View
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.syntax import CASTS, WRAPPERS, Cursor, CursorKind, kind_of
from pagelet.porting.source.unit import Unit

_ALLOCATORS = ("malloc", "calloc", "realloc")
_MEASURED = re.compile(r"sizeof|offsetof|&")
_BLOCK = re.compile(r"\b(?:FAB|NAM|RAB|XAB[A-Z]*)\b")  # which `rms-block-length` is for


def literal(unit: Unit, analysis: Analysis) -> Iterator[Finding]:
    values = values_of(analysis)
    views = views_of(values)
    for conversion in conversions(unit, values):
        branch = conversion.branch
        outer = next((b for b in reversed(conversion.around) if b.kind not in WRAPPERS), None)
        new = views.through(branch.node.type)
        is_record = new is not None and new.form == vms_layout.RECORD and new.has_grown
        steps = [(new, node) for node in (values.sources(conversion.operand) if is_record else ())]
        if outer is not None and outer.kind == CursorKind.BINARY_OPERATOR:
            steps.append((views.behind(conversion.operand), outer.node))
        for view, node in steps:
            if view and view.form == vms_layout.RECORD and (count := _step(values, node, view)):
                message = (
                    f"{count} was a size or an offset in '{view.name}' on VMS, but its longs and"
                    " pointers have 8 bytes here; use sizeof or offsetof"
                )
                yield nodes.finding(unit, branch.start, VMS_SIZE.name, message)
                break
    for name in (*_ALLOCATORS, *nodes.MOVERS):
        for offset in own_text(unit).calls.get(name, ()):
            yield from _short_block(unit, values, views, offset, name)


def _step(values: Values, node: Cursor, view: View) -> int:
    """Return the bytes that an address is moved by, if that number has lost its meaning."""
    sign, operands = values.operation(node)
    if (
        sign not in ("+", "-", "+=", "-=")
        or not view.has_grown
        or _is_measured(values, operands[1])
    ):
        return 0
    target = nodes.pointee(node.type)
    stride = 1 if target is None else max(target.get_size(), 1)
    if stride > 2:
        return 0  # `mixed-width` judges these
    count = (nodes.number(operands[1]) or 0) * stride
    moved = {then for then, now, _ in view.longwords if then != now}
    moved.update(then + 4 for then, _, size in view.longwords if size == 8)
    return count if count in moved or count == view.vms_size else 0


def _short_block(
    unit: Unit, values: Values, views: Views, offset: int, name: str
) -> Iterator[Finding]:
    """Report a block that is allocated, cleared or copied by the size that it had on VMS."""
    call = values.tree.at(unit.text.index("(", offset))
    if kind_of(call) != CursorKind.CALL_EXPR or not (given := list(call.get_arguments())):
        return
    sizes = given if name == "calloc" else given[-1:]
    if any(_is_measured(values, size) for size in sizes):
        return
    factors = [factor for size in sizes for factor in _factors(values, size)]
    numbers = [number for number in map(nodes.number, factors) if number]
    if not numbers:
        return
    if name in nodes.MOVERS:
        found = [views.behind(pointer) for pointer in given[:-1]]
    else:
        around = values.tree.branches(offset)
        converted = (b for b in around if b.kind in CASTS or b.kind in WRAPPERS)
        results = (b.node for b in converted if nodes.bare(b.node).extent == call.extent)
        found = [views.through(result.type) for result in results]
    for view in filter(None, found):
        is_exact = view.vms_size in numbers and view.size not in numbers
        if name in nodes.MOVERS and view.form != vms_layout.RECORD and len(factors) == 1:
            is_exact = is_exact and view.form == vms_layout.SCALAR
        if view.has_grown and is_exact and not _BLOCK.search(view.name):
            message = (
                f"{name} counts {view.vms_size} bytes for '{view.name}', as on VMS, but it has"
                f" {view.size} here; use sizeof"
            )
            yield nodes.finding(unit, offset, VMS_SIZE.name, message)
            return


def _factors(values: Values, node: Cursor) -> list[Cursor]:
    sign, operands = values.operation(nodes.bare(node))
    return [f for operand in operands for f in _factors(values, operand)] if sign == "*" else [node]


def _is_measured(values: Values, node: Cursor) -> bool:
    """Whether a number comes from the compiler, and so is right on any machine."""
    extent = node.extent
    return bool(_MEASURED.search(values.tree.text, extent.start.offset, extent.end.offset))


VMS_SIZE = Rule(
    "vms-size", "warning", "A size or offset written as it was on VMS", literal, everywhere=True
)
RULES = (VMS_SIZE,)
