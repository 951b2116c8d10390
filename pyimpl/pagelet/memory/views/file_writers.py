"""The file sections that this process writes, and writing them as they or the program end."""

from __future__ import annotations

from _bisect import bisect_left, insort_right

from pagelet.abi.condition import Condition
from pagelet.abi.quoting import cause_of
from pagelet.host.shim import bridge, lifecycle
from pagelet.memory.views import section_views, updating

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

    from pagelet.memory.views.portions import Portion
    from pagelet.system.copies.blocks import Blocks
    from pagelet.system.copies.mapped import MappedCopy
    from pagelet.system.sections.store import OpenSection

_by_file: Final[dict[str, _Writers]] = {}


class FileWriter:
    """One view's. Call `open`, `begin` once it is mapped, and `close` in any case."""

    def __init__(self, blocks: Blocks, held: OpenSection | None) -> None:
        self.part = blocks.part
        self.held = held
        self.copy: MappedCopy | None = None
        self.updater: updating.Updater | None = None
        self._blocks = blocks

    def open(self, file: int, executable: bool) -> None:
        held = self.held
        if self.part.copied:
            from pagelet.system.copies import mapped

            copy = self.copy = mapped.MappedCopy(self._blocks)
            if held:
                copy.open_global(file, held.fd, held.offset, held.path)
            else:
                copy.open_private(file, not executable)  # the system folder may forbid execution
        self.updater = updating.Updater(self._blocks, self.copy, file)

    def begin(self) -> None:
        if self.copy:
            self.copy.opened()
        others = _by_file.setdefault(self.part.file_key, _Writers())
        for other in others.overlapping(self.part):
            if not (self.held and other.held and self.held.path == other.held.path):
                for copy in other.copy, self.copy:
                    if copy:
                        copy.note_overlap()
        others.add(self)

    def write_whole(self) -> None:
        """Write all of the section, so that a killed mapper's changes reach the file too."""
        try:
            if self.copy:
                self.copy.write_last()
            self._blocks.clear_slack()
        except (Condition, OSError) as failure:
            cause = cause_of(failure)
            bridge.print_error(f"pagelet: changes to {self.part.path} were not written: {cause}")

    def write_copy(self, start: int, end: int) -> None:
        try:
            if self.copy:
                self.copy.writer.write(start, end)
        except Condition:
            pass  # the changes stay, for `write_whole`

    def close(self) -> None:
        others = _by_file.get(self.part.file_key)
        if others is not None:
            others.discard(self)
            if not others.by_key:
                del _by_file[self.part.file_key]
        if self.copy:
            self.copy.close()


class _Writers:
    """Those of one file, in the order of their first blocks."""

    def __init__(self) -> None:
        self.by_key: dict[tuple[int, int], FileWriter] = {}
        self._keys: list[tuple[int, int]] = []
        self._longest = 0

    def add(self, writer: FileWriter) -> None:
        key = writer.part.offset, id(writer)
        self.by_key[key] = writer
        insort_right(self._keys, key)
        self._longest = max(self._longest, writer.part.length)

    def discard(self, writer: FileWriter) -> None:
        key = writer.part.offset, id(writer)
        if self.by_key.pop(key, None):
            del self._keys[bisect_left(self._keys, key)]

    def overlapping(self, part: Portion) -> list[FileWriter]:
        first = bisect_left(self._keys, (part.offset - self._longest, 0))
        last = bisect_left(self._keys, (part.offset + part.length, 0))
        near = [self.by_key[key] for key in self._keys[first:last]]
        return [each for each in near if each.part.offset + each.part.length > part.offset]


def write_overlapping(part: Portion) -> None:
    """Write this process's changes to some blocks, so that a new section of them is not stale."""
    writers = _by_file.get(part.file_key)
    for writer in writers.overlapping(part) if writers else ():
        if writer.part.offset + writer.part.direct < part.offset + part.length:
            writer.write_copy(0, writer.part.length)


def _writers() -> list[FileWriter]:
    return [writer for each in _by_file.values() for writer in each.by_key.values()]


def write_all() -> None:
    """Write every section's changes to its file."""
    for writer in _writers():
        writer.write_whole()


def _run_down() -> None:
    for writer in _writers():
        writer.write_whole()
        if writer.copy:
            writer.copy.end_note()


section_views.want_rundown()  # asked for first, so done last: a section outlasts the writing
lifecycle.at_rundown(_run_down)
