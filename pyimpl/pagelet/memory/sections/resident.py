"""Memory-resident sections, and what the Reserved Memory Registry says of them."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss
from pagelet.memory.sections import records
from pagelet.memory.space.pages import PAGE
from pagelet.system import registry
from pagelet.system.sections import record as section_record

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.memory.sections.options import Options
    from pagelet.system.sections.names import Name
    from pagelet.system.sections.record import Record

_LARGE_HINT, _SMALL_HINT = 512 * PAGE, 64 * PAGE


def reserved_bytes(name: Name, options: Options) -> int:
    """Return a name's registered size, and set `options.reservation`. A call looks only once."""
    if not options.registry_read:
        options.reservation = registry.find(name.text, name.group)
        options.registry_read = True
    return options.reservation.size if options.reservation else 0


def describe(name: Name, options: Options) -> Record:
    record = records.new(name, options)
    if not account.holds("VMS$MEM_RESIDENT_USER"):
        raise Condition(ss.NOMEMRESID, "the process does not hold VMS$MEM_RESIDENT_USER")
    reserved = reserved_bytes(name, options)
    reservation = options.reservation
    record.allocated = bool(reservation and reservation.allocate)
    if record.allocated and options.size > reserved:
        raise Condition(ss.MRES_PFNSMALL, f"only {reserved} bytes are allocated for {name}")
    registry.require_fluid_pages(options.size, reservation)
    record.shared_tables = reservation is None or reservation.page_tables
    hint = _LARGE_HINT if reserved >= _LARGE_HINT else _SMALL_HINT
    section_record.set_resident_details(record, hint, bool(options.flags & sec.M_READ_ONLY_SHPT))
    return record
