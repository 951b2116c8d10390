"""Page-file sections by the 64-bit services, and mapping and deleting any global section."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss
from pagelet.abi.table import valid_flags
from pagelet.abi.table.sections.global_sections import SERVICES
from pagelet.arguments.scalars import put_span
from pagelet.memory.sections import global_sections
from pagelet.memory.sections.options import Options
from pagelet.memory.space import regions
from pagelet.services import checks
from pagelet.system.sections.names import Name
from pagelet.system.sections.record import FILE, PAGE_FILE, RESIDENT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

_VALID_FLAGS: Final = valid_flags(SERVICES)
_IMPLIED: Final = sec.M_DZRO | sec.M_GBL | sec.M_PAGFIL | sec.M_WRT
_MAP_FLAGS: Final = _VALID_FLAGS["sys$mgblsc_64"]
_MAPPABLE: Final[tuple[int, ...]] = (PAGE_FILE, RESIDENT, FILE)
_PLACE_FLAGS: Final = sec.M_EXPREG | sec.M_NO_OVERMAP


def create_gpfile(
    text: str, ident: int | None, prot: int, length: int, acmode: int, flags: int
) -> int:
    checks.require_flags(flags, _VALID_FLAGS["sys$create_gpfile"], ss.IVSECFLG)
    name = Name(text, ident, flags)
    checks.require_section_length(length)
    flags |= _IMPLIED | sec.M_PERM
    options = Options(flags, acmode, kind=PAGE_FILE, size=length, protection=prot)
    return global_sections.create(name, options)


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
    checks.require_flags(flags, _VALID_FLAGS["sys$crmpsc_gpfile_64"], ss.IVSECFLG)
    if flags & _PLACE_FLAGS == _PLACE_FLAGS:
        raise Condition(ss.IVSECFLG, "SEC$M_EXPREG and SEC$M_NO_OVERMAP exclude each other")
    name = Name(text, ident, flags)
    checks.require_section_length(length)
    region = regions.by_id(region_id)
    checks.require_place(region, start, bool(flags & sec.M_EXPREG))
    options = Options(
        flags | _IMPLIED,
        acmode,
        kind=PAGE_FILE,
        size=length,
        protection=prot,
        region=region,
        start=start,
        kinds=(PAGE_FILE, FILE),
        offset=offset,
        length=map_length,
    )
    status = global_sections.create_or_map(name, options)
    put_span(return_va, return_length, options.mapped[0], options.mapped[1])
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
    checks.require_mode(acmode)
    region = regions.by_id(region_id)
    checks.require_place(region, start, bool(flags & sec.M_EXPREG))
    options = Options(
        flags, acmode, region=region, start=start, kinds=_MAPPABLE, offset=offset, length=length
    )
    global_sections.map_existing(name, options)
    put_span(return_va, return_length, options.mapped[0], options.mapped[1])
    return ss.NORMAL


def dgblsc(flags: int, text: str, ident: int | None) -> int:
    from pagelet.memory.sections import deletion

    checks.require_flags(flags, _VALID_FLAGS["sys$dgblsc"], ss.IVSECFLG)
    deletion.delete(Name(text, ident, flags))
    return ss.NORMAL
