"""Judging whether a file that something has touched is still the one that a copy was taken from.

docs/topics/sections/file-sections.md states the rule.
"""

from __future__ import annotations

from pagelet.host.memory import file_pages
from pagelet.host.memory.file_pages import CHUNK
from pagelet.system.copies import history, pages
from pagelet.system.copies.blocks import changed_runs

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.files.shared_files import stat_result
    from pagelet.system.copies.blocks import Blocks

SAME, DOUBTFUL, ANOTHER = range(3)


class Judge:
    """`has_sentinel` says that the file was never emptied. Ranges are offsets in the copy."""

    def __init__(
        self, blocks: Blocks, copy: pages.Copy, has_sentinel: bool, is_abandoned: bool
    ) -> None:
        self._blocks = blocks
        self._copy = copy
        self._has_sentinel = has_sentinel
        self._is_abandoned = is_abandoned

    def verdict(self, status: stat_result, first: int, last: int) -> int:
        """Judge the file, before a range is written to it."""
        by_status = self._by_status(status)
        if by_status == ANOTHER or (self._has_sentinel and self._copy[pages.OVERLAPPED]):
            return by_status
        if not self._copy[pages.DOUBTED]:  # look around too, at a cost that has a bound
            first, last = first & -CHUNK, min((last + CHUNK - 1) & -CHUNK, self._copy.length)
        return max(by_status, *(self._by_bytes(*each) for each in file_pages.chunks(first, last)))

    def _by_status(self, status: stat_result) -> int:
        blocks, copy, part = self._blocks, self._copy, self._blocks.part
        if history.was_set_back(copy, status):
            return ANOTHER
        if self._is_abandoned and not part.fits(blocks.size, part.length):
            return ANOTHER
        if self._has_sentinel:
            return DOUBTFUL if history.was_held_back(copy, status) else SAME
        return DOUBTFUL if history.may_be_own_doing(copy, part, blocks.file, status) else ANOTHER

    def _by_bytes(self, offset: int, size: int) -> int:
        present = self._blocks.present(offset, size)
        now, before = self._copy.now(offset, len(present)), self._copy.before(offset, len(present))
        verdict = SAME
        for low, high in changed_runs(present, before):
            three = zip(present[low:high], before[low:high], now[low:high], strict=True)
            for found, was, wanted in three:
                if was != found != wanted:
                    if self._is_abandoned or was != wanted:
                        return ANOTHER
                    verdict = DOUBTFUL
        return verdict
