"""A set of addresses, kept as ranges that join when they touch."""

from __future__ import annotations

from _bisect import bisect_left, bisect_right, insort_right

from pagelet.memory.space.pages import round_up

_CLOSE_FITS = 8


class Ranges:
    """Each range is (start, end), with the end left out."""

    def __init__(self) -> None:
        self.total = 0
        self._starts: list[int] = []
        self._ends: dict[int, int] = {}
        self._by_size: list[tuple[int, int]] = []

    def _insert(self, start: int, end: int) -> None:
        insort_right(self._starts, start)
        insort_right(self._by_size, (end - start, start))
        self._ends[start] = end
        self.total += end - start

    def _delete(self, start: int, end: int) -> None:
        del self._starts[bisect_left(self._starts, start)]
        del self._by_size[bisect_left(self._by_size, (end - start, start))]
        del self._ends[start]
        self.total -= end - start

    def all(self) -> list[tuple[int, int]]:
        """Return the ranges in order."""
        return sorted(self._ends.items())

    def overlapping(self, start: int, end: int) -> list[tuple[int, int]]:
        """Return, whole and in order, the ranges that share an address with one."""
        starts, ends = self._starts, self._ends
        first = bisect_right(starts, start)
        if first and ends[starts[first - 1]] > start:
            first -= 1
        return [(low, ends[low]) for low in starts[first : bisect_left(starts, end)]]

    def holds(self, start: int, end: int) -> bool:
        """Tell whether all of a range is in the set."""
        return any(low <= start and end <= high for low, high in self.overlapping(start, start + 1))

    def add(self, start: int, end: int) -> None:
        """Put a range in."""
        for low, high in self.overlapping(start - 1, end + 1):
            self._delete(low, high)
            start, end = min(start, low), max(end, high)
        self._insert(start, end)

    def remove(self, start: int, end: int) -> None:
        """Take out whatever lies in a range."""
        for low, high in self.overlapping(start, end):
            self._delete(low, high)
            if low < start:
                self._insert(low, start)
            if end < high:
                self._insert(end, high)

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
