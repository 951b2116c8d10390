"""Purging the working set. No page loses its contents, and locked pages stay.

Without swap Linux cannot evict a private page that has been written, so the program's own are moved
into memory files. That, and dropping a private page, is safe only while nothing can write the page.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.abi.quoting import cause_of
from pagelet.host.memory import loaded, mapping, maps, mlock, presence, residence
from pagelet.host.shim import caller
from pagelet.host.shim.bridge import PROCESS
from pagelet.memory.space import extents, program, records
from pagelet.memory.space.pages import PAGE, round_down, round_up

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    Part = tuple[int, int, bool, bool]
    """A range, whether it is known to be the program's, and whether it may be moved."""

_STORE_SPAN = 2 << 20
"""A memory file holds at most one aligned span, so that deleting pages soon frees it."""
_MOST_AREAS = 16384
"""A quarter of the mappings that Linux allows a process by default."""


def purge(start: int, end: int) -> None:
    program.follow_heap()
    try:
        _Purge().run(start, end)
    except OSError as failure:
        reason = f"Linux could not purge the pages: {cause_of(failure)}"
        raise Condition(ss.INSFMEM, reason) from None


class _Purge:
    """One purge, with what it knows of the process."""

    def __init__(self) -> None:
        self.alone = residence.has_one_thread()
        self.areas = maps.within(0, 1 << 64)
        self.unwritten = None if presence.tells_clean_pages() else maps.unwritten()
        """Whole areas that are clean, where single pages cannot be told apart."""
        self.spare_areas = _MOST_AREAS - len(self.areas)
        self.image = [] if PROCESS.hosted else loaded.segments(loaded.main_base())

    def run(self, start: int, end: int) -> None:
        for area in self.areas:
            low, high = max(area.start, start), min(area.end, end)
            if low >= high or area.name.startswith("[v") or mlock.is_locked(low, high):
                continue
            for first, last, known, movable in self._divide(area, low, high):
                self._purge(area, first, last, known, movable)

    def _divide(self, area: maps.Area, start: int, end: int) -> Iterator[Part]:
        """Yield the parts of an area."""
        unknown = extents.holes(start, end)
        for extent in extents.overlapping(start, end):
            low, high = max(extent.start, start), min(extent.end, end)
            if extent.origin == records.BORROWED:
                unknown.append((low, high))
            elif not extent.is_resident():
                yield low, high, True, extent.backing is None
        own = not PROCESS.hosted and (area.name == "[heap]" or _is_store(area))
        for low, high in unknown:
            # Linux also gives the name to what lies where the heap was, such as a library's data.
            if area.name == "[heap]" and low < PROCESS.heap_start:
                yield low, min(high, PROCESS.heap_start), False, False
                low = PROCESS.heap_start
            for segment_start, segment_end in [] if own else self.image:
                first = max(round_down(segment_start, mapping.HOST_PAGE), low)
                last = min(round_up(segment_end, mapping.HOST_PAGE), high)
                if first < last:
                    yield first, last, True, True
                    low = last
            if low < high:
                yield low, high, own, own

    def _purge(self, area: maps.Area, start: int, end: int, known: bool, movable: bool) -> None:
        # The interpreter writes its own pages, and another thread can replace a stranger's.
        steady = known or self.alone
        still = steady and (not area.access & mapping.WRITE or (known and self.alone))
        if area.shared and steady:
            residence.drop(start, end)
            return
        if still and area.file and (area.start, area.end) in (self.unwritten or ()):
            residence.drop(start, end)
            return
        if not still or not area.file or self.unwritten is not None:
            residence.page_out(start, end)
        if not still or not (area.file or movable):
            return
        spans: dict[int, tuple[int, int]] = {}
        for low, high, clean in presence.resident(start, end):
            if clean:
                residence.drop(low, high)
            elif movable and not area.access & mapping.EXECUTE:
                for span in range(round_down(low, _STORE_SPAN), high, _STORE_SPAN):
                    # An old file is replaced whole, which frees it.
                    first, last = (start, end) if _is_store(area) else (low, high)
                    first = spans[span][0] if span in spans else max(first, span)
                    spans[span] = (first, min(last, span + _STORE_SPAN))
        for low, high in spans.values():
            self._put_away(area, low, high)

    def _put_away(self, area: maps.Area, start: int, end: int) -> None:
        frame_start, frame_end = caller.stack_pages()
        for low, high in (start, min(end, frame_start - PAGE)), (max(start, frame_end), end):
            may_map = self.spare_areas > 0 or _is_store(area)
            if low < high and residence.put_away(low, high, area.access, not area.file, may_map):
                self.spare_areas -= 2


def _is_store(area: maps.Area) -> bool:
    return area.name.startswith(f"/memfd:{residence.STORE_NAME}")
