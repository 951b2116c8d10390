"""Statuses that nothing looks at."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import islice

from pagelet.abi import kinds
from pagelet.porting.calls.analysis import Analysis, Call
from pagelet.porting.calls.origins import VARIABLES
from pagelet.porting.check.rules import Rule, nodes
from pagelet.porting.check.rules.clean_up import CleanUp
from pagelet.porting.check.rules.values import Values, values_of
from pagelet.porting.source import lexer
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.syntax import WRAPPERS, Cursor, CursorKind, kind_of
from pagelet.porting.source.unit import Unit

_STATEMENT_END = re.compile(r"\s*;")
_ASSIGNED = re.compile(r"([\w$]+)\s*=\s*$")
_BRANCH = re.compile(r"[{}?]|&&|\|\||\b(?:if|else|for|while|do|goto|break|continue|return|case)\b")
_NEAR = 2000  # bytes
_Readings = dict[int, list[int] | None]
"""What `_reads` gave, by the offset of each variable."""


def ignored(unit: Unit, analysis: Analysis) -> Iterator[Finding]:
    values = values_of(analysis)
    clean_up = CleanUp(values, analysis)
    readings: _Readings = {}
    for call in nodes.calls(analysis):
        is_exempt = call.service.seldom_tested or not call.service.returns_status
        if is_exempt or not _STATEMENT_END.match(unit.text, call.marks[-1].end):
            continue
        assigned = _ASSIGNED.search(unit.text, max(call.start - 80, 0), call.start)
        fate = _unread(values, call, assigned, readings) if assigned else _dropped(values, call)
        if fate and not _tests_block(values, call) and not clean_up.covers(call):
            message = (
                f"the status of {nodes.title(call)} {fate}, so a failure goes unnoticed; test its"
                " low bit, or cast the call to void"
            )
            yield nodes.finding(unit, call.start, "ignored-status", message)


def _dropped(values: Values, call: Call) -> str:
    text = values.tree.text
    before = lexer.previous(text, call.start)
    if before is None or before.text not in (";", "{", "}", ")", ":", "else", "do"):
        return ""
    after = [token.text for token in islice(lexer.code(text, call.marks[-1].end), 3)]
    if after == [";", "}", ")"]:  # the value of a statement expression
        return ""
    if before.text in (")", ":") or after[1:2] == [")"]:  # a cast, `?:` or a loop's condition?
        around = [
            n for n in values.tree.path(call.marks[0].start)[:-1] if kind_of(n) not in WRAPPERS
        ]
        kind = kind_of(around[-1]) if around else None
        if kind is None or not kind.is_statement() or before.text == ";":
            return ""
    return "is ignored"


def _unread(values: Values, call: Call, assigned: re.Match[str], readings: _Readings) -> str:
    """Tell what becomes of a status that goes into a local variable, if it is lost."""
    text, name, mentions = values.tree.text, assigned[1], values.mentions
    end = call.marks[-1].end
    following = text.find(name, end, end + _NEAR)
    if following >= 0 and not mentions.after(following, name).operator:
        is_read = not (text[following - 1].isalnum() or text[following + len(name)].isalnum())
        if is_read and "}" not in text[end:following]:
            return ""  # the usual case, settled without the tree
    node = values.tree.at(assigned.start())
    variable = node.referenced if kind_of(node) == CursorKind.DECL_REF_EXPR else node
    if variable is None or kind_of(variable) not in VARIABLES or not mentions.is_local(variable):
        return ""
    if variable is not node and mentions.before(assigned.start()).endswith(("*", "=", "return")):
        return ""
    if (key := variable.location.offset) not in readings:
        readings[key] = _reads(values, variable)
    if (reads := readings[key]) is None:
        return ""
    uses = mentions.of(variable)
    following = next(iter(uses[(index := bisect_right(uses, end)) : index + 1]), len(text))
    read = next(iter(reads[(index := bisect_right(reads, end)) : index + 1]), None)
    is_next = following not in (read, len(text)) and not _BRANCH.search(text, end, following)
    if is_next and (read is None or read > text.find(";", following)):
        return f"is overwritten in '{name}' before it is read"
    if read is not None:
        return ""
    loop = values.control.loop_around(call.start) if reads else None
    return "" if loop and loop.start < reads[-1] else f"goes into '{name}' and is never read"


def _reads(values: Values, variable: Cursor) -> list[int] | None:
    """Return where a variable is read, or None if its address is taken."""
    mentions = values.mentions
    uses, name = mentions.of(variable), variable.spelling
    if any(mentions.before(offset).endswith("&") for offset in uses):
        return None
    return [offset for offset in uses if mentions.after(offset, name).operator != "="]


def _tests_block(values: Values, call: Call) -> bool:
    """Whether the function goes on to read the status that matters, in a FAB or a status block."""
    names = ["fab$l_sts"] if kinds.FAB in call.service.arguments.values() else []
    if call.service.name == "sys$synch" and (block := nodes.argument(call, "iosb")) is not None:
        names = [found.variable.spelling for found in islice(values.objects(block), 1)]
    if not names or not (function := values.tree.declaration(call.start)):
        return False
    return values.mentions.first(names[0], call.marks[-1].end, function.end) is not None


RULES = (Rule("ignored-status", "warning", "A status that nothing looks at", ignored),)
