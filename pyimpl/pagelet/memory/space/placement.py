"""Where new pages and regions go, and how a region's edge follows its pages."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.memory import mapping
from pagelet.memory.space import extents, mirror, program, regions
from pagelet.memory.space.pages import P2_START, PAGE, round_down, round_up
from pagelet.memory.space.records import Region

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

HEAP_ROOM: Final = 768 << 20


def _free_part(region: Region) -> tuple[int, int]:
    """Return the range into which a region can grow."""
    start, end = (region.start, region.edge) if region.downward else (region.edge, region.end)
    if not region.permanent:
        return start, end
    if region.downward:
        program.follow_heap()
        if program.heap_end > program.HEAP_START:
            start = max(start, program.heap_end)
    elif start <= program.HEAP_START < end and region is regions.P0:
        end = max(start, program.P0_CEILING)
    return start, end


def at_edge(region: Region, length: int, alignment: int = PAGE) -> int:
    """Return the lowest address of `length` bytes at a region's growing end."""
    start, end = _free_part(region)
    if regions.created and region.permanent and (inner := regions.created_within(start, end)):
        start, end = (inner[-1].end, end) if region.downward else (start, inner[0].start)
    place = (end - length) & -alignment if region.downward else round_up(start, alignment)
    if place < start or place + length > end:
        raise Condition(
            ss.REGISFULL,
            f"region {region.id:#x} can grow by {max(end - start, 0)} bytes, not by {length}",
        )
    return place


def step_over_foreign(region: Region, start: int, end: int) -> None:
    """Move a region's edge past the first mapping in a range that is not the program's."""
    edge = _past_foreign(region, start, end, region.downward)
    if region is regions.P0 and start < program.P0_CEILING < edge:  # and not past the heap too
        edge = program.P0_CEILING
    region.edge = edge


def _past_foreign(region: Region, start: int, end: int, downward: bool) -> int:
    free = mapping.longest_run(mapping.is_free, start, end, mapping.HOST_PAGE, downward)
    low, high = (region.start, end - free) if downward else (start + free, region.end)
    taken = mapping.longest_run(mapping.is_mapped, low, high, mapping.HOST_PAGE, downward)
    return round_down(high - taken) if downward else round_up(low + taken)


def advance_edge(region: Region, start: int, end: int) -> None:
    """Take in new pages."""
    if program.HEAP_START <= start < program.heap_end:
        return
    if region.downward:
        if start < region.edge:
            region.edge = start
    elif end > region.edge:
        region.edge = end


def retreat_edge(region: Region, start: int, end: int) -> None:
    """Pull the edge back to the last page that is left, if the pages at the edge were deleted."""
    downward = region.downward
    if not (start <= region.edge < end if downward else start < region.edge <= end):
        return
    region.edge = _last_used(region, start, end)
    mirror.edge_moved(region)


def _last_used(region: Region, start: int, end: int) -> int:
    """Return where a region's pages end, short of a range that has none."""
    base, downward = region.base, region.downward
    if end >= base if downward else start <= base:
        return base
    for extent in extents.beyond(start, not downward):
        if extent.start >= base if downward else extent.end <= base:
            break
        if extent.region is region and not program.HEAP_START <= extent.start < program.heap_end:
            return extent.start if downward else extent.end
    return base


def _gaps(space: Region) -> list[tuple[int, int]]:
    """Return the unclaimed parts of a permanent region's free part, the farthest first."""
    start, end = _free_part(space)
    gaps = [(low, high) for low, high, region in regions.divide(start, end) if region is space]
    return gaps if space.downward else gaps[::-1]


def for_region(space: Region, length: int, alignment: int) -> int:
    """Choose a new region's start, as far as can be from where its space is growing.

    The heap grows into P1 from that side, so there the region leaves it HEAP_ROOM if it can.
    """
    for low, high in _gaps(space):
        if space.downward and program.HEAP_START < P2_START:
            low = max(low, min(program.HEAP_START + HEAP_ROOM, (high - length) & -alignment))
        while high - low >= length:
            start = round_up(low, alignment) if space.downward else (high - length) & -alignment
            if start < low or start + length > high:
                break
            if mapping.is_free(start, start + length):
                return start
            past = _past_foreign(space, start, start + length, not space.downward)
            low, high = (past, high) if space.downward else (low, past)
    raise Condition(ss.VASFULL, f"no gap of {length} bytes is left for a region")


def require_unclaimed(space: Region, start: int, end: int) -> None:
    """Check a new region's range, which the program chose."""
    if not any(low <= start and end <= high for low, high in _gaps(space)) or not mapping.is_free(
        start, end
    ):
        raise Condition(
            ss.VA_IN_USE, f"{start:#x} to {end:#x} is not in the free part of P{space.id}"
        )
