"""A zone: areas of pagelets, and the blocks that are cut from them."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib
from pagelet.host.memory import mapping
from pagelet.host.shim import caller
from pagelet.memory.space.pages import PAGELET, round_up
from pagelet.rtl.heap import fills, routines
from pagelet.rtl.heap.areas import Area, Areas
from pagelet.rtl.heap.lookaside import Lookaside
from pagelet.rtl.heap.ranges import Ranges, not_allocated

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.shim.steps import Steps
    from pagelet.rtl.heap.pool import Pool


class Zone:
    """Its settings start as LIB$CREATE_VM_ZONE's defaults. Zone sizes are in pagelets."""

    def __init__(self, pool: Pool, quantum: int, name: str) -> None:
        self.pool = pool
        self.name = name
        self.algorithm = lib.K_VM_FIRST_FIT
        self.algorithm_argument = 0
        self.flags = 0
        self.extend_size = self.initial_size = 16
        self.page_limit = 0
        self.quantum = quantum
        """Both the size and the address of a block are multiples of this."""
        self.largest_request = 0
        """If not 0, the size that no request of a fixed-size zone may exceed."""
        self.get_page = self.free_page = 0
        self.areas = Areas()
        self.size = 0
        self.bytes_in_use = 0
        self._whole: dict[int, int] = {}  # each block's size, if none can be freed in parts
        self._lookaside = Lookaside(range(0), 0)
        self._filled = Ranges()

    def choose_lookaside(self, smallest: int) -> None:
        """Make the lists that the algorithm asks for."""
        first, count = round_up(smallest, self.quantum), self.algorithm_argument
        if self.algorithm == lib.K_VM_QUICK_FIT:
            self._lookaside = Lookaside(range(first, first + count * self.quantum), count)
        elif self.algorithm == lib.K_VM_FREQ_SIZES:
            self._lookaside = Lookaside(range(self.extend_size * PAGELET + 1), count)

    def _keeps_whole(self) -> bool:
        return self.algorithm == lib.K_VM_FIXED or bool(self.flags & lib.M_VM_BOUNDARY_TAGS)

    def _is_large(self, size: int) -> bool:
        return size > max(self.extend_size, self.initial_size) * PAGELET

    def rounded(self, size: int) -> int:
        """Return the size of the block that a request stands for."""
        if self.algorithm != lib.K_VM_FIXED:
            return round_up(size, self.quantum)
        fixed = round_up(self.algorithm_argument, self.quantum)
        if size > fixed:
            raise Condition(lib.BADBLOSIZ, f"the zone's blocks have {fixed} bytes, not {size}")
        return fixed

    def get(self, size: int) -> int:
        """Return a block of a rounded size, or 0 if the zone must be extended first."""
        start = self._lookaside.take(size) or self.areas.take(size)
        if not start and self._lookaside.held.total:
            self._release(self._lookaside.drain())
            start = self.areas.take(size)
        if start:
            if self.flags & fills.ON_GET:
                fills.fill(start, start + size, self.flags & fills.ON_GET)
            if self._filled.total:
                self._filled.remove(start, start + size)
            if self._keeps_whole():
                self._whole[start] = size
            self.bytes_in_use += size
        return start

    def size_of(self, start: int) -> int:
        """Return a block's size, in a zone that keeps its blocks whole."""
        if start not in self._whole:
            raise Condition(lib.BADBLOADR, f"the zone has no allocated block at {start:#x}")
        return self._whole[start]

    def _allocated(self, start: int, end: int) -> list[tuple[Area, int, int]]:
        held = self._lookaside.held
        return (
            [] if held.total and held.overlapping(start, end) else self.areas.allocated(start, end)
        )

    def free(self, start: int, end: int) -> None:
        """Free any run of allocated bytes, unless the zone keeps its blocks whole."""
        if self._keeps_whole() and (size := self.size_of(start)) != end - start:
            raise Condition(lib.BADBLOSIZ, f"the block has {size} bytes, not {end - start}")
        if not (parts := self._allocated(start, end)):
            begins = self._allocated(start, start + 1) and not self._allocated(start - 1, start)
            raise not_allocated(start, end, begins_block=bool(begins))
        self._fill_freed(start, end)
        self._whole.pop(start, None)
        self.bytes_in_use -= end - start
        if end - start in self._lookaside.sizes and len(parts) == 1:
            self._release(self._lookaside.put(start, end))
        else:
            for part in parts:
                self._give(*part)

    def _release(self, blocks: list[tuple[int, int]]) -> None:
        for block in blocks:
            for part in self.areas.allocated(*block):
                self._give(*part)

    def _give(self, area: Area, start: int, end: int) -> None:
        """An empty area that was made for one large block goes back, for any zone to use."""
        self.areas.give(area, start, end)
        size = area.end - area.start
        if (
            area.free.total == size
            and self._is_large(size)
            and not (self.get_page or self.free_page)
        ):
            self._drop(area.start, area.end)
            self._give_to_pool(area.start, area.end)

    def _fill_freed(self, start: int, end: int) -> None:
        if self.flags & fills.ON_FREE:
            fills.fill(start, end, self.flags & fills.ON_FREE)
            self._filled.add(start, end)

    def _drop(self, start: int, end: int) -> None:
        self.areas.remove(start)
        self.size -= (end - start) // PAGELET
        self._filled.remove(start, end)

    def _give_to_pool(self, start: int, end: int) -> None:
        self.pool.give(start, end)
        self.pool.count_free(end - start)

    def extend(self, size: int) -> Steps[None]:
        """Add an area for a block of `size` bytes."""
        needed = round_up(size, PAGELET) // PAGELET
        count = max(needed, self.extend_size)
        limit = self.page_limit
        if self.flags & lib.M_VM_NO_EXTEND:
            count, limit = self.initial_size, min(self.initial_size, limit or self.initial_size)
        if limit:
            count = min(count, limit - self.size)
        if count < needed:
            reason = f"the zone has {self.size} of its {limit} pagelets, and needs {needed} more"
            raise Condition(lib.PAGLIMEXC, reason)
        try:
            yield from self.add_area(count)
        except Condition as failure:
            if count == needed or self.get_page:
                raise Condition(lib.INSVIRMEM, failure.reason) from None
            yield from self.add_area(needed)

    def add_area(self, count: int) -> Steps[None]:
        """Add `count` pagelets, from the zone's own routine if it has one."""
        length = count * PAGELET
        if self.get_page:
            start = yield from routines.call_with_cells(self.get_page, count, 0)
            if start % self.quantum or self.areas.overlap(start, start + length):
                raise Condition(lib.BADBLOADR, f"the zone's get-page routine returned {start:#x}")
            caller.require_writable(start, 1)
        elif self.free_page:  # which will pass the pages to LIB$FREE_VM_PAGE
            start = self.pool.lend(length, False)
        else:
            start = self.pool.take(length)
            self.pool.count_get(length)
        join = bool(self.flags & lib.M_VM_EXTEND_AREA) and not self._is_large(length)
        last = bool(self.flags & lib.M_VM_TAIL_LARGE) and self._is_large(length)
        self.areas.add(start, start + length, join=join, last=last)
        self.size += count

    def reset(self) -> None:
        """Free every block, and keep the areas."""
        if self.flags & fills.ON_FREE:
            for block in self.areas.in_use():
                self._fill_freed(*block)
        self._lookaside.drain()
        self._whole.clear()
        self.bytes_in_use = 0
        self.areas.free_all()

    def delete(self) -> Steps[None]:
        """Give every area back."""
        try:
            self.reset()
        except Condition:
            pass  # the program has deleted pages that were to be filled
        for start, end in self.areas.bounds().items():
            self._drop(start, end)
            if self.free_page:
                yield from routines.call_with_cells(self.free_page, (end - start) // PAGELET, start)
            elif not self.get_page:
                self._give_to_pool(start, end)
            elif self.pool.lent.holds(start, end):
                self.pool.take_back(start, end)

    def damage(self) -> str:
        """Say what is wrong with the zone's memory, if anything."""
        try:
            if address := fills.first_change(self._filled, self.flags & fills.ON_FREE):
                return f"the freed byte at {address:#x} was changed"
            for start, end in self.areas.bounds().items():
                if not mapping.is_mapped(start & -mapping.HOST_PAGE, end):
                    return f"pages of the area at {start:#x} have been deleted"
        except Condition as failure:
            return failure.reason
        return ""
