"""A copy that this process maps to write."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.files import disk
from pagelet.host.memory import sentinel
from pagelet.system.copies import aside, notes, pages
from pagelet.system.copies.write_back import Writer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.system.copies.blocks import Blocks


class MappedCopy:
    """The copy is at `base` in `fd`. Call `opened` once that is mapped, and `close` in any case."""

    def __init__(self, blocks: Blocks) -> None:
        self._blocks = blocks
        self._sentinel: sentinel.Sentinel | None = None
        self._note: notes.Note | None = None
        self._copy: pages.Copy | None = None
        self._is_saved = True
        self.fd = self.base = -1

    def open_private(self, file: int, named: bool) -> None:
        """Make a copy. Unless `named`, it stays out of the system folder."""
        part = self._blocks.part
        self._sentinel = sentinel.post(file, part.file_key)
        note = self._note = notes.Note(part, part.copy_size, named)
        pages.start(note.fd, notes.BASE)
        self._open(note.fd, notes.BASE)
        self.writer.begin(self._blocks.look())
        pages.fill(part, file, note.fd, notes.BASE, 0, part.length)
        note.post(file, note.fd, notes.BASE, "")

    def open_global(self, file: int, section: int, base: int, path: str) -> None:
        part = self._blocks.part
        self._sentinel = sentinel.post(file, part.file_key)
        self._open(section, base)
        self._note = notes.Note(part, 0, True)
        self._note.post(file, section, base, path)

    def _open(self, fd: int, base: int) -> None:
        self.fd, self.base = fd, base
        disk.mark(fd, pages.WRITING)
        self._copy = pages.Copy(self._blocks.part, fd, base)
        self.writer = Writer(self._blocks, self._copy)
        self.writer.sentinel = self._sentinel.address if self._sentinel else 0

    def opened(self) -> None:
        if self._note:
            self._note.close_file()

    def note_overlap(self) -> None:
        self.writer.copy[pages.OVERLAPPED] = True

    def require_current(self) -> None:
        if self.writer.copy[pages.OUTDATED]:
            raise outdated(self._blocks.part.path)

    def write_last(self) -> None:
        """Write it all, or else keep it aside: no later call may come."""
        part, copy = self._blocks.part, self.writer.copy
        self._is_saved = False
        try:
            self.writer.write(0, part.length)
        except Condition as failure:
            aside.keep(part, copy, aside.unwritable(part, failure), beside=True)
            copy[pages.OUTDATED] = True
        self._is_saved = True

    def end_note(self) -> None:
        """The watcher stays, for what other threads and exit routines may still write."""
        if self._note:
            self._note.release(self._is_saved)

    def close(self) -> None:
        self.opened()
        if self._copy:
            self._copy.close()
        if self._sentinel:
            self._sentinel.close()
        self.end_note()
        if self._note:
            self._note.unwatch()


def outdated(path: str) -> Condition:
    reason = f"{path} has changed underneath the section, which all must unmap before it is used"
    return Condition(ss.ACCONFLICT, reason)
