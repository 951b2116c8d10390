"""Single numbers passed by reference."""

from __future__ import annotations

from pagelet.abi.kinds import LONGWORD_SHAPE, NO_RANGE
from pagelet.abi.layout import layout_of
from pagelet.host.shim.caller import load, require_writable, store


def read_quad(address: int, _layout: int) -> int:
    return load(address, 8)


def read_byte(address: int, _layout: int) -> int:
    return load(address, 1)


def quad_out(address: int, _layout: int) -> int:
    """Check a quadword result's place. The service gets its address."""
    require_writable(address, 8)
    return address


def word_out(address: int, _layout: int) -> int:
    require_writable(address, 2)
    return address


def byte_out(address: int, _layout: int) -> int:
    require_writable(address, 1)
    return address


def put_quad(address: int, value: int) -> None:
    store(address, 8, value)


def put_span(return_va: int, return_length: int, start: int, end: int) -> None:
    """Return a range as the 64-bit services do."""
    store(return_va, 8, start)
    store(return_length, 8, end - start)


def put_done(return_va: int, return_length: int, done: tuple[int, int] | None) -> None:
    """Return the range that was changed, or say that none was. A `return_length` may be 0."""
    start, end = done or NO_RANGE
    store(return_va, 8, start)
    if return_length:
        store(return_length, 8, end - start)


class LongOut:
    """A longword result. If the caller's variable is a `long`, all of it is set."""

    __slots__ = ("_address", "_layout", "_size")

    def __init__(self, address: int, layout: int) -> None:
        self._address = address
        self._layout = layout_of(layout, LONGWORD_SHAPE)
        self._size = self._layout.place(0)[1]
        require_writable(address, self._size)

    def put(self, value: int) -> None:
        store(self._address, self._size, self._layout.extend(value))
