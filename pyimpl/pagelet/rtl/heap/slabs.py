"""Gives shim/rtl/slabs.c pages for a default zone's small blocks, and takes idle ones back."""

from __future__ import annotations

from _bisect import bisect_right, insort_right

from pagelet.abi.condition import Condition
from pagelet.host.memory.mapping import HOST_PAGE
from pagelet.host.shim.bridge import ffi, lib
from pagelet.memory.space.pages import round_up
from pagelet.rtl.heap.ranges import Ranges, not_allocated

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pagelet.rtl.heap.pool import Pool

_LONGEST = 256 << 10
_IN_USE, _MARKED, _BROKEN = 1 << 30, 1 << 29, 1  # in a slot's word, as slabs.c has


class Slabs:
    """The slabs of one default zone."""

    def __init__(self, pool: Pool, is_64: bool) -> None:
        self._pool = pool
        self._is_64 = is_64
        self._totals = lib.pagelet_slab_totals[is_64]
        self._records: dict[int, Any] = {}
        self._bytes_by_slot_size: dict[int, int] = {}
        self._starts: list[int] = []
        self._pieces = Ranges()
        """What is left of the blocks that are partly freed. Their slots wait for the rest."""
        self._broken_bytes = 0
        self._broken_frees = 0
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
        insort_right(self._starts, start)
        self._pool.count_get(length)
        self._bytes_by_slot_size[slot_size] = self._bytes_by_slot_size.get(slot_size, 0) + length
        return True

    def _slab_at(self, address: int) -> Any:
        index = bisect_right(self._starts, address)
        slab = self._records[self._starts[index - 1]] if index else None
        return slab if slab and address < slab.end else None

    def holds(self, address: int) -> bool:
        return self._slab_at(address) is not None

    def free(self, start: int, end: int) -> None:
        """Free part of a block, or several blocks that touch."""
        slots = []
        address = start
        while address < end:
            slab = self._slab_at(address)
            slot = (address - slab.start) // slab.slot_size if slab else 0
            word = slab.words[slot] if slab and slot < slab.slots else 0
            if not word & _IN_USE:
                break
            low = slab.start + slot * slab.slot_size
            high = low + (word & ~(_IN_USE | _BROKEN))
            if address >= high or (
                word & _BROKEN and not self._pieces.holds(address, min(end, high))
            ):
                break
            slots.append((slab, slot, low, high))
            address = high
        if address < end:
            raise not_allocated(start, end, begins_block=bool(slots) and slots[0][2] == start)
        for slab, slot, low, high in slots:
            self._free_in_slot(slab, slot, low, high, (max(start, low), min(end, high)))

    def _free_in_slot(
        self, slab: Any, slot: int, low: int, high: int, part: tuple[int, int]
    ) -> None:
        """Only its owner changes the word of a slot in use, so this needs no mutex."""
        if not slab.words[slot] & _BROKEN:
            slab.words[slot] |= _BROKEN
            self._pieces.add(low, high)
            self._broken_bytes += high - low
        self._pieces.remove(*part)
        if not self._pieces.overlapping(low, high):
            slab.words[slot] = _MARKED | high - low
            self._broken_bytes -= high - low
            self._broken_frees += 1
            if not lib.pagelet_slab_sweep(slab):
                self._totals.marked = True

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
            del self._starts[bisect_right(self._starts, start) - 1]
            self._pool.count_free(end - start)
            self._pool.give(start, end)

    def areas(self) -> dict[int, int]:
        """Return the end of each slab by its start."""
        return {start: slab.end for start, slab in self._records.items()}

    def totals(self) -> tuple[int, int, int]:
        """Return the number of gets, of frees, and of bytes in use."""
        self._sweep()
        in_use = self._totals.bytes - self._broken_bytes + self._pieces.total
        return self._totals.gets, self._totals.frees - self._broken_frees, in_use
