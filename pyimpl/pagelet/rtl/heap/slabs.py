"""Gives shim/rtl/slabs.c pages for a default zone's small blocks, and takes idle ones back."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.host.memory.mapping import HOST_PAGE
from pagelet.host.shim.bridge import ffi, lib
from pagelet.memory.space.pages import round_up

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pagelet.rtl.heap.pool import Pool

_LONGEST = 256 << 10


class Slabs:
    """The slabs of one default zone."""

    def __init__(self, pool: Pool, is_64: bool) -> None:
        self._pool = pool
        self._is_64 = is_64
        self._totals = lib.pagelet_slab_totals[is_64]
        self._records: dict[int, Any] = {}
        self._bytes_by_slot_size: dict[int, int] = {}
        pool.reclaim = self._reclaim

    def get(self, size: int) -> int:
        """Return a block, or 0 if it must be found in another way."""
        if size > lib.PAGELET_LARGEST_SLOT:
            return 0
        self._sweep()
        address: int = lib.pagelet_slab_take(self._is_64, size)
        if not address and self._add(lib.pagelet_slot_size(size)):
            address = lib.pagelet_slab_take(self._is_64, size)
        return address

    def _add(self, slot_size: int) -> bool:
        """Double the room for one size of slot."""
        held = self._bytes_by_slot_size.get(slot_size, 0)
        slots = max(min(held, _LONGEST), HOST_PAGE, slot_size) // slot_size
        length = round_up(slots * slot_size, HOST_PAGE)
        slots = length // slot_size
        record = bytearray(ffi.sizeof("struct pagelet_slab") + slots * ffi.sizeof("uint32_t"))
        try:
            start = self._pool.take(length, HOST_PAGE)
        except Condition:
            return False
        slab = ffi.from_buffer("struct pagelet_slab *", record)
        slab.start, slab.end, slab.is_64 = start, start + length, self._is_64
        slab.slot_size, slab.slots = slot_size, slots
        if not lib.pagelet_slab_add(slab):
            self._pool.give(start, start + length)
            return False
        self._records[start] = slab
        self._bytes_by_slot_size[slot_size] = self._bytes_by_slot_size.get(slot_size, 0) + length
        return True

    def _sweep(self) -> None:
        """Finish the frees that signal handlers could only mark."""
        if self._totals.marked:
            self._totals.marked = False
            if not all(map(lib.pagelet_slab_sweep, self._records.values())):
                self._totals.marked = True

    def _reclaim(self, least: int) -> None:
        self._sweep()
        slab = lib.pagelet_slab_reclaim(self._is_64, least)
        while slab:
            start, end = slab.start, slab.end
            self._bytes_by_slot_size[slab.slot_size] -= end - start
            slab = slab.next
            del self._records[start]
            self._pool.give(start, end)

    def areas(self) -> dict[int, int]:
        """Return the end of each slab by its start."""
        return {start: slab.end for start, slab in self._records.items()}

    def totals(self) -> tuple[int, int, int]:
        """Return the number of gets, of frees, and of bytes in use."""
        self._sweep()
        return self._totals.gets, self._totals.frees, self._totals.bytes
