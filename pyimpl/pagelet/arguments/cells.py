"""A by-reference argument as the row of longwords that it is on VMS."""

from __future__ import annotations

from pagelet.abi.kinds import ADDRESS_SHAPE, BLOCK_SHAPE, LONGWORD_SHAPE, PAIR_SHAPE
from pagelet.abi.layout import layout_of
from pagelet.host.shim import caller


class Cells:
    """Longwords in the caller's memory, by their VMS position."""

    __slots__ = ("_layout", "address")

    def __init__(self, address: int, layout: int, shape: str) -> None:
        self.address = address
        self._layout = layout_of(layout, shape)

    def place(self, index: int) -> tuple[int, int]:
        """Return a longword's address and size."""
        offset, size = self._layout.place(index)
        return self.address + offset, size

    def whole(self, index: int) -> int:
        """Return an address, or any value that may use all of a `long` or pointer."""
        address, size = self.place(index)
        return caller.load_address(address, size)

    def extended(self, index: int) -> int:
        """Return a longword as VMS passes it to a routine: with its sign extended."""
        address, size = self.place(index)
        value = caller.load(address, size)
        return value - (1 << 32) if size == 4 and value >> 31 else value

    def longword(self, index: int) -> int:
        return caller.load(self.place(index)[0], 4)

    def put(self, index: int, value: int) -> None:
        caller.store(*self.place(index), self._layout.extend(value))

    def put_through(self, index: int, value: int) -> None:
        """Write a longword result at the address that one of the longwords holds."""
        address, word = self.whole(index), 0
        if self._layout.noted:
            from pagelet.arguments.notes import at

            word = at(address)
        Cells(address, word, LONGWORD_SHAPE).put(0, value)

    def require_writable(self, count: int) -> None:
        last, size = self.place(count - 1)
        caller.require_writable(self.address, last + size - self.address)


def block(address: int, layout: int) -> Cells:
    return Cells(address, layout, BLOCK_SHAPE)


def longword_cell(address: int, layout: int) -> Cells:
    return Cells(address, layout, LONGWORD_SHAPE)


def read_long(address: int, layout: int) -> int:
    return Cells(address, layout, LONGWORD_SHAPE).longword(0)


def read_address(address: int, layout: int) -> int:
    return Cells(address, layout, ADDRESS_SHAPE).whole(0)


def address_out(address: int, layout: int) -> Cells:
    cells = Cells(address, layout, ADDRESS_SHAPE)
    cells.require_writable(1)
    return cells


def read_pair(address: int, layout: int) -> int:
    """Return a quadword that the caller may hold as two longwords."""
    cells = Cells(address, layout, PAIR_SHAPE)
    return cells.longword(0) | cells.longword(1) << 32


class PairOut(Cells):
    """A quadword result that the caller may hold as two longwords."""

    __slots__ = ()

    def __init__(self, address: int, layout: int) -> None:
        super().__init__(address, layout, PAIR_SHAPE)
        self.require_writable(2)

    def put_quad(self, value: int) -> None:
        self.put(0, value & 0xFFFFFFFF)
        self.put(1, value >> 32 & 0xFFFFFFFF)
