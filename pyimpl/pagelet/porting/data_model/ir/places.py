"""The debugging information that ties a line of IR to a line of the source."""

from __future__ import annotations

import os
import re

from pagelet.porting.source.unit import Place

_NODE = re.compile(r"^(!\d+) = (.*)", re.MULTILINE)
_FIELD = re.compile(r'(\w+): ("[^"]*"|[!\w]+)')
_ESCAPE = re.compile(r"\\(\\|\w\w)")


def ending(instruction: str) -> str:
    """Return the ending that gives another instruction the same line of the source."""
    found = "!dbg" in instruction and re.search(r", !dbg !\d+", instruction)
    return found[0] if found else ""


def find(line: str, module: str) -> Place | None:
    """Return where a line of a module came from, if it says."""
    if not (found := re.search(r"!dbg (!\d+)", line)):
        return None
    nodes = dict(_NODE.findall(module))
    fields: dict[str, str] = {"scope": found[1]}
    number = ""
    while "file" not in fields:
        fields = dict(_FIELD.findall(nodes[fields.get("var") or fields["scope"]]))
        number = number or fields.get("line", "")
    quoted = dict(_FIELD.findall(nodes[fields["file"]]))["filename"][1:-1]
    name = _ESCAPE.sub(lambda m: m[1] if m[1] == "\\" else chr(int(m[1], 16)), quoted)
    return Place(os.fsdecode(name.encode("latin-1")), int(number or 1))
