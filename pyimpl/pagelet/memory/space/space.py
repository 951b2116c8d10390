"""Creating and deleting pages. Ranges are page aligned, with the end left out.

VMS works a page at a time and stops at the first that it may not touch. These functions find that
page first, do the part before it at once, and raise its condition with that part as `done`.
"""

from __future__ import annotations

import errno

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.account import modes
from pagelet.host.memory import mapping
from pagelet.memory.space import charges, extents, placement, program, quotas, regions
from pagelet.memory.space.pages import P2_START, PAGE
from pagelet.memory.space.records import BORROWED, SERVICE, Extent, Region

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Final

_READ_WRITE: Final = mapping.READ | mapping.WRITE
_PRIVATE: Final = charges.PAGE_FILE | charges.PAGE_TABLES


def expand(region: Region, length: int, owner: int) -> int:
    """Add zero pages at a region's growing end, and return their lowest address."""
    edge = region.edge
    obstacle = None
    try:
        while True:
            start = placement.at_edge(region, length)
            end = start + length
            if not quotas.surely_allow(length):
                start, end, obstacle = quotas.allowed(start, end, _PRIVATE, region.downward)
                if start == end:
                    _stop_at(obstacle, start, end)
            try:
                mapping.map_new(start, end, _READ_WRITE)
                break
            except FileExistsError:
                placement.step_over_foreign(region, start, end)
    except OSError as failure:
        raise refusal(failure, start) from None
    finally:
        region.edge = edge
    record(Extent(start, end, region, owner, SERVICE))
    anchor(region, start)
    _stop_at(obstacle, start, end)
    return start


def anchor(region: Region, address: int) -> None:
    """Keep Linux's page tables at a permanent region's edge, from the first time that it grows."""
    if region.permanent and not region.anchored:
        region.anchored = True
        mapping.anchor(address, region.downward)


def create(start: int, end: int, owner: int, downward: bool = False, overmap: bool = True) -> None:
    """Put zero pages in a range, in place of any that the caller's mode may delete."""
    if not start and not downward:
        raise Condition(ss.PAGOWNVIO, "page 0 is never mapped")
    if not overmap:
        _require_empty(start, end)
    present = _present(start, end)
    start, end, obstacle = _up_to_obstacle(start, end, present, modes.current(), downward)
    if not start and end:
        start, obstacle = PAGE, Condition(ss.PAGOWNVIO, "page 0 is never mapped")
    if not quotas.surely_allow(end - start):
        start, end, over_quota = quotas.allowed(start, end, _PRIVATE, downward)
        obstacle = over_quota or obstacle
    if start < end:
        replace(start, end, lambda over: _map_zeros(start, end, over))
        for low, high, region in regions.divide(start, end):
            record(Extent(low, high, region, owner, SERVICE))
    _stop_at(obstacle, start, end)


def delete(start: int, end: int, mode: int, downward: bool) -> None:
    """Remove the pages in a range. Those that do not exist count as removed."""
    present = _present(start, end)
    start, end, obstacle = _up_to_obstacle(start, end, present, mode, downward)
    for extent in present[::-1] if downward else present:
        low = extent.start if extent.start > start else start
        high = extent.end if extent.end < end else end
        if low >= high:
            break
        try:
            mapping.unmap(low, high)
        except OSError as failure:
            obstacle = refusal(failure, low)
            start, end = (high, end) if downward else (start, low)
            break
        extents.discard(low, high)
        placement.retreat_edge(extent.region, low, high)
    if end > program.HEAP_START and start < P2_START:
        program.fence_heap()
    if obstacle:
        _stop_at(obstacle, start, end)


def require_replaceable(start: int, end: int, mode: int, overmap: bool) -> None:
    """Raise what would stop new pages anywhere in a range."""
    if not start:
        raise Condition(ss.PAGOWNVIO, "page 0 is never mapped")
    if not overmap:
        _require_empty(start, end)
    obstacle = _up_to_obstacle(start, end, _present(start, end), mode, False)[2]
    if obstacle:
        raise obstacle


def _require_empty(start: int, end: int) -> None:
    if extents.overlapping(start, end) or not mapping.is_free(start, end):
        raise Condition(ss.VA_IN_USE, f"there are pages between {start:#x} and {end:#x}")


def _present(start: int, end: int) -> list[Extent]:
    """Return the extents that a change would destroy."""
    if start < P2_START:
        program.require_dispensable(start, end)
    present = extents.overlapping(start, end)
    for extent in present:
        if extent.claim is not None:
            extent.claim.require_unviewed(start, end)
    return present


def _up_to_obstacle(
    start: int, end: int, present: list[Extent], mode: int, downward: bool
) -> tuple[int, int, Condition | None]:
    """Cut a range short at the first page that `mode` may not destroy, and say what that is."""
    obstacle = None
    for extent in present[::-1] if downward else present:
        if extent.owner < mode or extent.pins or extent.origin == BORROWED:
            obstacle = _why_it_stays(extent, mode)
            if downward:
                start = min(extent.end, end)
            else:
                end = max(extent.start, start)
            break
    if len(present) == 1 and present[0].start <= start and end <= present[0].end:
        return start, end, obstacle
    holes = extents.holes(start, end)
    for low, high in holes[::-1] if downward else holes:
        free = mapping.longest_run(mapping.is_free, low, high, PAGE, downward)
        if free < high - low:
            start, end = (high - free, end) if downward else (start, low + free)
            return start, end, _foreign_page(start - PAGE if downward else end)
    return start, end, obstacle


def _why_it_stays(extent: Extent, mode: int) -> Condition:
    if extent.owner < mode:
        return Condition(ss.PAGOWNVIO, f"an inner mode owns the page at {extent.start:#x}")
    if extent.pins:
        return Condition(ss.VA_IN_USE, f"a buffer object holds the page at {extent.start:#x}")
    return _foreign_page(extent.start)


def _foreign_page(page: int) -> Condition:
    return Condition(ss.PAGOWNVIO, f"the page at {page:#x} is mapped, but no service made it")


def _stop_at(obstacle: Condition | None, start: int, end: int) -> None:
    if obstacle:
        obstacle.done = (start, end) if start < end else None
        raise obstacle


def _map_zeros(start: int, end: int, over: bool) -> None:
    (mapping.map_over if over else mapping.map_new)(start, end, _READ_WRITE)


def replace(start: int, end: int, map_range: Callable[[bool], None]) -> None:
    """Have a range mapped anew. `map_range` is told whether there is anything to map over.

    The holes are claimed first, so that the one mapping over the whole can hit no stranger.
    """
    holes = extents.holes(start, end)
    claimed = []
    try:
        over = holes != [(start, end)]
        for hole in holes if over else []:
            mapping.map_new(hole[0], hole[1], mapping.NONE)
            claimed.append(hole)
        map_range(over)
    except OSError as failure:
        for hole in claimed:
            mapping.unmap(*hole)
        raise refusal(failure, start) from None
    extents.discard(start, end)


def record(extent: Extent) -> None:
    """Take in pages that Linux has just mapped."""
    start, end = extent.start, extent.end
    placement.advance_edge(extent.region, start, end)  # first: the pages' record carries the edge
    extents.add(extent)
    if end > program.HEAP_START and start < P2_START:
        program.fence_heap()


def refusal(failure: OSError, address: int) -> Condition:
    """Return the condition for Linux's refusal to change its mappings."""
    forbidden = failure.errno in (errno.EPERM, errno.EACCES, errno.EEXIST)
    return Condition(
        ss.PAGOWNVIO if forbidden else ss.REGISFULL,
        f"Linux refused the pages at {address:#x}: {failure.strerror}",
    )
