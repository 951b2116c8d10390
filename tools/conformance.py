"""The figures of the conformance page, from the expectations in tests/conformance/."""

import re
from collections import defaultdict

from checkout import ROOT

_STRING = r'"(?:[^"\\]|\\.)*"'
_MARK = re.compile(
    rf'^#define LOG "(?P<log>[^"]+)"|\bAGREES\(\s*"(?P<agrees>[^"]+)"'
    rf'|\bDIFFERS\(\s*"(?P<differs>[^"]+)"(?:{_STRING}|[^";])*?(?P<reason>(?:\s*{_STRING})+)\);',
    re.MULTILINE,
)


def _text(literals: str) -> str:
    return "".join(each[1:-1] for each in re.findall(_STRING, literals)).replace('\\"', '"')


def body() -> str:
    """A line of a log counts once, and differs if any expectation of it does."""
    lines: dict[str, set[str]] = defaultdict(set)
    reasons: dict[tuple[str, str], list[str]] = defaultdict(list)
    differing: dict[str, set[str]] = defaultdict(set)
    for source in sorted(ROOT.glob("tests/conformance/**/*.c")):
        log = ""
        for mark in _MARK.finditer(source.read_text()):
            if mark["log"]:
                log = mark["log"]
                continue
            label = mark["agrees"] or mark["differs"]
            lines[log].add(label)
            if mark["differs"]:
                differing[log].add(label)
                reasons[log, _text(mark["reason"])].append(label)
    total, differ = (sum(map(len, each.values())) for each in (lines, differing))
    rows = [
        f"The tests check {total} recorded lines. Pagelet agrees with {total - differ} of them, "
        f"and differs on {differ}.",
        "",
        "| Log | Lines checked | Lines that agree |",
        "|---|---|---|",
        *(
            f"| `{log}` | {len(each)} | {len(each - differing[log])} |"
            for log, each in sorted(lines.items())
        ),
        "",
        "These are the differences.",
        "",
        "| Log | Lines | Difference |",
        "|---|---|---|",
        *(
            f"| `{log}` | {'; '.join(dict.fromkeys(labels))} | {reason} |"
            for (log, reason), labels in sorted(reasons.items())
        ),
    ]
    return "\n".join(rows) + "\n"
