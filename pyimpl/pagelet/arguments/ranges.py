"""The address ranges of the 32-bit services."""

from __future__ import annotations

from pagelet.abi.kinds import NO_RANGE, RANGE_SHAPE
from pagelet.abi.layout import layout_of
from pagelet.host.shim.caller import load, require_writable, store


def read_range(address: int, layout: int) -> tuple[int, int]:
    """Return the two addresses as given, except that a sign extension is dropped."""
    (_, first_size), (offset, second_size) = layout_of(layout, RANGE_SHAPE).first_two
    return _address(load(address, first_size)), _address(load(address + offset, second_size))


def _address(value: int) -> int:
    return value & 0xFFFFFFFF if value >> 31 == 0x1FFFFFFFF else value


class RangeOut:
    """A `retadr` argument. The service sets `downward` if the high address is to come first."""

    __slots__ = ("_address", "_places", "downward")

    def __init__(self, address: int, layout: int) -> None:
        self._address = address
        self._places = layout_of(layout, RANGE_SHAPE).first_two
        self.downward = False
        offset, size = self._places[1]
        require_writable(address, offset + size)

    def put(self, start: int, end: int) -> None:
        """Return the first and last byte of a range whose end is left out."""
        if self.downward:
            self.put_words(end - 1, start)
        else:
            self.put_words(start, end - 1)

    def put_done(self, done: tuple[int, int] | None) -> None:
        """Return the range that was changed, or say that none was."""
        if done:
            self.put(done[0], done[1])
        else:
            self.put_words(*NO_RANGE)

    def put_words(self, first: int, second: int) -> None:
        (_, first_size), (offset, second_size) = self._places
        store(self._address, first_size, first)
        store(self._address + offset, second_size, second)
