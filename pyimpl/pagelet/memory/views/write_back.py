"""Bringing a file up to date with its section. No byte that the program left alone is written."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.files import shared_files
from pagelet.host.memory import file_pages
from pagelet.host.memory.file_pages import HiddenMapping
from pagelet.host.memory.mapping import HOST_PAGE
from pagelet.host.shim import bridge
from pagelet.memory.space.pages import PAGELET, round_down, round_up
from pagelet.system import folder
from pagelet.system.sections import files as section_files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.shim.steps import Steps
    from pagelet.memory.views.portions import Portion


def fill_copy(part: Portion, file: int, copy: int, base: int, start: int, end: int) -> None:
    """Read the copied bytes that lie in a range of a section into the copy's file."""
    for offset, size in file_pages.chunks(max(start, part.direct), min(end, part.length)):
        data = shared_files.pread(file, size, part.offset + offset)
        for place in range(0, part.copy_size, part.copy_room):
            file_pages.write_all(copy, data, base + place + offset - part.direct)


def write_stored(part: Portion, file: int, copy: int, base: int) -> None:
    """Write the changes in a copy that this process does not map."""
    pages = HiddenMapping(file, part.offset, part.length, True)
    try:
        copied = HiddenMapping(copy, base, part.copy_size, True)
        try:
            Writer(part, pages, copied, shared_files.fstat(file).st_size).write(0, part.length)
        finally:
            copied.close()
    finally:
        pages.close()


class Writer:
    """Writes one section's changes. Ranges are offsets in the section."""

    def __init__(
        self, part: Portion, file: HiddenMapping, copy: HiddenMapping | None, size: int
    ) -> None:
        self._part = part
        self._file = file
        self._copy = copy
        self._size = size
        self._warned = False
        self._stamp = self._look()

    def _look(self) -> int:
        """Follow the file's size while it can be found. Return the time of its last change."""
        status = self._part.follow()
        if status:
            self._size = status.st_size
        return status.st_mtime_ns if status else 0

    def has_changed(self) -> bool:
        """Tell whether anything wrote to the file since the last time of asking."""
        before, self._stamp = self._stamp, self._look()
        return before != self._stamp

    def write(self, start: int, end: int) -> bool:
        """Write the copy's changed bytes to the file, and tell whether there were any."""
        part, copy = self._part, self._copy
        if copy is None:
            return False
        changed = False
        self._look()
        first, last = max(start, part.direct) - part.direct, min(end, part.length) - part.direct
        try:
            for offset, size in file_pages.chunks(first, last):
                # Another mapper may be about to write an older state over blocks that look clean.
                if part.in_store or self._differs(copy, offset, size):
                    changed |= self._write_in_turn(copy, offset, size)
        except OSError as error:
            raise part.refusal(error) from None
        return changed

    def _differs(self, copy: HiddenMapping, offset: int, size: int) -> bool:
        return copy.read(offset, size) != copy.read(self._part.copy_room + offset, size)

    def _write_in_turn(self, copy: HiddenMapping, offset: int, size: int) -> bool:
        """Keep out other processes that share the copy, lest an older state be written last."""
        try:
            with folder.AreaMutex(section_files.AREA):
                return self._write_blocks(copy, offset, size)
        except folder.StateError:  # the data matters more than the turn
            return self._write_blocks(copy, offset, size)

    def _write_blocks(self, copy: HiddenMapping, offset: int, size: int) -> bool:
        part = self._part
        now, before = copy.read(offset, size), copy.read(part.copy_room + offset, size)
        if now == before:
            return False
        for low, high in _changed_runs(now, before):
            place = part.direct + offset + low
            kept = max(min(part.held_by(self._size) - place, high - low), 0)
            new, old = now[low : low + kept], before[low : low + kept]
            self._merge(place, new, old)
            copy.write(part.copy_room + offset + low, new)
            if now[low + kept : high] != before[low + kept : high]:
                self.require_file(place + high - low)
                self._warn_of_slack()
        return True

    def _merge(self, place: int, new: bytes, old: bytes) -> None:
        present = self._file.read(place, len(new))
        if present != old:  # another writer has been here, and keeps the bytes that it changed
            new = bytes(a if a != b else c for a, b, c in zip(new, old, present, strict=True))
        self._file.write(place, new)

    def require_file(self, end: int) -> None:
        """Refuse a range whose blocks the file has lost."""
        if round_up(self._part.held_by(self._size), PAGELET) < min(end, self._part.length):
            reason = f"{self._part.path} has shrunk to {self._size} bytes while mapped"
            raise Condition(ss.ENDOFFILE, reason)

    def sync(self, start: int, end: int) -> Steps[None]:
        try:
            if start < self._part.length:
                yield from self._file.sync(start, min(end, self._part.length))
        except OSError as error:
            raise self._part.refusal(error) from None

    def clear_slack(self) -> None:
        """Wipe what the program put past the end of the file, in its directly mapped last page."""
        part, status = self._part, self._part.follow()
        if not status or not part.direct - HOST_PAGE < status.st_size - part.offset < part.direct:
            return
        end = status.st_size - part.offset
        slack = self._file.read(end, part.direct - end)
        again = part.status()
        if any(slack) and again and again.st_size == status.st_size:
            if any(slack[: max(part.length - end, 0)]):
                self._warn_of_slack()
            self._file.write(end, bytes(len(slack)))

    def _warn_of_slack(self) -> None:
        if not self._warned:
            self._warned = True
            bridge.print_error(
                f"pagelet: {self._part.path} ends inside a block, and what was written past its "
                "end is not kept; pad the file to a multiple of 512 bytes"
            )


def _changed_runs(now: bytes, before: bytes) -> list[tuple[int, int]]:
    """Return the runs of blocks that differ."""
    runs: list[tuple[int, int]] = []
    for low in range(0, round_down(len(now), PAGELET), PAGELET):
        high = low + PAGELET
        if now[low:high] != before[low:high]:
            runs.append((runs.pop()[0] if runs and runs[-1][1] == low else low, high))
    return runs
