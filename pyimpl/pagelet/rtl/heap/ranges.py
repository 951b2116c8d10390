"""A set of addresses, kept as ranges that join when they touch, and searched by size."""

from __future__ import annotations

from _bisect import bisect_left, insort_right

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib
from pagelet.memory.space.chain import Chain, Link
from pagelet.memory.space.pages import round_up

_CLOSE_FITS = 8


def not_allocated(start: int, end: int, *, begins_block: bool) -> Condition:
    """Refuse to free a range. If a block starts there, the size is the likelier mistake."""
    status = lib.BADBLOSIZ if begins_block else lib.BADBLOADR
    return Condition(status, f"the {end - start} bytes at {start:#x} are not all allocated")


class Ranges:
    """Each range is (start, end), with the end left out."""

    def __init__(self) -> None:
        self.total = 0
        self._chain = Chain()
        self._by_size: list[tuple[int, int]] = []

    def __del__(self) -> None:
        self._chain.clear()

    def _insert(self, start: int, end: int) -> None:
        self._chain.put(start, end, None)
        insort_right(self._by_size, (end - start, start))
        self.total += end - start

    def _delete(self, link: Link) -> None:
        self._chain.remove(link)
        del self._by_size[bisect_left(self._by_size, (link.end - link.start, link.start))]
        self.total -= link.end - link.start

    def largest(self) -> int:
        """Return the size of the largest range, or 0."""
        return self._by_size[-1][0] if self._by_size else 0

    def all(self) -> list[tuple[int, int]]:
        """Return the ranges in order."""
        return [(link.start, link.end) for link in self._chain.everything()]

    def overlapping(self, start: int, end: int) -> list[tuple[int, int]]:
        """Return, whole and in order, the ranges that share an address with one."""
        return [(link.start, link.end) for link in self._chain.overlapping(start, end)]

    def holds(self, start: int, end: int) -> bool:
        """Tell whether all of a range is in the set."""
        return any(end <= link.end for link in self._chain.overlapping(start, start + 1))

    def add(self, start: int, end: int) -> None:
        """Put a range in."""
        for link in self._chain.overlapping(start - 1, end + 1):
            self._delete(link)
            start, end = min(start, link.start), max(end, link.end)
        self._insert(start, end)

    def remove(self, start: int, end: int) -> None:
        """Take out whatever lies in a range."""
        for link in self._chain.overlapping(start, end):
            self._delete(link)
            if link.start < start:
                self._insert(link.start, start)
            if end < link.end:
                self._insert(end, link.end)

    def take(self, size: int, alignment: int) -> int:
        """Take `size` bytes from a range that fits closely. Return their address, or 0."""
        by_size = self._by_size
        close = bisect_left(by_size, (size, 0))
        sure = bisect_left(by_size, (size + alignment, 0))
        for length, low in by_size[close : close + _CLOSE_FITS] + by_size[sure : sure + 1]:
            start = round_up(low, alignment)
            if start + size <= low + length:
                self.remove(start, start + size)
                return start
        return 0
