"""Creating and deleting pages."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss, va
from pagelet.abi.table import valid_flags
from pagelet.abi.table.memory.address_space import SERVICES
from pagelet.account import modes
from pagelet.arguments.scalars import put_span
from pagelet.memory.space import records, regions, space
from pagelet.memory.space.pages import (
    P1_START,
    PAGE,
    PAGE_TABLE_SPAN,
    PAGELET,
    require_aligned,
    require_multiple,
    round_down,
    round_up,
)
from pagelet.services import checks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

    from pagelet.arguments.ranges import RangeOut

_EXPREG_FLAGS: Final = valid_flags(SERVICES)["sys$expreg_64"]
_CRETVA_FLAGS: Final = valid_flags(SERVICES)["sys$cretva_64"]


def _p0_or_p1(number: int, retadr: RangeOut | None) -> records.Region:
    if number > va.C_P1:
        raise Condition(ss.IVREGID, f"region {number} is neither P0 (0) nor P1 (1)")
    region = regions.by_id(number)
    if retadr:
        retadr.downward = region.downward
    return region


def _length_of(pagcnt: int) -> int:
    if not 0 < pagcnt <= P1_START // PAGELET:
        raise Condition(ss.ILLPAGCNT, f"{pagcnt} pagelets is below 1 or more than a region holds")
    return round_up(pagcnt * PAGELET)


def expreg(pagcnt: int, retadr: RangeOut | None, acmode: int, region_number: int) -> int:
    region = _p0_or_p1(region_number, retadr)
    length = _length_of(pagcnt)
    start = space.expand(region, length, modes.effective(acmode))
    if retadr:
        retadr.put(start, start + length)
    return ss.NORMAL


def cntreg(pagcnt: int, retadr: RangeOut | None, acmode: int, region_number: int) -> int:
    region = _p0_or_p1(region_number, retadr)
    length = _length_of(pagcnt)
    grown = abs(region.edge - region.base)
    if length > grown:
        raise Condition(ss.ILLPAGCNT, f"P{region.id} has grown by {grown} bytes, not by {length}")
    start = region.edge if region.downward else region.edge - length
    space.delete(start, start + length, modes.effective(acmode), not region.downward)
    if retadr:
        retadr.put(start, start + length)
    return ss.NORMAL


def cretva(inadr: tuple[int, int], retadr: RangeOut | None, acmode: int) -> int:
    start, end, downward = checks.pages_of(inadr, retadr)
    for region in regions.created_within(start, end):
        checks.require_create_mode(region)
        regions.require_private_page_tables(region)
    space.create(start, end, modes.effective(acmode), downward)
    if retadr:
        retadr.put(start, end)
    return ss.NORMAL


def deltva(inadr: tuple[int, int], retadr: RangeOut | None, acmode: int) -> int:
    start, end, downward = checks.pages_of(inadr, retadr)
    if regions.created:
        for region in regions.created_within(start, end):
            regions.require_private_page_tables(region)
    space.delete(start, end, modes.effective(acmode), downward)
    if retadr:
        retadr.put(start, end)
    return ss.NORMAL


def expreg_64(
    region_id: int, length: int, acmode: int, flags: int, return_va: int, return_length: int
) -> int:
    region = regions.by_id(region_id)
    checks.require_flags(flags, _EXPREG_FLAGS, ss.IVVAFLG)
    checks.require_create_mode(region)
    regions.require_private_page_tables(region)
    length = round_up(length)
    start = space.expand(region, length, modes.effective(acmode)) if length else region.edge
    put_span(return_va, return_length, start, start + length)
    return ss.NORMAL


def cretva_64(
    region_id: int,
    start: int,
    length: int,
    acmode: int,
    flags: int,
    return_va: int,
    return_length: int,
) -> int:
    region = regions.by_id(region_id)
    checks.require_flags(flags, _CRETVA_FLAGS, ss.IVVAFLG)
    require_aligned(start)
    require_multiple(length)
    checks.require_create_mode(region)
    regions.require_private_page_tables(region)
    regions.require_within(region, start, start + length)
    if length:
        overmap = not flags & va.M_NO_OVERMAP
        space.create(start, start + length, modes.effective(acmode), region.downward, overmap)
    put_span(return_va, return_length, start, start + length)
    return ss.NORMAL


def deltva_64(
    region_id: int, start: int, length: int, acmode: int, return_va: int, return_length: int
) -> int:
    region = regions.by_id(region_id)
    if region.flags & va.M_SHARED_PTS:
        from pagelet.memory.views import views

        require_aligned(start, PAGE_TABLE_SPAN)
        if length % PAGE or not views.ends_at(start + length):
            require_multiple(length, PAGE_TABLE_SPAN)
    start, end = round_down(start), round_up(start + length) if length else start & -PAGE
    regions.require_within(region, start, end)
    if length:
        space.delete(start, end, modes.effective(acmode), not region.downward)
    put_span(return_va, return_length, start, end)
    return ss.NORMAL
