"""The VMS routines and headers that a program uses, and how far each is supported."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from pagelet.abi.table import all_services
from pagelet.installation import INCLUDE
from pagelet.porting.calls.analysis import Analysis
from pagelet.porting.check.catalogue import HEADER, SERVICE
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.unit import Unit

FULL, PARTIAL, MISSING, OWN = "full", "partial", "missing", "own"

_WORDING = {
    FULL: "has full support",
    PARTIAL: "has partial support",
    MISSING: "is missing",
    OWN: "is the program's own",
}
_PARTIAL_HEADERS = {
    **dict.fromkeys(("starlet.h", "lib$routines.h"), "Declares only the routines that Pagelet has"),
    **dict.fromkeys(("rms.h", "rab.h", "rabdef.h"), "There is no record I/O"),
    **dict.fromkeys(
        ("unixio.h", "unixlib.h", "processes.h", "perror.h"), "Declares only what POSIX has"
    ),
    "builtins.h": "Has only probes, barriers, atomics and bit counts",
}
_INCLUDE = re.compile(r'\n#(?:include(?:_next)?|import) [<"]([^\n>"]*)[^\n]*')
_ENTERED = re.compile(r'\n# 1 "([^\n]*)" 1')
_LINK = re.compile(r"\[[^]]*\]\(([^)]*)\)")
_services = cache(all_services)


class Use(NamedTuple):
    """One mention of a routine or a header."""

    file: str
    line: int
    kind: str
    """The name of the rule SERVICE or HEADER."""
    name: str
    support: str

    @property
    def limits(self) -> str:
        """Where partial support falls short."""
        if self.support != PARTIAL:
            return ""
        limits = _PARTIAL_HEADERS.get(self.name) or _services()[self.name].limits
        return _LINK.sub(r"docs/\1", limits).removesuffix(".")


def take_includes(unit: Unit) -> list[tuple[int, str]]:
    """Blank the `#include` lines that -dI leaves in a new unit. Return their offsets and names.

    Line markers alone would not show a header that an earlier one had already included.
    """
    found = []

    def blank(match: re.Match[str]) -> str:
        found.append((match.start() + 1, match[1]))
        return "\n".ljust(len(match[0]))

    unit.text = _INCLUDE.sub(blank, unit.text)
    return found


def entered(unit: Unit) -> set[str]:
    """Return the files that a unit includes, at any depth."""
    return {os.fsdecode(path.encode("latin-1")) for path in _ENTERED.findall(unit.text)}


def headers(unit: Unit, includes: list[tuple[int, str]], system: tuple[str, ...]) -> Iterator[Use]:
    """Yield the uses of Pagelet's headers in the files that lie outside the system's folders."""
    own = {os.path.basename(path) for path in entered(unit) if not path.startswith(system)}
    for offset, name in includes:
        if name in _vms_headers() and name not in own:
            file, line = unit.place(offset)
            if not file.startswith(system):
                support = PARTIAL if name in _PARTIAL_HEADERS else FULL
                yield Use(file, line, HEADER.name, name, support)


@cache
def _vms_headers() -> set[str]:
    """Return Pagelet's headers, less those that only add to one of Linux's."""
    return {path.name for path in INCLUDE.glob("*.h") if b"include_next" not in path.read_bytes()}


def routines(unit: Unit, analysis: Analysis) -> Iterator[Use]:
    """Yield the calls of VMS routines, and the places that take a service's address."""
    direct = [call.name for call in analysis.calls if not call.through_pointer]
    for token in (*direct, *analysis.addresses):
        name = token.text.lower()
        support = OWN if name in analysis.own else _services()[name].support
        file, line = unit.place(token.start)
        yield Use(file, line, SERVICE.name, name, support)
    for token in analysis.missing:
        file, line = unit.place(token.start)
        yield Use(file, line, SERVICE.name, token.text, MISSING)


def definitions(analysis: Analysis) -> Iterator[str]:
    """Yield the VMS routines that a unit defines for others. A service's name is in lower case."""
    yield from (name.lower() for name in analysis.exported)
    for token in analysis.own_routines:
        assert analysis.tree
        node = analysis.tree.at(token.start)
        if node.is_definition() and node.linkage.name == "EXTERNAL":
            yield analysis.own[token.text.lower()]


def notes(uses: list[Use]) -> Iterator[Finding]:
    """Yield a note for each name that each file uses, at its first use."""
    counts = Counter(use._replace(line=0) for use in uses)
    for use in sorted(uses):
        if count := counts.pop(use._replace(line=0), 0):
            message = f"{use.name} {_WORDING[use.support]}"
            message += f" (used on {count} lines)" if count > 1 else ""
            message += f": {use.limits}" if use.limits else ""
            yield Finding(use.file, use.line, use.kind, message, "note")
