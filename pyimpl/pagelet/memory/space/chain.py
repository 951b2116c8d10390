"""Ranges in order of address. Finding, adding or removing one costs little however many there are.

Each links to its neighbours. A search starts where the last one ended if that is the place, or else
from the nearest milestone, and leaves new milestones behind if it has far to walk.
"""

from __future__ import annotations

from _bisect import bisect_left

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Final

_STRIDE: Final = 16


class Link:
    """A range from `start` up to `end`. Its `start` must not change while it is in a chain."""

    def __init__(self, start: int, end: int, value: Any) -> None:
        self.start = start
        self.end = end
        self.value = value
        self.lower: Link | None = None
        self.higher: Link | None = None
        self.is_milestone = False

    def copy(self) -> Link:
        return Link(self.start, self.end, self.value)


class Chain:
    """Links that do not overlap. They refer to each other, so `clear` a chain to free it."""

    def __init__(self) -> None:
        self._head = Link(-1 << 60, -1 << 60, None)
        self._last = self._head
        self._milestones = [self._head]
        self._milestone_starts: list[int] = []
        """Of all but the head."""

    def below(self, address: int) -> Link:
        """Return the last link that starts below an address, or else an empty one before all."""
        link = self._last
        if link.start >= address:
            link = link.lower or self._head
        higher = link.higher
        if higher is not None and higher.start < address:
            link, higher = higher, higher.higher
        if link.start >= address or (higher is not None and higher.start < address):
            link = self._from_milestone(address)
        self._last = link
        return link

    def _from_milestone(self, address: int) -> Link:
        index = bisect_left(self._milestone_starts, address)
        link, steps = self._milestones[index], 0
        while (higher := link.higher) is not None and higher.start < address:
            link, steps = higher, steps + 1
            if steps % _STRIDE == 0:
                link.is_milestone = True
                self._milestone_starts.insert(index, link.start)
                index += 1
                self._milestones.insert(index, link)
        return link

    def insert(self, link: Link, lower: Link) -> None:
        """Put a link next above another."""
        higher = lower.higher
        link.lower, link.higher = lower, higher
        lower.higher = link
        if higher is not None:
            higher.lower = link

    def remove(self, link: Link) -> None:
        lower, higher = link.lower or self._head, link.higher
        lower.higher = higher
        if higher is not None:
            higher.lower = lower
        link.lower = link.higher = None
        self._last = lower
        if link.is_milestone:
            link.is_milestone = False
            index = bisect_left(self._milestone_starts, link.start)
            del self._milestone_starts[index], self._milestones[index + 1]

    def overlapping(self, start: int, end: int) -> list[Any]:
        """Return, whole and in order, the links that share an address with a range."""
        found = []
        first = self.below(start + 1)
        link = first if first.end > start else first.higher
        while link is not None and link.start < end:
            found.append(link)
            link = link.higher
        return found

    def everything(self) -> list[Any]:
        return self.overlapping(self._head.end, 1 << 64)

    def holes(self, start: int, end: int) -> list[tuple[int, int]]:
        """Return the parts of a range that no link covers, in order."""
        found = []
        link: Link
        for link in self.overlapping(start, end):
            if start < link.start:
                found.append((start, link.start))
            start = link.end
        if start < end:
            found.append((start, end))
        return found

    def _cut(self, address: int) -> None:
        """Make an address a boundary."""
        lower = self.below(address)
        if lower.end > address:
            upper = lower.copy()
            lower.end = upper.start = address
            self.insert(upper, lower)

    def take(self, start: int, end: int) -> list[Any]:
        """Remove what lies in a range, and return it. A link that reaches further is cut."""
        self._cut(start)
        self._cut(end)
        taken = self.overlapping(start, end)
        link: Link
        for link in taken:
            self.remove(link)
        return taken

    def put(self, start: int, end: int, value: Any) -> None:
        """Give a range a value, in place of any that it has."""
        self.take(start, end)
        self.insert(Link(start, end, value), self.below(end))

    def clear(self) -> None:
        link: Link
        for link in self.everything()[::-1]:
            self.remove(link)
