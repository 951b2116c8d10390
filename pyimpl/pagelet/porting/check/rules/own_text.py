"""The parts of a unit that the program's own files gave it, and the calls that they have."""

from __future__ import annotations

import re
from functools import cached_property, lru_cache

from pagelet.porting.source.unit import Unit

# The text is searched backwards, since a search for "(" is much quicker than one for a name.
_KEYWORDS = "|".join(word[::-1] for word in ("if", "for", "while", "switch", "return", "sizeof"))
_CALLED = re.compile(rf"\(\s*+(?!(?:{_KEYWORDS})(?![\w$]))([\w$]++)")


class OwnText:
    """What is not from the system's headers or Pagelet's."""

    def __init__(self, unit: Unit) -> None:
        self._text = unit.text
        self.spans: list[tuple[int, int]] = []
        self._system: list[tuple[int, int]] = []
        for start, end, file in unit.spans():
            is_system = file.startswith((*unit.system_folders, "<"))
            (self._system if is_system else self.spans).append((start, end))

    @cached_property
    def calls(self) -> dict[str, list[int]]:
        """Where each name stands before a parenthesis, as in a call or a declaration."""
        found: dict[str, list[int]] = {}
        for start, end in reversed(self.spans):
            for match in _CALLED.finditer(self._text[start:end][::-1]):
                found.setdefault(match[1], []).append(end - match.end())
        return {name[::-1]: offsets[::-1] for name, offsets in found.items()}

    @cached_property
    def system_functions(self) -> set[str]:
        """At least the functions that the other headers declare."""
        text = "".join(self._text[start:end] for start, end in self._system)
        return {name[::-1] for name in _CALLED.findall(text[::-1])}


@lru_cache(maxsize=1)
def own_text(unit: Unit) -> OwnText:
    """Return a unit's own text, which holds until the unit is next edited."""
    return OwnText(unit)
