"""Sources that choose between Alpha and x86-64 by macros, both of which are defined here."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from pagelet.porting.calls.analysis import Analysis
from pagelet.porting.check.rules import Rule
from pagelet.porting.check.rules.own_text import own_text
from pagelet.porting.source.intake import content
from pagelet.porting.source.problems import BuildError, Finding
from pagelet.porting.source.unit import Unit

_TEST = r"(?m)^[ \t]*#[ \t]*(?:if|elif)(?:[^\n\\]|\\\n)*?\b({})\b(?:[^\n\\]|\\\n)*"
_HOST = re.compile(_TEST.format("__x86_64__|__amd64__|__amd64"))
_ALPHA = re.compile(_TEST.format("__ALPHA|__alpha|__Alpha_AXP"))
_NEGATED = re.compile(r"(?i)(?:ifndef|!\s*(?:defined)?)[\s(]*_*(?:vms|alpha)")
_CONDITIONAL = re.compile(r"(?m)^[ \t]*#[ \t]*(if|elif|else|endif)[^\n]*")


def both(unit: Unit, analysis: Analysis) -> Iterator[Finding]:
    if not unit.has_vms_macros:
        return
    for file in {unit.place(start).file for start, _ in own_text(unit).spans}:
        try:
            data = Path(file).read_bytes() if Path(file).is_file() else b""
            text = b"\n".join(content.clean(data, file).splitlines()).decode("latin-1")
        except (BuildError, OSError):
            continue
        if ("__x86_64__" not in text and "__amd64" not in text) or not _ALPHA.search(text):
            continue
        for test in _HOST.finditer(text):
            is_shared = "||" in test[0] and _ALPHA.match(test[0])
            if (
                not is_shared
                and "VMS" not in test[0].upper()
                and not _is_skipped(text, test.start())
            ):
                message = (
                    f"this file tests both {test[1]} and the Alpha's macros, and both are defined"
                    " here, so it may take the branches of two machines; add && !defined __VMS"
                )
                yield Finding(file, text.count("\n", 0, test.start()) + 1, _RULE.name, message)
                break


def _is_skipped(text: str, offset: int) -> bool:
    """Whether an earlier test for Alpha or VMS keeps the preprocessor from the one at an offset."""
    chains: list[list[str]] = [[]]
    for line in _CONDITIONAL.finditer(text, 0, text.find("\n", offset) % (len(text) + 1)):
        if line[1] == "if":
            chains.append([])
        if line[1] == "endif":
            del chains[max(len(chains) - 1, 1) :]
        else:
            chains[-1].append(line[0])
    # Each chain's last test has held, and those before it have failed.
    return any(
        (_ALPHA.match(test) or "VMS" in test) and bool(_NEGATED.search(test)) == (test is chain[-1])
        for chain in chains
        for test in chain
    )


_RULE = Rule(
    "two-architectures", "warning", "Tests for both Alpha and x86-64", both, everywhere=True
)
RULES = (_RULE,)
