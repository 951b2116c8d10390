"""Item lists, 32- and 64-bit."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.abi.kinds import ITEMS_SHAPE
from pagelet.abi.layout import NOTED, WIDE
from pagelet.arguments.buffers import NumberBuffer
from pagelet.arguments.cells import Cells, read_pair
from pagelet.arguments.descriptors import is_64_bit
from pagelet.host.shim import caller
from pagelet.host.shim.bridge import PROCESS

MOST_ITEMS = 1024
_ENTRY_64_SIZE = 32
_CHAIN = 0xFFFF  # every service's code for "go on at another list", which needs no terminator


class Item:
    """One entry. `layout` is its list's layout word, which a chained list is taken to share."""

    __slots__ = ("buffer", "code", "layout", "length", "return_length")

    def __init__(self, code: int, length: int, buffer: int, third: int, layout: int) -> None:
        self.code = code
        self.length = length
        self.buffer = buffer
        self.return_length = third
        self.layout = layout

    def require_writable(self, size: int) -> None:
        """Check the places to which a result of `size` bytes would go."""
        caller.require_writable(self.buffer, min(size, self.length))
        if self.return_length:
            caller.require_writable(self.return_length, 2)

    def put(self, data: bytes) -> None:
        """Return as much as fits, and its length in a word."""
        caller.write(self.buffer, data[: self.length])
        self._put_length(len(data))

    def _put_length(self, size: int) -> None:
        if self.return_length:
            caller.store(self.return_length, 2, min(size, self.length))

    def number(self, size: int) -> NumberBuffer:
        """Return the buffer, as the place of a number of `size` bytes."""
        word = 0
        if self.layout & NOTED:
            from pagelet.arguments import notes

            word = notes.at(self.buffer)
        return NumberBuffer(self.buffer, word, self.length, size)

    def require_number(self, size: int = 4) -> None:
        """Check the places to which `put_number` would write."""
        self.number(size).require_writable()
        self.require_writable(0)

    def put_number(self, value: int, size: int = 4) -> None:
        """Return a number, and its length in a word."""
        self.number(size).put(value)
        self._put_length(size)

    def quadword(self) -> int:
        """Return the quadword that the buffer gives. A length of 16 is that of two `long`s."""
        if self.length == 16 and not self.layout & NOTED and not PROCESS.is_vms_model:
            return read_pair(self.buffer, WIDE)
        return self.number(8).get()

    def text(self) -> str:
        return caller.read(self.buffer, self.length).decode("latin-1")


def read_items(address: int, layout: int) -> list[Item]:
    """Return the entries before the terminator, which may be a single longword."""
    cells = Cells(address, layout, ITEMS_SHAPE)
    wide = bool(caller.load(address, 4)) and is_64_bit(cells, shortest=0)
    items: list[Item] = []
    while True:
        index = 3 * len(items)
        entry = address + _ENTRY_64_SIZE * len(items) if wide else cells.place(index)[0]
        length, code = caller.load(entry, 2), caller.load(entry + 2, 2)
        if not length and not code:
            return items
        if len(items) == MOST_ITEMS:
            raise Condition(ss.BADPARAM, f"the item list has no terminator in {MOST_ITEMS} entries")
        if wide != is_64_bit(Cells(entry, 0 if wide else layout, ITEMS_SHAPE), shortest=0):
            raise Condition(ss.BADPARAM, "the item list mixes 32- and 64-bit entries")
        if wide:
            length, buffer, third = (caller.load(entry + offset, 8) for offset in (8, 16, 24))
        else:
            buffer, third = cells.whole(index + 1), cells.whole(index + 2)
        items.append(Item(code, length, buffer, third, layout))
        if code == _CHAIN:
            return items


def unchained(items: list[Item]) -> list[Item]:
    """Return a list's entries and those of the lists that it chains to."""
    entries: list[Item] = []
    count = len(items)
    while count <= MOST_ITEMS:
        if not items or items[-1].code != _CHAIN:
            return entries + items
        entries += items[:-1]
        items = read_items(items[-1].buffer, items[-1].layout)
        count += len(items)
    raise Condition(ss.BADPARAM, f"the chain of item lists has no end in {MOST_ITEMS} entries")
