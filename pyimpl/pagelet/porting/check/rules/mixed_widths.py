"""Memory that is read both as longs or pointers and as 32-bit numbers, which VMS made alike."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from pagelet.porting.calls import cells
from pagelet.porting.calls.analysis import Analysis
from pagelet.porting.calls.origins import variable_of
from pagelet.porting.check.rules import Rule, nodes, vms_layout
from pagelet.porting.check.rules.conversions import Conversion, Views, conversions, views_of
from pagelet.porting.check.rules.own_text import own_text
from pagelet.porting.check.rules.values import Values, values_of
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.syntax import (
    CASTS,
    WRAPPERS,
    Cursor,
    CursorKind,
    Type,
    TypeKind,
    kind_of,
)
from pagelet.porting.source.unit import Unit

_MOST_USES = 32


def mixed(unit: Unit, analysis: Analysis) -> Iterator[Finding]:
    values = values_of(analysis)
    views = views_of(values)
    told = {(f.file, f.line) for f in unit.findings if f.rule.endswith("-layout")}
    for conversion in conversions(unit, values):
        new = views.through(conversion.branch.node.type)
        old = new and views.behind(conversion.operand)
        if not (old and new and vms_layout.clash(old, new)) or _is_for_service(values, conversion):
            continue
        if (place := unit.place(conversion.branch.start)) not in told:
            told.add(place)
            message = f"'{old.name}' is accessed as '{new.name}', {vms_layout.difference(old, new)}"
            yield nodes.finding(unit, conversion.branch.start, MIXED_WIDTH.name, message)
    yield from (f for f in _old_style_calls(unit, values, views) if f[:2] not in told)
    yield from _unions(unit, values, views)


def _is_for_service(values: Values, conversion: Conversion) -> bool:
    """Whether only a service uses the pointer. The driver tells it the real type, or warns."""
    outer = [b for b in conversion.around if b.kind not in WRAPPERS and b.kind not in CASTS]
    if not outer:
        return False
    parent, start = outer[-1], conversion.branch.start
    if parent.kind == CursorKind.INIT_LIST_EXPR:
        return _is_item(parent.node.type)
    holder = parent.node if parent.kind == CursorKind.VAR_DECL else None
    if parent.kind == CursorKind.CALL_EXPR:
        if (passed := values.mentions.passed(start)) and passed[0].start >= parent.start:
            return True
        function = parent.node.referenced and parent.node.referenced.get_definition()
        parameters = function.get_arguments() if function else ()
        pairs = zip(parent.children[1:], parameters, strict=False)
        holder = next((parameter for given, parameter in pairs if start < given.end), None)
    elif (found := values.operation(parent.node))[0] == "=":
        target = nodes.bare(found[1][0])
        if kind_of(target) == CursorKind.MEMBER_REF_EXPR and target.referenced is not None:
            return _is_item(target.referenced.semantic_parent.type)
        holder = variable_of(target)
    return holder is not None and _only_passes_on(values, holder)


def _only_passes_on(values: Values, variable: Cursor) -> bool:
    mentions, name = values.mentions, variable.spelling
    uses = [(at, mentions.after(at, name)) for at in mentions.of(variable)[:_MOST_USES]]
    if any(after.path or mentions.before(at).endswith("*") for at, after in uses):
        return False
    reads = [at for at, after in uses if not after.operator]
    return bool(reads) and all(map(mentions.passed, reads))


def _is_item(ctype: Type) -> bool:
    """Whether a type starts as an item or a descriptor does. Its pointers' types mean nothing."""
    sizes = [scalar.size for scalar in cells.scalars(ctype)[:3]]
    return sizes in ([2, 2, 8], [2, 1, 1])


def _old_style_calls(unit: Unit, values: Values, views: Views) -> Iterator[Finding]:
    """Report the arguments that no prototype converts for a function of the same unit."""
    tree, own = values.tree, own_text(unit)
    for name, offsets in own.calls.items() if tree.is_c else ():
        if len(offsets) < 2 or name in own.system_functions:
            continue
        first = tree.at(offsets[0]).referenced
        function = first.get_definition() if first is not None else None
        if function is None or kind_of(function) != CursorKind.FUNCTION_DECL:
            continue
        parameters = list(function.get_arguments())
        is_old = (
            parameters
            and ")" in tree.text[function.location.offset : parameters[0].extent.start.offset]
        )
        if not is_old and kind_of(first.type) == TypeKind.FUNCTIONPROTO:
            continue
        taken = [
            (index, view)
            for index, parameter in enumerate(parameters)
            if (view := views.through(parameter.type)) and not _only_passes_on(values, parameter)
        ]
        for offset in offsets if taken else ():
            call = tree.at(tree.text.index("(", offset))
            given = list(call.get_arguments()) if kind_of(call) == CursorKind.CALL_EXPR else []
            for index, new in (pair for pair in taken if pair[0] < len(given)):
                old = views.behind(given[index])
                if old and vms_layout.clash(old, new):
                    message = (
                        f"{name} accesses '{old.name}' as '{new.name}',"
                        f" {vms_layout.difference(old, new)}"
                    )
                    yield nodes.finding(unit, offset, MIXED_WIDTH.name, message)


def _unions(unit: Unit, values: Values, views: Views) -> Iterator[Finding]:
    """Report the unions that lay a run of longwords over another."""
    for start, end in own_text(unit).spans:
        while (start := unit.text.find("union", start, end) + 1) > 0:
            union = values.tree.at(start)
            if kind_of(union) != CursorKind.UNION_DECL or not union.is_definition():
                continue
            members = [(f, views.of(f.type)) for f in union.type.get_fields()]
            runs = [(f, view, _vms_size(f, view)) for f, view in members if view]
            for (one, view, size), (other, its_view, its_size) in combinations(
                runs[:_MOST_USES], 2
            ):
                is_overlay = size == its_size > 4 and {view.form, its_view.form} != {
                    vms_layout.RECORD
                }
                if is_overlay and vms_layout.clash(view, its_view):
                    message = (
                        f"the union lays '{one.spelling}' over '{other.spelling}',"
                        f" {vms_layout.difference(view, its_view)}"
                    )
                    yield nodes.finding(unit, start, MIXED_WIDTH.name, message)
                    break


def _vms_size(field: Cursor, view: vms_layout.View) -> int:
    return int(field.type.get_size()) // view.size * view.vms_size


MIXED_WIDTH = Rule(
    "mixed-width", "warning", "Longs or pointers accessed as 32-bit numbers", mixed, everywhere=True
)
RULES = (MIXED_WIDTH,)
