"""File sections by the 64-bit services."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss
from pagelet.abi.table import valid_flags
from pagelet.abi.table.sections.file_sections import SERVICES
from pagelet.arguments.scalars import put_quad, put_span
from pagelet.memory.sections import files, global_sections
from pagelet.memory.sections.options import Options
from pagelet.memory.space import regions
from pagelet.services import checks
from pagelet.services.sections.file_arguments import file_on, require_blocks, require_zeroable
from pagelet.system.sections.names import Name
from pagelet.system.sections.record import FILE, PAGE_FILE

_VALID_FLAGS = valid_flags(SERVICES)


def crmpsc_file_64(
    region_id: int,
    file_offset: int,
    length: int,
    chan: int,
    acmode: int,
    flags: int,
    return_va: int,
    return_length: int,
    _fault_cluster: int,
    start: int,
) -> int:
    checks.require_flags(flags, _VALID_FLAGS["sys$crmpsc_file_64"], ss.IVSECFLG)
    require_zeroable(flags)
    require_blocks(file_offset, length)
    region = regions.by_id(region_id)
    checks.require_place(region, start, bool(flags & sec.M_EXPREG))
    regions.require_private_page_tables(region)
    options = Options(
        flags,
        acmode,
        kind=FILE,
        size=length,
        origin=file_offset,
        file=file_on(chan),
        region=region,
        start=start,
    )
    files.map_private(options)
    put_span(return_va, return_length, *options.mapped)
    return ss.NORMAL


def crmpsc_gfile_64(
    text: str,
    ident: int | None,
    file_offset: int,
    length: int,
    chan: int,
    region_id: int,
    offset: int,
    acmode: int,
    flags: int,
    return_va: int,
    return_length: int,
    _fault_cluster: int,
    start: int,
    map_length: int,
) -> int:
    checks.require_flags(flags, _VALID_FLAGS["sys$crmpsc_gfile_64"], ss.IVSECFLG)
    if not (start or flags & sec.M_EXPREG):
        raise Condition(ss.IVSECFLG, "there is neither SEC$M_EXPREG nor a starting address")
    name = Name(text, ident, flags)
    require_zeroable(flags)
    require_blocks(file_offset, length)
    require_blocks(offset, map_length)
    region = regions.by_id(region_id)
    expand = bool(flags & sec.M_EXPREG)
    checks.require_place(region, 0 if expand else start, expand)
    options = Options(
        flags,
        acmode,
        kind=FILE,
        size=length,
        origin=file_offset,
        file=file_on(chan),
        region=region,
        start=start,
        kinds=(FILE, PAGE_FILE),
        offset=offset,
        length=map_length,
    )
    status = global_sections.create_or_map(name, options)
    put_span(return_va, return_length, *options.mapped)
    return status


def create_gfile(
    text: str,
    ident: int | None,
    file_offset: int,
    length: int,
    chan: int,
    acmode: int,
    flags: int,
    return_length: int,
    _fault_cluster: int,
) -> int:
    checks.require_flags(flags, _VALID_FLAGS["sys$create_gfile"], ss.IVSECFLG)
    name = Name(text, ident, flags)
    require_zeroable(flags)
    require_blocks(file_offset, length)
    flags |= sec.M_PERM
    options = Options(flags, acmode, kind=FILE, size=length, origin=file_offset, file=file_on(chan))
    status = global_sections.create(name, options)
    put_quad(return_length, options.size)
    return status
