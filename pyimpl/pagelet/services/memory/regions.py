"""Regions."""

from __future__ import annotations

from _struct import pack

from pagelet.abi.condition import Condition
from pagelet.abi.constants import psl, ss, va
from pagelet.abi.table import valid_flags
from pagelet.abi.table.memory.regions import SERVICES
from pagelet.account import modes
from pagelet.arguments.scalars import LongOut, put_done, put_quad, put_span
from pagelet.host.shim import caller
from pagelet.memory.space import extents, placement, program, records, regions, space
from pagelet.memory.space.pages import (
    P2_END,
    PAGE,
    PAGE_TABLE_SPAN,
    require_aligned,
    require_multiple,
    round_up,
)
from pagelet.services import checks

_VALID_FLAGS = valid_flags(SERVICES)
_SPACES = {0: regions.P2, va.M_P0_SPACE: regions.P0, va.M_P1_SPACE: regions.P1}
_SPACE_FLAGS = va.M_P0_SPACE | va.M_P1_SPACE


def create_region_64(
    length: int,
    region_prot: int,
    flags: int,
    return_region_id: int,
    return_va: int,
    return_length: int,
    start: int,
) -> int:
    checks.require_flags(flags, _VALID_FLAGS["sys$create_region_64"], ss.IVREGFLG)
    home = _SPACES.get(flags & _SPACE_FLAGS)
    if home is None:
        raise Condition(ss.IVREGFLG, "VA$M_P0_SPACE and VA$M_P1_SPACE exclude each other")
    create_mode, owner_mode = divmod(region_prot, 1 << va.V_CREATE_MODE)
    if not owner_mode <= create_mode <= psl.C_USER:
        raise Condition(ss.IVREGPROT, f"{region_prot} is not a VA$C_REGION_ protection")
    if not length:
        raise Condition(ss.LEN_NOTPAGMULT, "a region cannot be empty")
    require_multiple(length)
    unit = PAGE_TABLE_SPAN if flags & va.M_SHARED_PTS else PAGE
    length = round_up(length, unit)
    if start:
        require_aligned(start, unit)
        placement.require_unclaimed(home, start, start + length)
    else:
        start = placement.for_region(home, length, unit)
    region = regions.add(
        start, start + length, flags, modes.effective(create_mode), modes.effective(owner_mode)
    )
    program.follow_heap()
    program.fence_heap()
    put_quad(return_region_id, region.id)
    put_span(return_va, return_length, region.start, region.end)
    return ss.NORMAL


def delete_region_64(region_id: int, acmode: int, return_va: int, return_length: int) -> int:
    region = regions.by_id(region_id)
    if region.permanent:
        raise Condition(ss.IVREGID, f"P{region.id} is permanent")
    mode = modes.effective(acmode)
    present = extents.overlapping(region.start, region.end)
    done = (present[0].start, present[-1].end) if present else None
    if done:
        space.delete(*done, mode, downward=False)
    if region.owner_mode < mode:
        raise Condition(ss.REGOWNVIO, f"an inner mode owns region {region.id:#x}", done)
    regions.remove(region)
    program.fence_heap()
    put_done(return_va, return_length, done)
    return ss.NORMAL


def _find(function: int, region_id: int, address: int) -> records.Region:
    if function == va.REGSUM_BY_ID:
        return regions.by_id(caller.load(region_id, 8))
    if function == va.REGSUM_BY_VA:
        if address >= P2_END:
            raise Condition(ss.PAGNOTINREG, f"{address:#x} is in no region")
        return next(regions.divide(address, address + 1))[2]
    if function != va.NEXT_REGSUM_BY_VA:
        raise Condition(ss.BADPARAM, f"{function} is not a VA$_ function code")
    if address == caller.ALL_ONES:
        return regions.P0
    for region in regions.in_order():
        if address < regions.bounds(region)[1]:
            return region
    raise Condition(ss.NOMOREREG, f"there is no region at or above {address:#x}")


def get_region_info(
    function: int,
    region_id: int,
    address: int,
    _reserved: int,
    buffer_length: int,
    buffer: int,
    return_length: LongOut | None,
) -> int:
    region = _find(function, region_id, address)
    start, end = regions.bounds(region)
    protection = region.create_mode << va.V_CREATE_MODE | region.owner_mode
    first_free = region.edge - PAGE if region.downward else region.edge
    summary = pack("QIIQQQ", region.id, region.flags, protection, start, end - start, first_free)
    summary = summary[:buffer_length]
    caller.write(buffer, summary)
    if return_length:
        return_length.put(len(summary))
    return ss.NORMAL
