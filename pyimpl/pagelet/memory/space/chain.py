"""Ranges in order of address. Finding, adding or removing one costs little however many there are.

Each links to its neighbours. A search starts where the last one ended if that is the place, or else
from the nearest milestone, and leaves new milestones behind if it has far to walk.
"""

from __future__ import annotations

from _bisect import bisect_left

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

_STRIDE: Final = 16


class Link:
    """A range from `start` up to `end`. Its `start` must not change while it is in the chain."""

    def __init__(self, start: int, end: int) -> None:
        self.start = start
        self.end = end
        self.lower: Link | None = None
        self.higher: Link | None = None
        self.is_milestone = False


_HEAD: Final = Link(-1 << 60, -1 << 60)
_milestones: Final = [_HEAD]
_milestone_starts: Final[list[int]] = []
"""Of all but the head."""


class _Search:
    def __init__(self) -> None:
        self.last = _HEAD


_SEARCH: Final = _Search()


def below(address: int) -> Link:
    """Return the last range that starts below an address, or else an empty one before them all."""
    link = _SEARCH.last
    if link.start >= address:
        link = link.lower or _HEAD
    higher = link.higher
    if higher is not None and higher.start < address:
        link, higher = higher, higher.higher
    if link.start >= address or (higher is not None and higher.start < address):
        link = _from_milestone(address)
    _SEARCH.last = link
    return link


def _from_milestone(address: int) -> Link:
    index = bisect_left(_milestone_starts, address)
    link, steps = _milestones[index], 0
    while (higher := link.higher) is not None and higher.start < address:
        link, steps = higher, steps + 1
        if steps % _STRIDE == 0:
            link.is_milestone = True
            _milestone_starts.insert(index, link.start)
            index += 1
            _milestones.insert(index, link)
    return link


def insert(link: Link, lower: Link) -> None:
    """Put a range next above another."""
    higher = lower.higher
    link.lower, link.higher = lower, higher
    lower.higher = link
    if higher is not None:
        higher.lower = link


def remove(link: Link) -> None:
    lower, higher = link.lower or _HEAD, link.higher
    lower.higher = higher
    if higher is not None:
        higher.lower = lower
    link.lower = link.higher = None
    _SEARCH.last = lower
    if link.is_milestone:
        link.is_milestone = False
        index = bisect_left(_milestone_starts, link.start)
        del _milestone_starts[index], _milestones[index + 1]
