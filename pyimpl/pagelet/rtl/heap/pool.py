"""A page pool: the pagelets behind LIB$GET_VM_PAGE and the zones. It never shrinks."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib, psl
from pagelet.memory.space import extents, records, regions, space
from pagelet.memory.space.pages import PAGE, PAGELET, round_up
from pagelet.rtl.heap.ranges import Ranges

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


_GROWTH = 128 * PAGELET
_WORTH_RECLAIMING = 1 << 20


class Pool:
    """The pool of one region."""

    def __init__(self, region: records.Region) -> None:
        self.region = region
        self.reclaim: Callable[[int], None] = lambda _least: None
        """Gives back idle pages that are held elsewhere, if they come to so many bytes."""
        self.gets = 0
        self.frees = 0
        self.bytes_out = 0
        """These three are the statistics, which count the zones' areas too."""
        self.lent = Ranges()
        """What the program holds from LIB$GET_VM_PAGE."""
        self._owned = Ranges()
        self._free = Ranges()

    def take(self, size: int, alignment: int = PAGELET) -> int:
        """Return the address of `size` bytes, a whole number of pagelets."""
        if start := self._free.take(size, alignment):
            return start
        self.reclaim(_WORTH_RECLAIMING)
        for least in _GROWTH, 0:
            try:
                while not (start := self._free.take(size, alignment)):
                    self._grow(size, alignment, least)
                return start
            except Condition as failure:
                reason = failure.reason
                if failure.done:  # a quota allowed only a part
                    space.delete(*failure.done, psl.C_USER, False)
                self.reclaim(0)
        raise Condition(lib.INSVIRMEM, f"the page pool cannot supply {size} bytes: {reason}")

    def _grow(self, size: int, alignment: int, least: int) -> None:
        edge = self.region.edge
        for low, high in self._free.overlapping(edge - 1, edge):
            if high == edge and round_up(low, alignment) + size > edge:
                size -= edge - round_up(low, alignment)
        length = round_up(max(size, least))
        start = space.expand(self.region, length, psl.C_USER)
        end = start + length
        # Pages that the program deleted can come round again while it still holds them.
        for low, high in [*self._owned.overlapping(start, end), (end, end)]:
            if start < low:
                self._free.add(start, low)
                self._owned.add(start, low)
            start = high

    def give(self, start: int, end: int) -> None:
        """Take pagelets back. Those that the program has deleted leave the pool."""
        self._free.add(start, end)
        for hole in extents.holes(start, end):
            self._free.remove(*hole)
            self._owned.remove(*hole)

    def lend(self, size: int, page_aligned: bool) -> int:
        """Take pagelets for the program. It can map a section over a block of a page or more."""
        start = self.take(size, PAGE if page_aligned or size >= PAGE else PAGELET)
        self.lent.add(start, start + size)
        self.count_get(size)
        return start

    def take_back(self, start: int, end: int) -> None:
        """Accept any run of the pagelets that the program holds."""
        if start % PAGELET or not self.lent.holds(start, end):
            raise Condition(lib.BADBLOADR, f"{start:#x} to {end:#x} is not allocated pagelets")
        self.lent.remove(start, end)
        self.give(start, end)
        self.count_free(end - start)

    def count_get(self, size: int) -> None:
        self.gets += 1
        self.bytes_out += size

    def count_free(self, size: int) -> None:
        self.frees += 1
        self.bytes_out -= size


POOL_32 = Pool(regions.P0)
POOL_64 = Pool(regions.P2)
