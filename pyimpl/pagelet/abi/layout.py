"""The layout word, which tells a service how the caller laid out a by-reference argument.

On VMS a range, descriptor or item list is a row of 32-bit longwords. Here each longword that the
program declared as a `long` or a pointer takes eight bytes, and padding may come between. Compiled
programs contain layout words, so the meaning of a word can never change.

| Word         | Meaning                                                                        |
|--------------|--------------------------------------------------------------------------------|
| 0            | The VMS layout                                                                 |
| bit 60 clear | The driver's cells, two bits each from bit 0 up. They repeat without end       |
| bit 60 set   | What a macro could measure (see pagelet/call.h), from which cells are inferred |

The driver may add SIGNED, ALONE and NOTED to its cells.
"""

from __future__ import annotations

from pagelet.abi import kinds

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

NARROW: Final = 1  # four bytes that hold one longword, or words and bytes
WIDE: Final = 2  # eight bytes that hold one longword: a `long` or a pointer
PADDING: Final = 3  # four bytes that VMS does not have
MOST_CELLS: Final = 30

SIGNED: Final = 1 << 61  # the `long`s have a sign, so a result's bit 31 is extended
ALONE: Final = 1 << 62  # one `long` and nothing after it, which takes a quadword whole
NOTED: Final = 1 << 63  # the program has noted the layouts of what this list leads to
CELLS: Final = (1 << 2 * MOST_CELLS) - 1

MEASURED: Final = 1 << 60
MEASURED_DOUBLE: Final = MEASURED | 1 << 32 | 0xFFFF << 16 | 8
"""What a macro finds of a `double`, and the driver says of one given for a `float`."""

NUMBER_SHAPES: Final = (kinds.LONGWORD_SHAPE, kinds.PAIR_SHAPE, kinds.VALUE_SHAPE)
"""Those that can be SIGNED. An address never is."""


def encode(cells: list[int]) -> int:
    """Return the word for at most MOST_CELLS cells."""
    return sum(cell << 2 * index for index, cell in enumerate(cells))


class Layout:
    """Where each VMS longword of an argument lies."""

    __slots__ = ("_places", "_stride", "alone", "first_two", "has_wide", "noted", "signed")

    def __init__(self, word: int) -> None:
        self.signed = bool(word & SIGNED)
        self.alone = bool(word & ALONE)
        self.noted = bool(word & NOTED)
        self.has_wide = False
        word &= CELLS
        self._places: list[tuple[int, int]] = []
        self._stride = 0
        while word:
            size = 8 if word & 3 == WIDE else 4
            self.has_wide = self.has_wide or size == 8
            if word & 3 != PADDING:
                self._places.append((self._stride, size))
            self._stride += size
            word >>= 2
        if not self._places:
            self._places, self._stride = [(0, 4)], 4
        self.first_two = self.place(0), self.place(1)

    def place(self, index: int) -> tuple[int, int]:
        """Return the offset and size, in the caller's memory, of longword number `index`."""
        turn, within = divmod(index, len(self._places))
        offset, size = self._places[within]
        return turn * self._stride + offset, size

    def extend(self, value: int) -> int:
        """Return a longword result as the caller's type would read it on VMS."""
        return value - (1 << 32) if self.signed and value >> 31 == 1 else value


def _infer(word: int, shape: str) -> int:
    """Turn a macro's measurements into cells."""
    size, room = word & 0xFFFF, word >> 16 & 0xFFFF
    holds_wide = word >> 32 & 1
    if not holds_wide or room < size:  # with too little room, a cast hides the real type
        return 0
    if shape == kinds.RANGE_SHAPE and room < 16:
        return 0
    sign = SIGNED if word >> 34 & 1 and shape in NUMBER_SHAPES else 0
    if size < 16 and not word >> 33 & 1:  # one `long`, not an array of two
        if shape == kinds.PAIR_SHAPE:
            return 0
        if shape == kinds.VALUE_SHAPE:
            return encode([WIDE]) | sign | ALONE
    if shape == kinds.DESCRIPTOR_SHAPE and size > 8:
        return encode([NARROW, PADDING, WIDE]) if size == 16 else 0
    if shape == kinds.ITEMS_SHAPE and size > 8:
        return encode([NARROW, PADDING, WIDE, WIDE])
    return encode([WIDE]) | sign


_QUOTA_ENTRIES: Final = {8: 4, 9: 1, 16: 8}
"""Where the value lies in an entry of each size but VMS's: padded, with a `long`, and both."""


def of_quota_entry(size: int) -> int:
    """Return what a macro would measure for an array of quota entries. They have no cells."""
    return MEASURED | (size == 16) << 32 | 0xFFFF << 16 | size if size in _QUOTA_ENTRIES else 0


def quota_entry(word: int) -> tuple[int, int]:
    """Return the size of a quota list's entries, and the offset of the value in each."""
    size, room = word & 0xFFFF, word >> 16 & 0xFFFF
    if size in _QUOTA_ENTRIES and room > size and (size == 16) == bool(word >> 32 & 1):
        return size, _QUOTA_ENTRIES[size]
    return 5, 1


_VMS_LAYOUT: Final = Layout(0)
_known: Final[dict[object, Layout]] = {}


def layout_of(word: int, shape: str) -> Layout:
    """Return the layout that a word stands for, given the argument's shape."""
    if not word:
        return _VMS_LAYOUT
    key = (word, shape) if word & MEASURED else word
    layout = _known.get(key)
    if layout is None:
        layout = _known[key] = Layout(_infer(word, shape) if word & MEASURED else word)
    return layout
