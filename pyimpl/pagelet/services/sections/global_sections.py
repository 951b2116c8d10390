"""Page-file sections by the 64-bit services, and mapping and deleting any global section."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss
from pagelet.abi.table.sections.global_sections import FLAGS
from pagelet.arguments.scalars import put_span
from pagelet.services import checks
from pagelet.services.sections import section_rules
from pagelet.services.sections.section_requests import Request64, target_64
from pagelet.services.sections.section_rules import Name
from pagelet.system.sections import store as sections
from pagelet.system.sections.record import FILE, PAGE_FILE, PFN, RESIDENT, SYSTEM

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

    from pagelet.system.sections.record import Record

_IMPLIED: Final = sec.M_DZRO | sec.M_GBL | sec.M_PAGFIL | sec.M_WRT
_MAP_FLAGS: Final = FLAGS["sys$mgblsc_64"]
_MAPPABLE: Final[tuple[int, ...]] = (PAGE_FILE, RESIDENT, FILE)
_PLACE_FLAGS: Final = sec.M_EXPREG | sec.M_NO_OVERMAP


def create_gpfile(
    text: str, ident: int | None, prot: int, length: int, acmode: int, flags: int
) -> int:
    checks.require_flags(flags, FLAGS["sys$create_gpfile"], ss.IVSECFLG)
    name = Name(text, ident, flags)
    section_rules.require_length(length)
    record = name.record(PAGE_FILE, length, prot, acmode, flags | _IMPLIED | sec.M_PERM)
    return section_rules.create(name, record)


def crmpsc_gpfile_64(
    text: str,
    ident: int | None,
    prot: int,
    length: int,
    region_id: int,
    offset: int,
    acmode: int,
    flags: int,
    return_va: int,
    return_length: int,
    start: int,
    map_length: int,
) -> int:
    checks.require_flags(flags, FLAGS["sys$crmpsc_gpfile_64"], ss.IVSECFLG)
    if flags & _PLACE_FLAGS == _PLACE_FLAGS:
        raise Condition(ss.IVSECFLG, "SEC$M_EXPREG and SEC$M_NO_OVERMAP exclude each other")
    name = Name(text, ident, flags)
    section_rules.require_length(length)
    target = target_64(region_id, start, acmode, flags)
    request = Request64(target, offset, map_length, True, (PAGE_FILE, FILE))
    status = section_rules.create_or_map(
        name, request, lambda: name.record(PAGE_FILE, length, prot, acmode, flags | _IMPLIED)
    )
    put_span(return_va, return_length, request.mapped[0], request.mapped[1])
    return status


def mgblsc_64(
    text: str,
    ident: int | None,
    region_id: int,
    offset: int,
    length: int,
    acmode: int,
    flags: int,
    return_va: int,
    return_length: int,
    start: int,
) -> int:
    checks.require_flags(flags, _MAP_FLAGS, ss.IVSECFLG)
    name = Name(text, ident, flags)
    section_rules.require_mode(acmode)
    target = target_64(region_id, start, acmode, flags)
    write = bool(flags & sec.M_WRT)
    request = Request64(target, offset, length, write, _MAPPABLE)
    section_rules.map_existing(name, request)
    put_span(return_va, return_length, request.mapped[0], request.mapped[1])
    return ss.NORMAL


def _require_privileges(record: Record) -> None:
    if record.permanent:
        account.require("PRMGBL", ss.NOPRIV)
    if record.group == SYSTEM:
        account.require("SYSGBL", ss.NOPRIV)
    if record.kind == PFN:
        account.require("PFNMAP", ss.NOPRIV)


def _before_deletion(held: sections.OpenSection) -> None:
    _require_privileges(held.record)
    if held.record.kind == FILE:
        from pagelet.services.sections import file_rules

        file_rules.write_before_deletion(held)


def dgblsc(flags: int, text: str, ident: int | None) -> int:
    checks.require_flags(flags, FLAGS["sys$dgblsc"], ss.IVSECFLG)
    name = Name(text, ident, flags)
    sections.delete(name.text, name.group, name.match, name.version, _before_deletion)
    return ss.NORMAL
