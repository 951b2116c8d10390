"""PFN sections by the 64-bit services."""

from __future__ import annotations

from pagelet.abi.constants import sec, ss
from pagelet.abi.table import valid_flags
from pagelet.abi.table.sections.pfn import SERVICES
from pagelet.arguments.scalars import put_span
from pagelet.memory.sections import global_sections, pfn
from pagelet.memory.sections.options import Options
from pagelet.memory.space import regions
from pagelet.memory.space.pages import PAGE
from pagelet.services import checks
from pagelet.system.sections.names import Name
from pagelet.system.sections.record import PFN

_VALID_FLAGS = valid_flags(SERVICES)


def crmpsc_pfn_64(
    region_id: int,
    first: int,
    count: int,
    acmode: int,
    flags: int,
    return_va: int,
    return_length: int,
    start: int,
) -> int:
    checks.require_flags(flags, _VALID_FLAGS["sys$crmpsc_pfn_64"], ss.IVSECFLG)
    region = regions.by_id(region_id)
    checks.require_place(region, start, bool(flags & sec.M_EXPREG))
    regions.require_private_page_tables(region)
    if not flags & sec.M_EXPREG:
        regions.require_within(region, start, start + count * PAGE)
    options = Options(
        flags, acmode, kind=PFN, size=count * PAGE, origin=first * PAGE, region=region, start=start
    )
    pfn.map_private(options)
    put_span(return_va, return_length, *options.mapped)
    return ss.NORMAL


def create_gpfn(
    text: str, ident: int | None, prot: int, first: int, count: int, acmode: int, flags: int
) -> int:
    checks.require_flags(flags, _VALID_FLAGS["sys$create_gpfn"], ss.IVSECFLG)
    name = Name(text, ident, flags)
    options = Options(
        flags | sec.M_PERM,
        acmode,
        kind=PFN,
        size=count * PAGE,
        protection=prot,
        origin=first * PAGE,
    )
    return global_sections.create(name, options)


def crmpsc_gpfn_64(
    text: str,
    ident: int | None,
    prot: int,
    first: int,
    count: int,
    region_id: int,
    relative_page: int,
    acmode: int,
    flags: int,
    return_va: int,
    return_length: int,
    start: int,
    map_count: int,
) -> int:
    checks.require_flags(flags, _VALID_FLAGS["sys$crmpsc_gpfn_64"], ss.IVSECFLG)
    name = Name(text, ident, flags)
    region = regions.by_id(region_id)
    checks.require_place(region, start, bool(flags & sec.M_EXPREG))
    options = Options(
        flags | sec.M_PERM,
        acmode,
        kind=PFN,
        size=count * PAGE,
        protection=prot,
        origin=first * PAGE,
        region=region,
        start=start,
        kinds=(PFN,),
        offset=relative_page * PAGE,
        length=map_count * PAGE,
    )
    status = global_sections.create_or_map(name, options)
    put_span(return_va, return_length, *options.mapped)
    return status


def mgblsc_gpfn_64(
    text: str,
    ident: int | None,
    region_id: int,
    relative_page: int,
    count: int,
    acmode: int,
    flags: int,
    return_va: int,
    return_length: int,
    start: int,
) -> int:
    checks.require_flags(flags, _VALID_FLAGS["sys$mgblsc_gpfn_64"], ss.IVSECFLG)
    name = Name(text, ident, flags)
    region = regions.by_id(region_id)
    checks.require_place(region, start, bool(flags & sec.M_EXPREG))
    options = Options(
        flags,
        acmode,
        region=region,
        start=start,
        kinds=(PFN,),
        offset=relative_page * PAGE,
        length=count * PAGE,
    )
    global_sections.map_existing(name, options)
    put_span(return_va, return_length, *options.mapped)
    return ss.NORMAL
