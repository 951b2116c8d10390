"""The areas of a zone, and the free room in each. No block reaches from one area into another."""

from __future__ import annotations

from _bisect import bisect_left, bisect_right, insort_right

from pagelet.rtl.heap.ranges import Ranges

_CANDIDATES = 8


class Area:
    """A run of pagelets. The one with the lowest rank is tried first."""

    def __init__(self, start: int, rank: int) -> None:
        self.start = self.end = start
        self.rank = rank
        self.free = Ranges()


class Areas:
    """VMS tries every area in turn. Ranking only the closest few keeps a large zone fast."""

    def __init__(self) -> None:
        self._by_start: dict[int, Area] = {}
        self._starts: list[int] = []
        self._by_room: list[tuple[int, int]] = []  # each area's largest free range, and its start
        self._made = 0

    def bounds(self) -> dict[int, int]:
        """Return the end of each area by its start, the newest first."""
        return {area.start: area.end for area in reversed(self._by_start.values())}

    def at(self, address: int) -> Area | None:
        index = bisect_right(self._starts, address)
        area = self._by_start[self._starts[index - 1]] if index else None
        return area if area and address < area.end else None

    def overlap(self, start: int, end: int) -> bool:
        """Tell whether any area shares an address with a range."""
        index = bisect_left(self._starts, end)
        return bool(index) and self._by_start[self._starts[index - 1]].end > start

    def add(self, start: int, end: int, *, join: bool, last: bool) -> None:
        """Add free room, if `join` to an area that ends there. A `last` area is tried last."""
        area = self.at(start - 1) if join else None
        if not area:
            self._made += 1
            area = self._by_start[start] = Area(start, self._made if last else -self._made)
            insort_right(self._starts, start)
            insort_right(self._by_room, (0, start))
        area.end = end
        self.give(area, start, end)

    def remove(self, start: int) -> None:
        area = self._by_start.pop(start)
        del self._starts[bisect_left(self._starts, start)]
        del self._by_room[bisect_left(self._by_room, (area.free.largest(), start))]

    def _note_room(self, area: Area, before: int) -> None:
        if (now := area.free.largest()) != before:
            del self._by_room[bisect_left(self._by_room, (before, area.start))]
            insort_right(self._by_room, (now, area.start))

    def take(self, size: int) -> int:
        """Return the address of `size` bytes, or 0."""
        first = bisect_left(self._by_room, (size, 0))
        best = None
        for _, start in self._by_room[first : first + _CANDIDATES]:
            if not best or self._by_start[start].rank < best.rank:
                best = self._by_start[start]
        if not best:
            return 0
        before = best.free.largest()
        address = best.free.take(size, 1)
        self._note_room(best, before)
        return address

    def give(self, area: Area, start: int, end: int) -> None:
        before = area.free.largest()
        area.free.add(start, end)
        self._note_room(area, before)

    def allocated(self, start: int, end: int) -> list[tuple[Area, int, int]]:
        """Return a range's part in each area, or nothing if any of it is free or elsewhere."""
        parts = []
        while start < end:
            area = self.at(start)
            if not area or area.free.overlapping(start, end):
                return []
            parts.append((area, start, min(end, area.end)))
            start = area.end
        return parts

    def in_use(self) -> list[tuple[int, int]]:
        """Return the ranges that are not free."""
        found = []
        for area in self._by_start.values():
            start = area.start
            for low, high in [*area.free.all(), (area.end, area.end)]:
                if start < low:
                    found.append((start, low))
                start = high
        return found

    def free_all(self) -> None:
        for area in self._by_start.values():
            self.give(area, area.start, area.end)
