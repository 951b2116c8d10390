"""What lies at an address, for the services that act on pages without replacing them.

Those services also work on memory that is not in the model, such as the image, heap and stack of a
PIE. It is borrowed into the model, for as long as it has a lock or an unusual protection.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import prt, psl, ss
from pagelet.host.memory import image, mapping, maps
from pagelet.memory.space import extents, program, records, regions
from pagelet.memory.space.pages import P2_END, round_down, round_up
from pagelet.memory.space.plain import MODES
from pagelet.memory.space.records import BORROWED, HEAP, Extent

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator


def borrow(start: int, end: int) -> None:
    """Take a range's readable strangers into the model, until `give_back`."""
    for extent in extents.overlapping(start, end):
        if extent.origin == BORROWED and mapping.is_free(extent.start, extent.end):
            extents.remove(extent.start, extent.end)  # its owner has unmapped it
    if all(mapping.is_free(*hole) for hole in extents.holes(start, end)):
        return
    # Where two mappings share a VMS page, the one that allows more comes first.
    for area in sorted(maps.within(start, end), key=lambda area: -area.access):
        low, high, access = area.start, area.end, area.access
        if access & mapping.READ:
            for hole in extents.holes(max(round_down(low), start), min(round_up(high), end)):
                extent = Extent(*hole, regions.NO_REGION, psl.C_USER, BORROWED)
                extent.protection = prt.C_UW if access & mapping.WRITE else prt.C_UR
                extent.executable = bool(access & mapping.EXECUTE)
                extents.add(extent)


def give_back(start: int, end: int) -> None:
    """Forget borrowed pages about which Linux itself knows all that there is to know."""
    for extent in extents.overlapping(start, end):
        plain = (
            extent.protection in (prt.C_UW, prt.C_UR) and not extent.page_locks and not extent.pins
        )
        if extent.origin == BORROWED and plain:
            extents.remove(extent.start, extent.end)


def existing(
    start: int, end: int, mode: int, downward: bool, absent_status: int
) -> tuple[int, int, Condition | None]:
    """Return the part of a range, from one end, that `mode` may act on, and what stopped it."""
    program.follow_heap()
    borrow(start, end)
    present = extents.overlapping(start, end)
    reached = end if downward else start
    obstacle = None
    for extent in reversed(present) if downward else present:
        if extent.end < reached if downward else extent.start > reached:
            break
        if extent.owner < mode:
            reason = f"{MODES[extent.owner]} mode owns the page at {extent.start:#x}"
            obstacle = Condition(ss.PAGOWNVIO, reason)
            break
        reached = max(extent.start, start) if downward else min(extent.end, end)
    low, high = (reached, end) if downward else (start, reached)
    if obstacle is None and (low, high) != (start, end):
        absent = round_down(reached - 1) if downward else reached
        obstacle = Condition(absent_status, f"there is no page at {absent:#x}")
    if obstacle and low < high:
        obstacle.done = low, high
    return low, high, obstacle


def host_ranges(extent: Extent, start: int, end: int) -> Iterator[tuple[int, int]]:
    """Yield the parts of an extent, within a range, that Linux has mapped."""
    start, end = max(start, extent.start), min(end, extent.end)
    if extent.origin == HEAP:
        end = min(end, round_up(image.heap_break(), mapping.HOST_PAGE))
    if start >= end:
        return
    if extent.origin != BORROWED or mapping.is_mapped(start, end):
        yield start, end
    else:
        yield from (
            (max(area.start, start), min(area.end, end)) for area in maps.within(start, end)
        )


def describe(address: int) -> str:
    """Say what lies at an address."""
    program.follow_heap()
    for extent in extents.overlapping(address, address + 1):
        code = next(name for name, value in vars(prt).items() if value == extent.protection)
        what = {records.SERVICE: "a page that a service made", BORROWED: "a mapped page"}.get(
            extent.origin, f"a page of the {extent.origin}"
        )
        what = extent.backing.describe() if extent.backing else what
        return f"{what}, owned by {MODES[extent.owner]} mode, with protection PRT${code}"
    for area in maps.within(address, address + 1):
        if area.access or area.name:
            return f"a mapping that no service made ({area.name or 'anonymous'})"
    if address >= P2_END:
        return "no page: the address is in no region"
    if address < 0x10000:
        return "no page: the address is close to 0, as from a null pointer"
    if regions.P1.base <= address < program.STACK_START:
        return "no page: the address is just below the stack, which has overflowed"
    region = next(regions.divide(address, address + 1))[2]
    name = f"P{region.id}" if region.permanent else f"region {region.id:#x}"
    where = "past the used part" if region.is_beyond_edge(address) else "in a gap"
    return f"no page: the address is {where} of {name}"
