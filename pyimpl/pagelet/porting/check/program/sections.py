"""Which of a program's sections are files, and so which of its overlays are faults."""

from __future__ import annotations

from collections.abc import Iterator

from pagelet.porting.check.rules.file_layouts import SECTION_LAYOUT, Overlays
from pagelet.porting.check.rules.section_kinds import EITHER, FILE, MEMORY, Section
from pagelet.porting.source.problems import Finding


class Kinds:
    """What the program's own global sections tell of those that it maps by name."""

    def __init__(self, units: list[Overlays]) -> None:
        self._created: dict[str | None, set[str]] = {}
        for section in (section for unit in units for section in unit.created):
            self._created.setdefault(section.name, set()).add(section.kind)
        self._all = set().union(*self._created.values())

    def of(self, section: Section) -> str:
        """Return FILE, MEMORY, or EITHER if the sources do not tell."""
        if section.kind != EITHER:
            return section.kind
        kinds = self._all
        if section.name:
            kinds = self._created.get(section.name) or self._created.get("", set())
        return next(iter(kinds)) if len(kinds) == 1 else EITHER


def misread(units: list[Overlays]) -> Iterator[Finding]:
    """Report each type once for each section, and at most once in a file."""
    kinds = Kinds(units)
    seen: set[object] = set()
    overlays = [(kinds.of(each.section), each) for unit in units for each in unit.found]
    overlays.sort(key=lambda p: (p[0] != FILE, p[1].place.file != p[1].section.place.file))
    for kind, (place, name, fault, section) in overlays:
        keys = {(name, place.file), (fault, section.place, name.removeprefix("volatile "))}
        if kind == MEMORY or keys & seen:
            continue
        seen |= keys
        what = "a file section" if kind == FILE else "what may be a file section"
        file = "line " if section.place.file == place.file else f"{section.place.file}:"
        message = (
            f"'{name}' is laid over {what} ({section.title}, {file}{section.place.line}), {fault}"
        )
        yield Finding(*place, SECTION_LAYOUT.name, message, "warning" if kind == FILE else "note")
