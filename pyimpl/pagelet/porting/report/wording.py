"""What the page says of a call, a range or a region."""

from __future__ import annotations

import os
from typing import Any, NamedTuple

from pagelet.memory.space.plain import MODES

Plain = dict[str, Any]

_LONGEST_TEXT = 400
_CONTEXT = 2
_LARGEST_SOURCE = 16 << 20


class Look(NamedTuple):
    """How a range is drawn."""

    kind: str
    label: str
    brief: str
    details: tuple[str, ...]
    restricted: bool


def visible(text: str) -> str:
    """Shorten a text, and spell out the characters that would not show."""
    if len(text) > _LONGEST_TEXT:
        text = text[:_LONGEST_TEXT] + "\N{HORIZONTAL ELLIPSIS}"
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def look(pages: Plain) -> Look:
    """Describe one range of a snapshot."""
    protection, owner, section = pages["protection"], pages["owner_mode"], pages["section"]
    details = [f"PRT$C_{protection}", f"{owner} mode"]
    details += ["executable"] * pages["executable"]
    details += [f"locked ({lock})" for lock in pages["locks"]]
    details += ["in a buffer object"] * bool(pages["buffer_objects"])
    if section:
        kind = "section"
        label = section["name"] or os.path.basename(section["file"] or "") or "section"
        details.append(f"{section['scope']} {section['kind']} section")
        details += [visible(section["file"])] if section["file"] else []
    elif pages["origin"] == "service":
        kind = label = "pages"
    else:
        kind, label = "program", pages["origin"].replace("borrowed", "mapping")
    brief = [protection] + ["locked"] * bool(pages["locks"]) + [owner] * (owner != MODES[-1])
    return Look(kind, visible(label), " ".join(brief), tuple(details), protection != "UW")


def region(facts: Plain) -> Plain:
    """Describe one region of a snapshot."""
    created = "PERMANENT" not in facts["flags"]
    details = [f"VA$M_{flag}" for flag in facts["flags"]] if created else []
    if created and facts["owner_mode"] != MODES[-1]:
        details.append(f"{facts['owner_mode']} mode")
    return {
        "id": facts["id"],
        "name": f"Region {facts['name']}" if created else facts["name"],
        "start": facts["start"],
        "end": facts["end"],
        "created": created,
        "details": ", ".join(details),
    }


def place(site: str | None) -> tuple[str, int]:
    """Return the file and line of a call. A call that has none gets "" and 0."""
    file, _, line = (site or "").rpartition(":")
    return (file, int(line)) if line.isdecimal() else ("", 0)


class Sources:
    """The source lines around calls."""

    def __init__(self) -> None:
        self.excerpts: list[list[tuple[int, str]]] = []
        self._indexes: dict[str | None, int] = {}
        self._files: dict[str, list[bytes]] = {}

    def index(self, site: str | None) -> int:
        """Return where a site's lines are in `excerpts`."""
        if site not in self._indexes:
            file, line = place(site)
            if file not in self._files:
                self._files[file] = _lines(file)
            first = max(line - _CONTEXT, 1)
            lines = self._files[file][first - 1 : line + _CONTEXT]
            self._indexes[site] = len(self.excerpts)
            self.excerpts.append(list(enumerate(map(_decoded, lines), first)))
        return self._indexes[site]


def _lines(path: str) -> list[bytes]:
    try:
        if not os.path.isfile(path):
            return []
        with open(path, "rb") as file:
            return file.read(_LARGEST_SOURCE).splitlines()
    except OSError:
        return []


def _decoded(line: bytes) -> str:
    try:
        text = line.decode()
    except UnicodeDecodeError:
        text = line.decode("latin-1")
    return visible(text.expandtabs())
