"""A buffer for a number whose size only an item code tells."""

from __future__ import annotations

from pagelet.abi.kinds import VALUE_SHAPE
from pagelet.abi.layout import layout_of
from pagelet.host.shim import caller
from pagelet.host.shim.bridge import PROCESS

_MOST_SPLIT = 256

split: dict[int, tuple[int, int]] = {}
"""By address, the layout word and the value of the latest quadwords that went into `long`s."""


def note_split(address: int, word: int, value: int) -> None:
    split.pop(address, None)
    split[address] = word, value & caller.ALL_ONES
    if len(split) > _MOST_SPLIT:
        del split[next(iter(split))]


class NumberBuffer:
    """The places that a number of `size` bytes takes in a buffer of `length` bytes.

    The length counts a `long` as four bytes, as on VMS, or as eight if `sizeof` gave it.
    """

    __slots__ = ("_address", "_pieces", "_signed", "_size", "_word")

    def __init__(self, address: int, word: int, length: int, size: int) -> None:
        layout = layout_of(word, VALUE_SHAPE)
        self._address, self._word, self._size, self._signed = address, word, size, layout.signed
        self._pieces: list[tuple[int, int, int, int]] = []
        """Each has an offset and a width, and the start and count of the number's bytes in it."""
        count = min(size, length)
        # It has the size of the 64-bit `long`s for the number.
        filled = length == 16 and not PROCESS.is_vms_model if size == 8 else length == 8
        if layout.has_wide and not layout.alone:
            for start in range(0, min(length, 8 if filled else size), 4):
                offset, width = layout.place(start // 4)
                taken = min(max(count - start, 0), 4)
                if length < start + 4 or (width == 4 and not filled):
                    width = taken
                self._pieces.append((offset, width, start, taken))
        elif filled and size == 8:  # the first gets it all, as they may not be two `long`s
            self._pieces += [(0, 8, 0, 8), (8, 8, 4, 4)]
        else:
            whole = filled or (layout.alone and length >= 4)
            self._pieces.append((0, max(count, 8 * whole), 0, count))

    def require_writable(self) -> None:
        for offset, width, _, _ in self._pieces:
            caller.require_writable(self._address + offset, width)

    def put(self, value: int) -> None:
        """Write the number. A negative longword is negative in any `long`."""
        signed = self._signed or (value < 0 and self._size <= 4)
        for offset, width, start, taken in self._pieces:
            part = value >> 8 * start & (1 << 8 * taken) - 1
            if signed and taken == 4 and width == 8 and part >> 31:
                part |= 0xFFFFFFFF << 32
            caller.write(self._address + offset, part.to_bytes(width, "little"))
        if self._size == 8 and len(self._pieces) == 2:
            note_split(self._address, self._word, value)

    def get(self) -> int:
        """Return the number that the buffer holds, without a sign."""
        value = 0
        for offset, _, start, taken in self._pieces:
            part = int.from_bytes(caller.read(self._address + offset, taken), "little")
            value |= part << 8 * start
        return value
