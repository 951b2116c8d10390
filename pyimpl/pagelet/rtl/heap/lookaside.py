"""Freed blocks that a zone keeps whole, for the next request of the same size."""

from __future__ import annotations

from pagelet.rtl.heap.ranges import Ranges


class Lookaside:
    """At most `count` lists, each of one of the `sizes`."""

    def __init__(self, sizes: range, count: int) -> None:
        self.sizes = sizes
        self.held = Ranges()
        self._count = count
        self._lists: dict[int, list[int]] = {}  # the size that was freed longest ago is first

    def take(self, size: int) -> int:
        """Return the block of that size which was freed last, or 0."""
        blocks = self._lists.get(size)
        if not blocks:
            return 0
        start = blocks.pop()
        self.held.remove(start, start + size)
        return start

    def put(self, start: int, end: int) -> list[tuple[int, int]]:
        """Keep a block. Return those whose list has had to make way."""
        blocks = self._lists[end - start] = self._lists.pop(end - start, [])
        blocks.append(start)
        self.held.add(start, end)
        return self._drop(next(iter(self._lists))) if len(self._lists) > self._count else []

    def _drop(self, size: int) -> list[tuple[int, int]]:
        blocks = [(start, start + size) for start in self._lists.pop(size)]
        for block in blocks:
            self.held.remove(*block)
        return blocks

    def drain(self) -> list[tuple[int, int]]:
        """Give up every block."""
        return [block for size in list(self._lists) for block in self._drop(size)]
