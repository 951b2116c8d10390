"""Statuses that nothing looks at."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from pagelet.abi import kinds
from pagelet.porting.calls.analysis import Analysis, Call
from pagelet.porting.calls.origins import VARIABLES
from pagelet.porting.check.rules import Rule, nodes
from pagelet.porting.check.rules.values import Values, values_of
from pagelet.porting.source import lexer
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.syntax import WRAPPERS, CursorKind, kind_of
from pagelet.porting.source.unit import Unit

_STATEMENT_END = re.compile(r"\s*;")
_ASSIGNED = re.compile(r"([\w$]+)\s*=\s*$")
_BRANCH = re.compile(r"[{}?]|&&|\|\||\b(?:if|else|for|while|do|goto|break|continue|return|case)\b")


def ignored(unit: Unit, analysis: Analysis) -> Iterator[Finding]:
    values = values_of(analysis)
    for call in nodes.calls(analysis):
        is_exempt = call.service.seldom_tested or not call.service.returns_status
        if is_exempt or not _STATEMENT_END.match(unit.text, call.marks[-1].end):
            continue
        assigned = _ASSIGNED.search(unit.text, max(call.start - 80, 0), call.start)
        fate = _unread(values, call, assigned) if assigned else _dropped(values, call)
        if fate and not _tests_block(values, call):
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


def _unread(values: Values, call: Call, assigned: re.Match[str]) -> str:
    """Tell what becomes of a status that goes into a local variable, if it is lost."""
    text, name, mentions = values.tree.text, assigned[1], values.mentions
    end = call.marks[-1].end
    following = text.find(name, end)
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
    uses = [
        (offset, mentions.after(offset, name).operator == "=") for offset in mentions.of(variable)
    ]
    if any(mentions.before(offset).endswith("&") for offset, _ in uses):
        return ""
    later = [use for use in uses if use[0] > end]
    if later and later[0][1] and not _BRANCH.search(text, end, later[0][0]):
        stop = text.find(";", later[0][0])
        if not any(offset < stop for offset, _ in later[1:]):
            return f"is overwritten in '{name}' before it is read"
    if not all(is_write for _, is_write in later) or _may_repeat(values, call, uses):
        return ""
    return f"goes into '{name}' and is never read"


def _may_repeat(values: Values, call: Call, uses: list[tuple[int, bool]]) -> bool:
    """Whether a loop or a jump may bring control back to an earlier reading."""
    reads = [offset for offset, is_write in uses if not is_write]
    if not reads:
        return False
    path = values.tree.path(call.start)
    loops = (CursorKind.FOR_STMT, CursorKind.WHILE_STMT, CursorKind.DO_STMT)
    if any(kind_of(node) in loops and node.extent.start.offset < reads[-1] for node in path):
        return True
    return not path or "goto" in values.tree.text[call.start : path[0].extent.end.offset]


def _tests_block(values: Values, call: Call) -> bool:
    """Whether the function goes on to read the copy of the status that RMS leaves in the FAB."""
    has_block = kinds.FAB in call.service.arguments.values()
    if not has_block or not (path := values.tree.path(call.start)):
        return False
    return "fab$l_sts" in values.tree.text[call.start : path[0].extent.end.offset]


RULES = (Rule("ignored-status", "warning", "A status that nothing looks at", ignored),)
