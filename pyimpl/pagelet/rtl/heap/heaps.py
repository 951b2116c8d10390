"""The 32-bit heap and the 64-bit heap. Each has its own pool, zones and statistics."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib
from pagelet.host.shim import bridge
from pagelet.memory.space.pages import PAGELET
from pagelet.rtl.heap.pool import POOL_32, POOL_64, Pool
from pagelet.rtl.heap.slabs import Slabs
from pagelet.rtl.heap.user_zone import UserZone
from pagelet.rtl.heap.zone import Zone

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.host.shim.steps import Steps

    Outcome = int | Steps[int]

DEFAULT_ID: int = bridge.lib.PAGELET_DEFAULT_ZONE
_last_id = DEFAULT_ID  # ids are never used twice, so a stale one is always refused


class Heap:
    """What one family of routines, with `_64` or without, works on."""

    def __init__(self, pool: Pool, is_64: bool) -> None:
        self.pool = pool
        self.is_64 = is_64
        self.suffix = "_64" if is_64 else ""
        self.quantum = 16 if is_64 else 8
        self.slabs = Slabs(pool, is_64)
        self.default = Zone(pool, self.quantum, "DEFAULT_ZONE" + self.suffix)
        """The default zone's blocks that are not in slabs."""
        self.default.flags = lib.M_VM_EXTEND_AREA
        self.default.extend_size = 128
        self.default.initial_size = 124
        self.zones: dict[int, Zone | UserZone] = {DEFAULT_ID: self.default}
        self.gets = 0
        self.frees = 0

    def zone(self, number: int | None, status: int = lib.BADBLOADR) -> Zone | UserZone:
        """Return the zone with an id. None and 0 mean the default zone."""
        zone = self.zones.get(number or DEFAULT_ID)
        if not zone:
            raise Condition(status, f"there is no zone with id {number:#x}")
        return zone

    def add(self, zone: Zone | UserZone) -> int:
        """Return a new zone's id."""
        global _last_id
        _last_id += 8
        self.zones[_last_id] = zone
        return _last_id

    def statistics(self) -> dict[int, int]:
        """Return the figures of LIB$STAT_VM by their codes."""
        gets, frees, size = self.slabs.totals()
        size += sum(zone.bytes_in_use for zone in self.zones.values() if isinstance(zone, Zone))
        pool = self.pool
        blocks = {1: gets + self.gets, 2: frees + self.frees, 3: size}
        return blocks | {5: pool.gets, 6: pool.frees, 7: pool.bytes_out // PAGELET}


HEAP_32 = Heap(POOL_32, False)
HEAP_64 = Heap(POOL_64, True)


def both(function: Callable[..., Outcome]) -> tuple[Callable[..., Outcome], ...]:
    """Return a routine and its `_64` form, from a function whose first argument is the heap."""
    return (
        lambda *arguments: function(HEAP_32, *arguments),
        lambda *arguments: function(HEAP_64, *arguments),
    )
