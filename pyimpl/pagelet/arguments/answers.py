"""The arguments of the information services that are not plainly read or plainly written."""

from __future__ import annotations

from pagelet.arguments.buffers import NumberBuffer
from pagelet.arguments.cells import read_long
from pagelet.arguments.scalars import LongOut


class Identifier:
    """A process or node id. It is read, and written only if the service has one to return."""

    __slots__ = ("_address", "_layout", "value")

    def __init__(self, address: int, layout: int) -> None:
        self._address = address
        self._layout = layout
        self.value = read_long(address, layout)

    def result(self) -> LongOut:
        return LongOut(self._address, self._layout)


class ValueOut:
    """A longword or a quadword result: the item says which."""

    __slots__ = ("_address", "_layout")

    def __init__(self, address: int, layout: int) -> None:
        self._address = address
        self._layout = layout

    def buffer(self, size: int) -> NumberBuffer:
        size = 8 if size == 8 else 4
        return NumberBuffer(self._address, self._layout, size, size)

    def put(self, value: int, size: int) -> None:
        buffer = self.buffer(size)
        buffer.require_writable()
        buffer.put(value)
