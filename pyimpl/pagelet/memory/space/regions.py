"""Regions: the three permanent ones, and those that a program carves out of them.

A region only claims addresses. A permanent region holds whatever part of its space no created
region has claimed.
"""

from __future__ import annotations

from _bisect import bisect_right

from pagelet.abi.condition import Condition
from pagelet.abi.constants import psl, ss, va
from pagelet.host.shim.bridge import lib
from pagelet.memory.space import mirror
from pagelet.memory.space.pages import P1_START, P2_END, P2_START
from pagelet.memory.space.records import Region

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Final


def _permanent(number: int, start: int, end: int, flags: int) -> Region:
    return Region(number, start, end, flags | va.M_PERMANENT, psl.C_USER, psl.C_KERNEL)


P0: Final[Region] = _permanent(va.C_P0, 0, P1_START, va.M_P0_SPACE)
P1: Final[Region] = _permanent(va.C_P1, P1_START, P2_START, va.M_P1_SPACE | va.M_DESCEND)
P2: Final[Region] = _permanent(va.C_P2, P2_START, P2_END, 0)
NO_REGION: Final[Region] = _permanent(-1, 0, 0, 0)
"""For pages that the model has only borrowed."""
P0.base = P0.edge = 0x10000
P1.base = P1.edge = lib.PAGELET_STACK_END

_by_id: Final = {region.id: region for region in (P0, P1, P2)}
created: Final[list[Region]] = []
"""The created regions, in order of address."""
_starts: Final[list[int]] = []
_next_id = 16  # ids are never used twice, so a stale one is always refused


def by_id(number: int) -> Region:
    if number <= va.C_P2:
        return P2 if number == va.C_P2 else P1 if number else P0
    try:
        return _by_id[number]
    except KeyError:
        raise Condition(ss.IVREGID, f"there is no region with id {number:#x}") from None


def space_of(address: int) -> Region:
    """Return the permanent region whose space an address below P2_END lies in."""
    return P0 if address < P1_START else P1 if address < P2_START else P2


def created_within(start: int, end: int) -> list[Region]:
    """Return the created regions that overlap a range, in order."""
    first = bisect_right(_starts, start)
    if first and created[first - 1].end > start:
        first -= 1
    return created[first : bisect_right(_starts, end - 1, first)]


def divide(start: int, end: int) -> Iterator[tuple[int, int, Region]]:
    """Yield the parts of a range below P2_END, each with its region, in order."""
    while start < end:
        region = space_of(start)
        stop = min(end, region.end)
        for inner in created_within(start, stop):
            if start < inner.start:
                yield start, inner.start, region
                start = inner.start
            yield start, min(stop, inner.end), inner
            start = inner.end
        if start < stop:
            yield start, stop, region
            start = stop


def require_within(region: Region, start: int, end: int) -> None:
    if (
        start < region.start
        or end > region.end
        or (created and region.permanent and created_within(start, end))
    ):
        raise Condition(
            ss.PAGNOTINREG, f"{start:#x} to {end:#x} is not wholly in region {region.id:#x}"
        )


def require_private_page_tables(region: Region) -> None:
    if region.flags & va.M_SHARED_PTS:
        raise Condition(ss.NOSHPTS, f"region {region.id:#x} is for shared page tables")


def bounds(region: Region) -> tuple[int, int]:
    """Return a region's range. A permanent one ends at the first created region in its space."""
    inner = created_within(region.start, region.end) if region.permanent else []
    if not inner:
        return region.start, region.end
    return (inner[-1].end, region.end) if region.downward else (region.start, inner[0].start)


def everything() -> list[Region]:
    return [P0, P1, P2, *created]


def in_order() -> list[Region]:
    return sorted(_by_id.values(), key=bounds)


def add(start: int, end: int, flags: int, create_mode: int, owner_mode: int) -> Region:
    global _next_id
    region = _by_id[_next_id] = Region(_next_id, start, end, flags, create_mode, owner_mode)
    _next_id += 1
    index = bisect_right(_starts, start)
    created.insert(index, region)
    _starts.insert(index, start)
    mirror.region_added(region)
    return region


def remove(region: Region) -> None:
    index = bisect_right(_starts, region.start) - 1
    del _by_id[region.id], created[index], _starts[index]
    mirror.region_removed(region)
