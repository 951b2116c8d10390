"""The Reserved Memory Registry, as the settings file has it now."""

from __future__ import annotations

from pagelet import settings
from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.linux import HOST_PAGE
from pagelet.host.probes.available_memory import available_bytes
from pagelet.system.sections.record import HEAD_SIZE, RESIDENT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.files.shared_files import stat_result
    from pagelet.system.sections.record import Record

TABLE = "reserved_memory"


class Reservation:
    """Memory set aside for the memory-resident section of one name. `size` is in bytes."""

    def __init__(
        self, name: bytes, group: int, megabytes: int, allocate: bool, page_tables: bool
    ) -> None:
        self.name = name
        self.group = group
        self.size = megabytes << 20
        self.allocate = allocate
        self.page_tables = page_tables


def find(name: bytes, group: int) -> Reservation | None:
    entry = settings.table(TABLE).get((name, group))
    return Reservation(name, group, *entry) if entry else None


def entries() -> list[Reservation]:
    table = settings.table(TABLE)
    return [Reservation(name, group, *entry) for (name, group), entry in table.items()]


def bytes_in_use() -> dict[tuple[bytes, int], int]:
    """Return the memory that memory-resident sections have now, by name and group."""
    from pagelet.system.sections import store as sections

    used: dict[tuple[bytes, int], int] = {}
    for record, _, status in sections.listing().sections:
        if record.kind == RESIDENT:
            key = record.name, record.group
            used[key] = used.get(key, 0) + data_bytes(record, status)
    return used


def data_bytes(record: Record, status: stat_result) -> int:
    """Return the memory that a section's file has, apart from its head."""
    head = -(-(HEAD_SIZE + len(record.details)) // HOST_PAGE) * HOST_PAGE
    return max(0, min(status.st_blocks * 512 - head, record.stored))


def require_fluid_pages(length: int, reservation: Reservation | None) -> None:
    """Refuse a new section that needs memory which the host lacks or others have reserved."""
    available = available_bytes()
    if length > available:  # even if it is reserved, since Linux has set nothing aside
        raise Condition(ss.INSFLPGS, f"the host has only {available} bytes of memory available")
    if reservation and length <= reservation.size:
        return
    own = (reservation.name, reservation.group) if reservation else None
    others = {(each.name, each.group): each.size for each in entries()}
    others = {key: size for key, size in others.items() if key != own}
    if length + sum(others.values()) <= available:  # which saves a walk over the sections
        return
    used = bytes_in_use()
    unused = sum(max(size - used.get(key, 0), 0) for key, size in others.items())
    if length + unused > available:
        reason = f"of {available} bytes of memory available, {unused} are reserved for others"
        raise Condition(ss.INSFLPGS, reason)
