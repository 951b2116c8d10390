"""Making some of a file section durable, and telling which of its pages had been modified.

Linux does not say which of a file's own pages a program has changed. So sums of them are kept, for
as many as can be read without a noticeable cost.
"""

from __future__ import annotations

from pagelet.host.files import shared_files
from pagelet.host.memory import file_pages
from pagelet.host.memory.mapping import HOST_PAGE
from pagelet.host.sync import retries
from pagelet.memory.space.pages import round_down, round_up

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.shim.steps import Steps
    from pagelet.system.copies.blocks import Blocks
    from pagelet.system.copies.mapped import MappedCopy

_SUMMED_AT_FIRST, _SUMMED_AT_UPDATE = 1 << 20, 4 << 20


def _sums(data: bytes, start: int) -> dict[int, int]:
    pages = range(0, len(data), HOST_PAGE)
    return {start + offset: hash(data[offset : offset + HOST_PAGE]) for offset in pages}


class Updater:
    """Updates one view's section. Ranges are offsets in that."""

    def __init__(self, blocks: Blocks, copy: MappedCopy | None, file: int) -> None:
        part = blocks.part
        self._blocks = blocks
        self._copy = copy
        self._modified = shared_files.fstat(file).st_mtime_ns
        size = part.direct if part.direct <= _SUMMED_AT_FIRST else 0
        self._sums = _sums(shared_files.pread(file, size, part.offset), 0) if size else {}

    def _has_changed(self) -> bool:
        """Tell whether anything wrote to the file since the last time of asking."""
        status = self._blocks.look()
        before, self._modified = self._modified, status.st_mtime_ns if status else 0
        return before != self._modified

    def _changed_pages(self, start: int, end: int) -> list[tuple[int, int]] | None:
        """Return those of the file's own pages whose bytes have changed, if that is known."""
        blocks = self._blocks
        size = min(end, blocks.part.held_by(blocks.size)) - start
        if not 0 < size <= _SUMMED_AT_UPDATE:
            return None
        try:
            sums = _sums(blocks.file.read(start, size), start)
        except OSError as error:
            raise blocks.part.refusal(error) from None
        is_known = sums.keys() <= self._sums.keys()
        changed = [(at, at + HOST_PAGE) for at, each in sums.items() if self._sums.get(at) != each]
        self._sums.update(sums)
        return changed if is_known else None

    def update(self, start: int, end: int, address: int) -> Steps[tuple[int, int] | None]:
        """Write a range that is mapped at `address`. Return the first run of modified pages."""
        blocks, copy, direct = self._blocks, self._copy, self._blocks.part.direct
        own_pages = address, address + min(end, direct) - start
        runs: list[tuple[int, int]] = []
        was_dirty = False
        if start < direct:
            has_changed, changed = self._has_changed(), self._changed_pages(start, min(end, direct))
            if changed is not None:
                runs, was_dirty = changed, not changed and file_pages.may_be_dirty(*own_pages)
            elif has_changed or file_pages.may_be_dirty(*own_pages):
                runs = [(start, min(end, direct))]
        if copy:
            runs += yield from retries.retrying(lambda: copy.writer.write(start, end))
        yield from blocks.sync(start, end)
        # The same bytes were written again, unless Linux never cleans these pages, as on tmpfs.
        if was_dirty and not file_pages.may_be_dirty(*own_pages):
            runs.insert(0, (start, min(end, direct)))
        self._has_changed()
        blocks.require(end)
        if copy and end > direct:
            copy.require_current()
        if not runs:
            return None
        first = last = round_down(runs[0][0])
        for low, high in runs:
            if round_down(low) <= last:
                last = round_up(high)
        return first, last
