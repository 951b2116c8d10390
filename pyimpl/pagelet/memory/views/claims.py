"""Claims: the pages that belong to an object of the Python interface, and its views of them.

A page loses its claim when it is deleted or mapped over. While a view shows it, neither can happen,
and no protection can take away the view's access.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import psl, ss
from pagelet.memory.space import extents, protection
from pagelet.memory.space.records import Extent
from pagelet.memory.views.file_views import FileView


class Claim:
    """The pages that one call made, from `start` up to `end`."""

    def __init__(self, start: int, end: int) -> None:
        self.start = start
        self.end = end
        self.on_file = False
        self.views: dict[int, tuple[int, int, bool]] = {}
        """Start, end, and whether it writes. A finaliser may remove one without the lock."""

    def stake(self) -> None:
        def mark(extent: Extent) -> None:
            extent.claim = self
            self.on_file = isinstance(extent.backing, FileView)

        extents.update(self.start, self.end, mark)

    def remaining(self) -> list[tuple[int, int]]:
        """Return the ranges that still have the claim."""
        found: list[tuple[int, int]] = []
        for extent in extents.overlapping(self.start, self.end):
            if extent.claim is self:
                adjoins = found and found[-1][1] == extent.start
                found.append((found.pop()[0] if adjoins else extent.start, extent.end))
        return found

    def require_present(self, start: int, end: int) -> None:
        if start < end and not any(low <= start and end <= high for low, high in self.remaining()):
            reason = f"pages between {start:#x} and {end:#x} have been deleted or mapped over"
            raise Condition(ss.NOSUCHPAG, reason)

    def add_view(self, key: int, start: int, end: int, write: bool | None) -> bool:
        """Hold pages for a view, and tell whether it writes. With None, it does if it may."""
        self.require_present(start, end)
        present = extents.overlapping(start, end) if start < end else []
        if write is None:
            write = all(protection.allows(each.protection, psl.C_USER, True) for each in present)
        for extent in present:
            if not protection.allows(extent.protection, psl.C_USER, write):
                place, verb = max(start, extent.start), "written" if write else "read"
                raise Condition(ss.ACCVIO, f"the page at {place:#x} cannot be {verb}")
        self.views[key] = start, end, write
        return write

    def require_unviewed(self, start: int, end: int, code: int | None = None) -> None:
        for low, high, writes in self.views.copy().values():
            overlaps = max(low, start) < min(high, end)
            if overlaps and (code is None or not protection.allows(code, psl.C_USER, writes)):
                raise Condition(ss.VA_IN_USE, f"a Python view holds {low:#x} to {high:#x}")
