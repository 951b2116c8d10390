"""Times by reference: quadwords, which programs also hold as two longwords, and rows of words."""

from __future__ import annotations

from _struct import pack, unpack

from pagelet.abi.kinds import PAIR_SHAPE
from pagelet.arguments import buffers
from pagelet.arguments.cells import Cells, read_pair
from pagelet.host.shim import caller

_UTC_WORDS = 8


def read_time(address: int, layout: int) -> int:
    """Return a time with its sign: a delta is negative."""
    value = read_pair(address, layout)
    return value - (value >> 63 << 64)


class Time:
    """The place of a time, which has not been probed."""

    __slots__ = ("_address", "_layout")

    def __init__(self, address: int, layout: int) -> None:
        self._address = address
        self._layout = layout

    def get(self) -> int:
        return read_time(self._address, self._layout)

    def writable_cells(self) -> Cells:
        cells = Cells(self._address, self._layout, PAIR_SHAPE)
        cells.require_writable(2)
        return cells

    def put(self, time: int) -> None:
        cells = self.writable_cells()
        cells.put(0, time & 0xFFFFFFFF)
        cells.put(1, time >> 32 & 0xFFFFFFFF)
        if cells.place(1)[0] != self._address + 4:  # $FAO has to know
            buffers.note_split(self._address, self._layout, time)


def time_out(address: int, layout: int) -> Time:
    time = Time(address, layout)
    time.writable_cells()
    return time


class Words:
    """The place of a row of words, which has not been probed."""

    __slots__ = ("_address", "_count")

    def __init__(self, address: int, count: int) -> None:
        self._address = address
        self._count = count

    def read(self) -> bytes:
        return caller.read(self._address, 2 * self._count)

    def write(self, data: bytes) -> None:
        caller.write(self._address, data)

    def get(self) -> list[int]:
        return list(unpack(f"{self._count}H", self.read()))

    def put(self, words: list[int]) -> None:
        self.write(pack(f"{self._count}H", *words))


def _words_out(address: int, count: int) -> Words:
    caller.require_writable(address, 2 * count)
    return Words(address, count)


def read_seven_words(address: int, _layout: int) -> list[int]:
    return Words(address, 7).get()


def seven_words_out(address: int, _layout: int) -> Words:
    return _words_out(address, 7)


def thirteen_words_out(address: int, _layout: int) -> Words:
    return _words_out(address, 13)


def utc(address: int, _layout: int) -> Words:
    return Words(address, _UTC_WORDS)


def read_utc(address: int, _layout: int) -> bytes:
    return Words(address, _UTC_WORDS).read()


def utc_out(address: int, _layout: int) -> Words:
    return _words_out(address, _UTC_WORDS)
