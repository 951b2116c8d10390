"""The writes to one variable, found by the part that they change and by their place."""

from __future__ import annotations

import sys
from bisect import bisect_left
from collections.abc import Iterator
from heapq import merge

from pagelet.porting.check.rules.mentions import ESCAPES, Write

Path = tuple[str, ...]


class History:
    """No question costs more for a variable that is written more often."""

    def __init__(self, writes: list[Write], is_pointer: bool) -> None:
        self.is_pointer = is_pointer
        self.escapes = any(write.operator == ESCAPES for write in writes)
        """Whether its address is ever handed on."""
        self._exact: dict[Path, list[Write]] = {}
        self._within: dict[Path, list[Write]] = {}
        self._under: dict[Path, list[Write]] = {}
        for write in writes:
            self._exact.setdefault(write.path, []).append(write)
            for length in range(len(write.path)):
                self._under.setdefault(write.path[:length], []).append(write)
                if write.operator == ESCAPES or not is_pointer:  # `p[0] = 1` does not change `p`
                    self._within.setdefault(write.path[:length], []).append(write)

    def changes(self, path: Path, start: int, end: int) -> Iterator[Write]:
        """Yield the writes between two offsets that change a part, the latest first."""
        lists = [self._exact.get(path[:length]) for length in range(len(path) + 1)]
        runs = [_backward(each, start, end) for each in (*lists, self._within.get(path)) if each]
        return runs[0] if len(runs) == 1 else merge(*runs, reverse=True)

    def under(self, path: Path, end: int = sys.maxsize) -> Iterator[Write]:
        """Yield the writes to what a part holds or points at, the latest first."""
        return _backward(self._under.get(path, []), 0, end)


def _backward(writes: list[Write], start: int, end: int) -> Iterator[Write]:
    first, stop = (bisect_left(writes, (offset,)) for offset in (start, end))
    return (writes[index] for index in range(stop - 1, first - 1, -1))
