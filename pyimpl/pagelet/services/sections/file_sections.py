"""File sections by the 64-bit services."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss
from pagelet.abi.table.sections.file_sections import FLAGS
from pagelet.arguments.scalars import put_quad, put_span
from pagelet.memory.space import regions
from pagelet.memory.space.pages import round_up
from pagelet.services import checks
from pagelet.services.sections import file_rules, section_rules
from pagelet.services.sections.file_rules import Source
from pagelet.services.sections.section_requests import Request64, target_64
from pagelet.services.sections.section_rules import Name
from pagelet.system.sections.record import FILE, PAGE_FILE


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
    checks.require_flags(flags, FLAGS["sys$crmpsc_file_64"], ss.IVSECFLG)
    source = Source(chan, file_offset, length, flags)
    target = target_64(region_id, start, acmode, flags)
    checks.require_private_page_tables(target.region)
    if target.start is not None:
        regions.require_within(target.region, start, start + round_up(source.size()))
    put_span(return_va, return_length, *source.map_private(target))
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
    checks.require_flags(flags, FLAGS["sys$crmpsc_gfile_64"], ss.IVSECFLG)
    if not (start or flags & sec.M_EXPREG):
        raise Condition(ss.IVSECFLG, "there is neither SEC$M_EXPREG nor a starting address")
    name = Name(text, ident, flags)
    source = Source(chan, file_offset, length, flags)
    file_rules.require_blocks(offset, map_length)
    target = target_64(region_id, 0 if flags & sec.M_EXPREG else start, acmode, flags)
    request = Request64(target, offset, map_length, bool(flags & sec.M_WRT), (FILE, PAGE_FILE))
    request.chan = chan
    status = section_rules.create_or_map(
        name, request, lambda: source.record(name, acmode), source.prepare
    )
    put_span(return_va, return_length, *request.mapped)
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
    checks.require_flags(flags, FLAGS["sys$create_gfile"], ss.IVSECFLG)
    name = Name(text, ident, flags)
    source = Source(chan, file_offset, length, flags | sec.M_PERM)
    record = source.record(name, acmode)
    status = section_rules.create(name, record, source.prepare)
    put_quad(return_length, record.length)
    return status
