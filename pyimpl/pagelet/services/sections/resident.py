"""Memory-resident global sections."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss
from pagelet.abi.table import valid_flags
from pagelet.abi.table.sections.resident import SERVICES
from pagelet.arguments.scalars import put_quad, put_span
from pagelet.memory.sections import global_sections
from pagelet.memory.sections.options import Options
from pagelet.memory.space import regions
from pagelet.services import checks
from pagelet.system.sections.names import Name
from pagelet.system.sections.record import RESIDENT

_VALID_FLAGS = valid_flags(SERVICES)
_IMPLIED = sec.M_DZRO | sec.M_GBL | sec.M_MRES | sec.M_WRT


def _require_valid(prot: int, length: int, acmode: int, flags: int, rad_mask: int) -> None:
    if prot >> 16:
        raise Condition(ss.IVPROTECT, f"protection mask {prot:#x} has more than 16 bits")
    checks.require_section_length(length)
    checks.require_mode(acmode)
    if flags & sec.M_RAD_HINT and rad_mask != 1:
        raise Condition(ss.BADRAD, f"RAD mask {rad_mask:#x} is not that of RAD 0, the only one")


class _Reporting:
    """Returns the registered length after a success, or a failure that the registry explains."""

    def __init__(self, name: Name, options: Options, reserved_length: int | None) -> None:
        self._address = reserved_length
        self._size = 0
        if reserved_length:
            from pagelet.memory.sections import resident

            self._size = resident.reserved_bytes(name, options)

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, failure: BaseException | None, _trace: object) -> None:
        status = failure.status if isinstance(failure, Condition) else 0
        if self._address and (failure is None or status in (ss.INSFLPGS, ss.MRES_PFNSMALL)):
            put_quad(self._address, self._size)


def create_gdzro(
    text: str,
    ident: int | None,
    prot: int,
    length: int,
    acmode: int,
    flags: int,
    reserved_length: int | None,
    rad_mask: int,
) -> int:
    checks.require_flags(flags, _VALID_FLAGS["sys$create_gdzro"], ss.IVSECFLG)
    name = Name(text, ident, flags)
    _require_valid(prot, length, acmode, flags, rad_mask)
    flags |= _IMPLIED | sec.M_PERM
    options = Options(flags, acmode, kind=RESIDENT, size=length, protection=prot)
    with _Reporting(name, options, reserved_length):
        return global_sections.create(name, options)


def crmpsc_gdzro_64(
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
    reserved_length: int | None,
    rad_mask: int,
) -> int:
    checks.require_flags(flags, _VALID_FLAGS["sys$crmpsc_gdzro_64"], ss.IVSECFLG)
    name = Name(text, ident, flags)
    _require_valid(prot, length, acmode, flags, rad_mask)
    region = regions.by_id(region_id)
    checks.require_place(region, start, bool(flags & sec.M_EXPREG))
    options = Options(
        flags | _IMPLIED,
        acmode,
        kind=RESIDENT,
        size=length,
        protection=prot,
        region=region,
        start=start,
        kinds=(RESIDENT,),
        offset=offset,
        length=map_length,
    )
    with _Reporting(name, options, reserved_length):
        status = global_sections.create_or_map(name, options)
    put_span(return_va, return_length, *options.mapped)
    return status
