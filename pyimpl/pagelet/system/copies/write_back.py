"""Bringing a file up to date with a copy. No byte that the program left alone is written.

Nor is a file that has changed underneath: the copy is then *outdated*, and its changes go aside.
Where that is in doubt the changes are written, and the blocks that they replace go aside.
"""

from __future__ import annotations

from pagelet.host.memory import file_pages, sentinel
from pagelet.system import folder
from pagelet.system.copies import aside, history, judging, pages, place
from pagelet.system.copies.blocks import changed_runs

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.files.shared_files import stat_result
    from pagelet.system.copies.blocks import Blocks, Runs


class Writer:
    """Writes one copy's changes. Ranges are offsets in the section."""

    def __init__(self, blocks: Blocks, copy: pages.Copy) -> None:
        self.part = blocks.part
        self.blocks = blocks
        self.copy = copy
        self.sentinel = 0
        """The address of one that was posted while the copy was still the file's, or 0."""
        self.is_abandoned = False
        """Nobody maps the copy to write it, so nobody can be meaning to share the blocks."""

    def begin(self, status: stat_result | None) -> None:
        """Record that the copy is the file's, given its status from before the copy was read."""
        if status:
            history.stamp(self.copy, self.part, status)
            history.sum_direct(self.copy, self.part, self.blocks.file, pages.FIRST_DIRECT)

    def write(self, start: int, end: int) -> Runs:
        """Write the copy's changed bytes to the file, and return the runs of blocks written."""
        part, copy = self.part, self.copy
        first, last = max(start, part.direct) - part.direct, min(end, part.length) - part.direct
        if first >= last:
            return []
        try:
            self._check_sentinel()
            if self.is_abandoned:
                return self._write(copy, first, last)
            # Another mapper may be about to write an older state over blocks that look clean.
            if not (part.in_store or copy[pages.PENDING_SIZE] or copy.differs(first, last)):
                return []
            try:
                with folder.AreaMutex(place.AREA):  # lest an older state be written last
                    return self._write(copy, first, last)
            except folder.StateError:  # the data matters more than the turn
                return self._write(copy, first, last)
        except OSError as error:
            raise part.refusal(error) from None

    def _check_sentinel(self) -> None:
        if self.sentinel and not sentinel.stands_at(self.sentinel):
            self.copy[pages.OUTDATED] = True

    def _write(self, copy: pages.Copy, first: int, last: int) -> Runs:
        part, status = self.part, self.blocks.look()
        untouched = bool(status and history.is_untouched(copy, part, status))
        if copy[pages.PENDING_SIZE] and (untouched or self.sentinel):
            self._take_over(copy)
        if not copy.differs(first, last):
            return []
        if status and not (untouched or copy[pages.OUTDATED]):
            self._judge(copy, status, first, last)
        if not (status and status.st_nlink) and self._is_replaced():
            aside.keep(part, copy, aside.GONE, beside=True, as_written=False)
        restamp = untouched or last - first == copy.length
        runs: Runs = []
        for offset, size in file_pages.chunks(first, last):
            self._check_sentinel()
            if copy[pages.OUTDATED]:
                aside.keep(part, copy, aside.CHANGED, beside=True)
                return []
            runs += self._write_blocks(copy, offset, size, restamp)
        if restamp and part.direct:
            history.sum_direct(copy, part, self.blocks.file, pages.LAST_DIRECT)
        return runs

    def _judge(self, copy: pages.Copy, status: stat_result, first: int, last: int) -> None:
        judge = judging.Judge(self.blocks, copy, bool(self.sentinel), self.is_abandoned)
        verdict = judge.verdict(status, first, last)
        if verdict == judging.ANOTHER:
            copy[pages.OUTDATED] = True
        elif verdict == judging.DOUBTFUL and (self.is_abandoned or not copy[pages.DOUBTED]):
            aside.keep_overwritten(self.blocks)
            copy[pages.DOUBTED] = True

    def _take_over(self, copy: pages.Copy) -> None:
        """Learn how far a writer had got when it was killed."""
        start = min(max(copy[pages.PENDING_START], 0), copy.length)
        size = min(max(copy[pages.PENDING_SIZE], 0), copy.length - start)
        copy.set_before(start, self.blocks.present(start, size))
        copy[pages.PENDING_SIZE] = 0

    def _is_replaced(self) -> bool:
        part = self.part
        return not part.temporary and bool(file_pages.status_of(part.path)) and not part.status()

    def _write_blocks(self, copy: pages.Copy, offset: int, size: int, restamp: bool) -> Runs:
        part = self.part
        origin = part.direct + offset
        now, before = copy.now(offset, size), copy.before(offset, size)
        runs = changed_runs(now, before)
        earlier = self.blocks.look() if runs else None
        for low, high in runs:
            self.blocks.file.prepare_write(origin + low, self.blocks.held(offset + low, high - low))
        if earlier and (status := self.blocks.look()):
            history.note_write(part, earlier, status)
            if restamp:
                history.stamp(copy, part, status)
        for low, high in runs:
            kept = low + self.blocks.held(offset + low, high - low)
            self._merge(copy, offset + low, now[low:kept], before[low:kept])
            if now[kept:high] != before[kept:high]:
                self.blocks.require(origin + high)
                self.blocks.warn_of_slack()
                copy.set_before(offset + kept, now[kept:high])
        return [(origin + low, origin + high) for low, high in runs]

    def _merge(self, copy: pages.Copy, offset: int, new: bytes, old: bytes) -> None:
        present, merged = self.blocks.present(offset, len(new)), new
        if present == old:  # so whatever the file has after a kill is what was last written
            copy[pages.PENDING_START], copy[pages.PENDING_SIZE] = offset, len(new)
        else:  # another writer has been here, and keeps the bytes that it changed
            merged = bytes(a if a != b else c for a, b, c in zip(new, old, present, strict=True))
        self.blocks.file.write(self.part.direct + offset, merged)
        copy.set_before(offset, new)
        copy[pages.PENDING_SIZE] = 0
