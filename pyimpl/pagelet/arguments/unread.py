"""Arguments that count only with some flags. Programs pass junk for them otherwise."""

from __future__ import annotations

from pagelet.arguments import cells, descriptors


class Unread:
    """A by-reference argument that the service reads if it needs to."""

    __slots__ = ("_address", "_layout")

    def __init__(self, address: int, layout: int) -> None:
        self._address = address
        self._layout = layout

    def text(self) -> str:
        return descriptors.read_text(self._address, self._layout)

    def pair(self) -> int | None:
        return cells.read_pair(self._address, self._layout) if self._address else None
