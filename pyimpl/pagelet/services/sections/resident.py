"""Memory-resident global sections."""

from __future__ import annotations

from _struct import Struct

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss
from pagelet.abi.table.sections.resident import FLAGS
from pagelet.arguments.scalars import put_quad, put_span
from pagelet.memory.space.pages import PAGE
from pagelet.services import checks
from pagelet.services.sections import section_rules
from pagelet.services.sections.section_requests import Request64, target_64
from pagelet.services.sections.section_rules import Name
from pagelet.system.sections.record import RESIDENT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.system.sections.record import Record
    from pagelet.system.sections.store import OpenSection

_IMPLIED = sec.M_DZRO | sec.M_GBL | sec.M_MRES | sec.M_WRT
_DETAILS = Struct("<Q?")
"""A record's details: the alignment of allocated pages, and SEC$M_READ_ONLY_SHPT."""
_LARGE_HINT, _SMALL_HINT = 512 * PAGE, 64 * PAGE


def alignment(record: Record) -> int:
    return int(_DETAILS.unpack_from(record.details)[0])


def has_read_only_tables(record: Record) -> bool:
    return bool(_DETAILS.unpack_from(record.details)[1])


def _require_valid(prot: int, length: int, acmode: int, flags: int, rad_mask: int) -> None:
    if prot >> 16:
        raise Condition(ss.IVPROTECT, f"protection mask {prot:#x} has more than 16 bits")
    section_rules.require_length(length)
    section_rules.require_mode(acmode)
    if flags & sec.M_RAD_HINT and rad_mask != 1:
        raise Condition(ss.BADRAD, f"RAD mask {rad_mask:#x} is not that of RAD 0, the only one")


def _describe(name: Name, prot: int, length: int, acmode: int, flags: int) -> Record:
    from pagelet.system import registry

    record = name.record(RESIDENT, length, prot, acmode, flags | _IMPLIED)
    if not account.holds("VMS$MEM_RESIDENT_USER"):
        raise Condition(ss.NOMEMRESID, "the process does not hold VMS$MEM_RESIDENT_USER")
    reservation = registry.find(name.text, name.group)
    reserved = reservation.size if reservation else 0
    record.allocated = bool(reservation and reservation.allocate)
    if record.allocated and length > reserved:
        raise Condition(ss.MRES_PFNSMALL, f"only {reserved} bytes are allocated for {name}")
    registry.require_fluid_pages(length, reservation)
    record.shared_tables = reservation is None or reservation.page_tables
    hint = _LARGE_HINT if reserved >= _LARGE_HINT else _SMALL_HINT
    record.details = _DETAILS.pack(hint, bool(flags & sec.M_READ_ONLY_SHPT))
    return record


def _allocate(held: OpenSection) -> None:
    if held.record.allocated:
        from pagelet.host.memory import huge_pages

        huge_pages.collapse(held.fd, held.offset, held.record.length)


class _Reporting:
    """Returns the registered length after a success, or a failure that the registry explains."""

    def __init__(self, name: Name, reserved_length: int | None) -> None:
        self._address = reserved_length
        self._size = 0
        if reserved_length:
            from pagelet.system import registry

            reservation = registry.find(name.text, name.group)
            self._size = reservation.size if reservation else 0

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
    checks.require_flags(flags, FLAGS["sys$create_gdzro"], ss.IVSECFLG)
    name = Name(text, ident, flags)
    _require_valid(prot, length, acmode, flags, rad_mask)
    with _Reporting(name, reserved_length):
        record = _describe(name, prot, length, acmode, flags | sec.M_PERM)
        return section_rules.create(name, record, _allocate)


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
    checks.require_flags(flags, FLAGS["sys$crmpsc_gdzro_64"], ss.IVSECFLG)
    name = Name(text, ident, flags)
    _require_valid(prot, length, acmode, flags, rad_mask)
    target = target_64(region_id, start, acmode, flags)
    request = Request64(target, offset, map_length, True, (RESIDENT,))
    with _Reporting(name, reserved_length):
        status = section_rules.create_or_map(
            name, request, lambda: _describe(name, prot, length, acmode, flags), _allocate
        )
    put_span(return_va, return_length, *request.mapped)
    return status
