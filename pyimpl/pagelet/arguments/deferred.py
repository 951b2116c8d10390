"""Arguments that VMS does not look at until the service has done something else."""

from __future__ import annotations

from pagelet.arguments import ranges, scalars


class Deferred:
    """A by-reference argument that has not been probed."""

    __slots__ = ("_address", "_layout")

    def __init__(self, address: int, layout: int) -> None:
        self._address = address
        self._layout = layout

    def read_range(self) -> tuple[int, int]:
        return ranges.read_range(self._address, self._layout)

    def put_longword(self, value: int) -> None:
        scalars.LongOut(self._address, self._layout).put(value)
