"""Comments that silence rules: `pagelet: ignore RULE, RULE` and `pagelet: ignore-file RULE`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from pagelet.porting.check.catalogue import UNKNOWN_RULE, all_rules, no_such_rule
from pagelet.porting.source.intake import content
from pagelet.porting.source.problems import BuildError, Finding

_COMMENT_OR_LITERAL = re.compile(
    r"""//[^\n]*|/\*(?s:.*?)\*/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'"""
)
_REQUEST = re.compile(r"pagelet:\s*ignore(-file)?\b[ \t]*((?:[\w-]+(?:[ \t]*,[ \t]*[\w-]+)*)?)")
_MORE_ON_LINE = re.compile(r"[^\S\n]*\S")
_WHOLE_FILE = 0


def apply(findings: list[Finding]) -> Iterator[Finding]:
    """Yield the findings that no comment silences, and one for each slip in such a comment."""
    for file, group in groupby(sorted(findings), key=lambda finding: finding.file):
        silenced = set()
        for written_at, line, rule in _requests(file):
            silenced.add((line, rule))
            if rule not in all_rules():
                yield Finding(file, written_at, UNKNOWN_RULE.name, no_such_rule(rule))
        for finding in group:
            if silenced.isdisjoint({(finding.line, finding.rule), (_WHOLE_FILE, finding.rule)}):
                yield finding


def _requests(file: str) -> Iterator[tuple[int, int, str]]:
    """Yield the line of each request, the line that it is for, and the rule."""
    try:  # a #line directive can name anything
        data = content.clean(Path(file).read_bytes(), file) if Path(file).is_file() else b""
    except (BuildError, OSError):
        return
    if b"pagelet:" not in data:
        return
    text = b"\n".join(data.splitlines()).decode("latin-1")
    first, counted = 1, 0
    for comment in _COMMENT_OR_LITERAL.finditer(text):
        for request in _REQUEST.finditer(comment[0]) if comment[0][0] == "/" else ():
            start, end = comment.span()
            first, counted = first + text.count("\n", counted, start), start
            last = first + comment[0].count("\n")
            if request[1]:
                line = _WHOLE_FILE
            elif text[text.rfind("\n", 0, start) + 1 : start].strip():
                line = first
            else:
                line = last if _MORE_ON_LINE.match(text, end) else last + 1
            yield from ((first, line, rule.strip()) for rule in request[2].split(","))
