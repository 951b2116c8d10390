"""A zone: areas of pagelets, and the blocks that are cut from them."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib
from pagelet.host.memory import mapping
from pagelet.host.shim import caller
from pagelet.memory.space.pages import PAGELET, round_up
from pagelet.rtl.heap import routines
from pagelet.rtl.heap.ranges import Ranges

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.shim.steps import Steps
    from pagelet.rtl.heap.pool import Pool

_PIECE = 1 << 20


def _pieces(start: int, end: int) -> list[tuple[int, int]]:
    return [(at, min(_PIECE, end - at)) for at in range(start, end, _PIECE)]


def _fill(start: int, end: int, byte: bytes) -> None:
    for address, size in _pieces(start, end):
        caller.write(address, byte * size)


class Zone:
    """Its settings start as LIB$CREATE_VM_ZONE's defaults. Zone sizes are in pagelets."""

    def __init__(self, pool: Pool, quantum: int, name: str) -> None:
        self.pool = pool
        self.name = name
        self.algorithm = lib.K_VM_FIRST_FIT
        self.algorithm_argument = 0
        self.flags = 0
        self.extend_size = 16
        self.initial_size = 0
        self.page_limit = 0
        self.block_size = quantum
        self.alignment = quantum
        self.get_page = 0
        self.free_page = 0
        self.areas: dict[int, int] = {}
        """The end of each by its start."""
        self.size = 0
        self.bytes_in_use = 0
        self._blocks: dict[int, int] = {}
        self._free = Ranges()
        self._filled = Ranges()

    def _filler(self, zeros: int, ones: int) -> bytes:
        return b"\0" if self.flags & zeros else b"\xff" if self.flags & ones else b""

    def rounded(self, size: int) -> int:
        """Return the size of the block that a request stands for."""
        if size <= 0:
            raise Condition(lib.BADBLOSIZ, f"a block cannot have {size} bytes")
        if self.algorithm != lib.K_VM_FIXED:
            return round_up(size, self.block_size)
        fixed = round_up(self.algorithm_argument, self.block_size)
        if size > fixed:
            raise Condition(lib.BADBLOSIZ, f"the zone's blocks have {fixed} bytes, not {size}")
        return fixed

    def get(self, size: int) -> int:
        """Return a block of a rounded size, or 0 if the zone must be extended first."""
        room = round_up(size, self.alignment)
        start = self._free.take(room, self.alignment)
        if start:
            if byte := self._filler(lib.M_VM_GET_FILL0, lib.M_VM_GET_FILL1):
                _fill(start, start + size, byte)
            if self._filled.total:
                self._filled.remove(start, start + room)
            self._blocks[start] = size
            self.bytes_in_use += size
        return start

    def free(self, start: int, size: int | None) -> None:
        """Free one whole block. With boundary tags its size may be left out."""
        by_tag = not size and self.flags & lib.M_VM_BOUNDARY_TAGS
        claimed = 0 if by_tag else self.rounded(size or 0)
        size = self._blocks.get(start)
        if size is None:
            raise Condition(lib.BADBLOADR, f"the zone has no allocated block at {start:#x}")
        if claimed and claimed != size:
            raise Condition(lib.BADBLOSIZ, f"the block has {size} bytes, not {claimed}")
        self._fill_freed(start, size)
        del self._blocks[start]
        self.bytes_in_use -= size
        self._free.add(start, start + round_up(size, self.alignment))
        self._shed(start)

    def _fill_freed(self, start: int, size: int) -> None:
        if byte := self._filler(lib.M_VM_FREE_FILL0, lib.M_VM_FREE_FILL1):
            _fill(start, start + size, byte)
            self._filled.add(start, start + size)

    def _shed(self, start: int) -> None:
        """Give back an empty area that was made for one large block, for any size to use."""
        end = self.areas.get(start, start)
        large = end - start > max(self.extend_size, self.initial_size) * PAGELET
        if large and not (self.get_page or self.free_page) and self._free.holds(start, end):
            self._drop(start, end)
            self.pool.give(start, end)

    def _drop(self, start: int, end: int) -> None:
        del self.areas[start]
        self.size -= (end - start) // PAGELET
        self._free.remove(start, end)
        self._filled.remove(start, end)

    def extend(self, size: int) -> Steps[None]:
        """Add an area for a block of `size` bytes."""
        needed = round_up(size, PAGELET) // PAGELET
        count = max(needed, self.extend_size)
        limit = self.initial_size if self.flags & lib.M_VM_NO_EXTEND else self.page_limit
        if limit:
            count = min(count, limit - self.size)
        if count < needed:
            reason = f"the zone has {self.size} of its {limit} pagelets, and needs {needed} more"
            raise Condition(lib.PAGLIMEXC, reason)
        try:
            yield from self.add_area(count)
        except Condition:
            if count == needed or self.get_page:
                raise
            yield from self.add_area(needed)

    def add_area(self, count: int) -> Steps[None]:
        """Add `count` pagelets, from the zone's own routine if it has one."""
        length = count * PAGELET
        if self.get_page:
            start = yield from routines.call_with_cells(self.get_page, count, 0)
            if start % self.alignment or start in self.areas:
                raise Condition(lib.BADBLOADR, f"the zone's get-page routine returned {start:#x}")
            caller.require_writable(start, 1)
        elif self.free_page:  # which will pass the pages to LIB$FREE_VM_PAGE
            start = self.pool.lend(length, False)
        else:
            start = self.pool.take(length)
        self.areas[start] = start + length
        self.size += count
        self._free.add(start, start + length)

    def _forget_blocks(self) -> None:
        self._blocks.clear()
        self.bytes_in_use = 0

    def reset(self) -> None:
        """Free every block, and keep the areas."""
        for start, size in self._blocks.items():
            self._fill_freed(start, size)
        self._forget_blocks()
        for area in self.areas.items():
            self._free.add(*area)

    def delete(self) -> Steps[None]:
        """Give every area back."""
        self._forget_blocks()
        for start, end in list(self.areas.items()):
            self._drop(start, end)
            if self.free_page:
                yield from routines.call_with_cells(self.free_page, (end - start) // PAGELET, start)
            elif not self.get_page:
                self.pool.give(start, end)
            elif self.pool.lent.holds(start, end):
                self.pool.take_back(start, end)

    def damage(self) -> str:
        """Say what is wrong with the zone's memory, if anything."""
        byte = self._filler(lib.M_VM_FREE_FILL0, lib.M_VM_FREE_FILL1)
        try:
            for start, end in self._filled.all():
                for address, size in _pieces(start, end):
                    if rest := caller.read(address, size).lstrip(byte):
                        return f"the freed byte at {address + size - len(rest):#x} was changed"
            for start, end in self.areas.items():
                if not mapping.is_mapped(start & -mapping.HOST_PAGE, end):
                    return f"pages of the area at {start:#x} have been deleted"
        except Condition as failure:
            return failure.reason
        return ""


class UserZone:
    """A zone whose work the program's routines do."""

    def __init__(self, name: str, argument: int, operations: dict[str, int]) -> None:
        self.name = name
        self._argument = argument
        self._operations = operations

    def call(self, operation: str, *values: int) -> Steps[int]:
        """Call a routine with the values and the zone's argument, and return the second value."""
        if not self._operations[operation]:
            raise Condition(lib.INVOPEZON, f"the zone has no {operation} routine")
        return routines.call_with_cells(self._operations[operation], *values, self._argument)
