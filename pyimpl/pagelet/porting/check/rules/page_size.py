"""512, the VAX's page size, taken as the page size. As the size of a pagelet it is right."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from pagelet import settings
from pagelet.porting.calls.analysis import Analysis
from pagelet.porting.calls.origins import VARIABLES
from pagelet.porting.check.rules import Rule, nodes
from pagelet.porting.check.rules.alignment import MAPPING, PAGELET, WIDENING, placed_ranges, units
from pagelet.porting.check.rules.objects import DEEPEST
from pagelet.porting.check.rules.values import Values, values_of
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.syntax import Cursor, kind_of
from pagelet.porting.source.unit import Place, Unit

_LOCKING = ("sys$lkwset", "sys$ulwset", "sys$lckpag", "sys$ulkpag")
_VAX_PAGE = re.compile(r"=\s*(?:512|0[xX]0*200)[uUlL]*\s*[;,]")
_PAGE_NAME = re.compile(r"(?i)\b\w*(?:pa?ge?_?si?ze?|bytes_?per_?page)\s*$")
_ASK = "get the page size from $GETSYI's SYI$_PAGE_SIZE"
_DIRECTIVE = re.compile(r"(?m)^[ \t]*#[ \t]*(\w+)[ \t]*(\w*)(.*)")
_VAX_PAGE_MACRO = re.compile(r"\s+\(?(?:512|0[xX]0*200)[uUlL]*\)?\s*(?:/[*/].*)?")


def vax_pages(unit: Unit, analysis: Analysis) -> Iterator[Finding]:
    values, page = values_of(analysis), settings.page_size()
    blamed: dict[Place, str] = {}
    for call in nodes.calls(analysis):
        sensitive = [(name, node) for name, node, size in units(call) if size != PAGELET]
        if call.service.name == "sys$setprt_64":
            sensitive.append(("start_va_64", nodes.argument(call, "start_va_64")))
        culprits = []
        is_mapping, ranges = call.service.name in MAPPING, placed_ranges(values, call)
        if call.service.name in _LOCKING:
            ranges = values.ends(nodes.argument(call, "inadr"))
        for first, second in ranges:
            sensitive.append(("inadr", first))
            if is_mapping:  # the others round `pagelets * 512` as $EXPREG does
                sensitive.append(("inadr", second))
            if (
                second is not None
                and call.service.name in (*MAPPING, *WIDENING)
                and _is_one_pagelet(values, second)
                and not values.constants(second)
            ):
                culprits.append(("inadr", second))
        for name, node in sensitive:
            if node is not None and not values.constants(node):
                culprits += [(name, term) for term in _in_pagelets(values, node, DEEPEST)]
        for name, culprit in culprits:
            blamed.setdefault(
                unit.place(culprit.extent.start.offset),
                f"{name} of {nodes.cited(unit, call, culprit.extent.start.offset)} is"
                f" worked out in units of 512 bytes, but a page has {page}; {_ASK}",
            )
    named = [(unit.place(v.location.offset), v.spelling) for v in _named_page_sizes(values)]
    for place, name in (*named, *_defined_page_sizes(unit.path)):
        blamed[place] = (
            f"'{name}' is 512, which is a pagelet, but a page has {page} bytes; {_ASK}, or rename"
            " it if it counts pagelets"
        )
    return (Finding(*place, "page-size-512", message) for place, message in blamed.items())


def _in_pagelets(values: Values, node: Cursor, depth: int) -> Iterator[Cursor]:
    """Yield the terms of a sum that are multiples of 512, and not seen to be of more."""
    for source in values.sources(node) if depth else ():
        sign, operands = values.operation(source)
        sign = sign.removesuffix("=")
        if sign not in ("+", "-", "*", "<<", "&", "|") or nodes.number(source) is not None:
            continue
        numbers = [value for operand in operands for value in values.constants(operand)]
        if sign in ("+", "-"):
            if values.counts_bytes(source) and PAGELET in numbers:
                yield source
            for operand in operands:
                yield from _in_pagelets(values, operand, depth - 1)
        elif sign == "|":
            if PAGELET - 1 in numbers:
                yield source
        elif _granule(values, source, depth) == PAGELET:
            yield source


def _granule(values: Values, node: Cursor, depth: int) -> int:
    """Return the largest power of two that is seen to divide a value, or 0 if it may be any."""
    if known := values.constants(node):
        return min(value & -value for value in known)
    sources = values.sources(node)
    sign, operands = values.operation(sources[0]) if depth and len(sources) == 1 else ("", [])
    sign = sign.removesuffix("=")
    if sign in ("/", ">>"):
        # `page / 512` counts the pagelets of a page. `(bytes + 511) / 512` rounds.
        is_rounding = values.operation(nodes.bare(operands[0]))[0] in ("+", "-")
        return int(is_rounding and bool(values.constants(operands[1])))
    if sign not in ("*", "<<", "&"):
        return 1
    left, right = (_granule(values, operand, depth - 1) for operand in operands)
    if sign == "<<":
        shifts = [shift for shift in values.constants(operands[1]) if 0 <= shift < 64]
        return left << min(shifts) if shifts else 0
    if sign == "*":
        if values.operation(nodes.bare(operands[0]))[0] == "/" and values.constants(operands[1]):
            return right  # `n / 512 * 512` rounds too
        return left * right
    return max(left, right) if any(map(values.constants, operands)) else 0


def _named_page_sizes(values: Values) -> Iterator[Cursor]:
    """Yield the variables that are called the page size, start as 512, and never change."""
    text = values.tree.text
    for match in _VAX_PAGE.finditer(text):
        if name := _PAGE_NAME.search(text, max(match.start() - 80, 0), match.start()):
            variable = values.tree.at(name.start())
            if (
                kind_of(variable) in VARIABLES
                and _is_page_name(name[0])
                and not values.mentions.writes(variable)
            ):
                yield variable


def _is_one_pagelet(values: Values, end: Cursor) -> bool:
    """Whether a range's end is written as an address plus 511."""
    total = 0
    while (found := values.operation(end := nodes.bare(end)))[0] in ("+", "-"):
        if not values.counts_bytes(end) or (step := nodes.number(found[1][1])) is None:
            return False
        total, end = total + (step if found[0] == "+" else -step), found[1][0]
    return total == PAGELET - 1


def _defined_page_sizes(file: str) -> Iterator[tuple[Place, str]]:
    """Yield the macros that a source calls the page size and defines as 512, on any machine."""
    try:
        source = Path(file).read_text("latin-1")
    except OSError:  # the preprocessor found it under a VMS name
        return
    if "512" not in source and "200" not in source:
        return
    depth = 0
    for match in _DIRECTIVE.finditer(source):
        word, name, rest = match.groups()
        if word in ("if", "ifdef", "ifndef"):
            depth += 1
        elif word == "endif":
            depth -= 1
        elif (
            word == "define"
            and not depth
            and _is_page_name(name)
            and _VAX_PAGE_MACRO.fullmatch(rest)
        ):
            yield Place(file, source.count("\n", 0, match.start()) + 1), name


def _is_page_name(name: str) -> bool:
    return bool(_PAGE_NAME.match(name)) and "vax" not in name.lower()


RULES = (Rule("page-size-512", "warning", "512 taken as the page size", vax_pages),)
