"""Arguments that look alike to a routine and to its `_64` form."""

from __future__ import annotations

from pagelet.abi.kinds import ADDRESS_SHAPE, LONGWORD_SHAPE
from pagelet.abi.layout import layout_of
from pagelet.arguments.cells import read_long
from pagelet.host.shim import caller


def signed_long(address: int, layout: int) -> int:
    value = read_long(address, layout)
    return value - (value >> 31 << 32)


def signed_quad(address: int, _layout: int) -> int:
    value = caller.load(address, 8)
    return value - (value >> 63 << 64)


class Result:
    """A writable number or address of the caller's."""

    __slots__ = ("_address", "_size")

    def __init__(self, address: int, size: int) -> None:
        caller.require_writable(address, size)
        self._address = address
        self._size = size

    def get(self) -> int:
        return caller.load(self._address, self._size)

    def put(self, value: int) -> None:
        caller.store(self._address, self._size, value)


class _Longword(Result):
    __slots__ = ("_layout",)

    def __init__(self, address: int, layout: int) -> None:
        self._layout = layout_of(layout, LONGWORD_SHAPE)
        super().__init__(address, self._layout.place(0)[1])

    def get(self) -> int:
        return super().get() & 0xFFFFFFFF

    def put(self, value: int) -> None:
        super().put(self._layout.extend(value))


def long_result(address: int, layout: int) -> Result:
    return _Longword(address, layout)


def address_result(address: int, layout: int) -> Result:
    return Result(address, layout_of(layout, ADDRESS_SHAPE).place(0)[1])


def quad_result(address: int, _layout: int) -> Result:
    return Result(address, 8)
