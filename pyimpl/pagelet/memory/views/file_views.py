"""Views of files: the file's own pages, then a copy of what cannot be mapped so, then zeros."""

from __future__ import annotations

from pagelet.host.files import shared_files
from pagelet.host.memory import file_pages, mapping
from pagelet.host.memory.file_pages import HiddenMapping
from pagelet.host.shim import busy
from pagelet.host.sync import retries
from pagelet.memory.space import charges, extents
from pagelet.memory.views import section_views, views
from pagelet.memory.views.file_writers import FileWriter
from pagelet.system.copies import pages
from pagelet.system.copies.blocks import Blocks
from pagelet.system.sections import record as section_record

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.shim.steps import Steps
    from pagelet.memory.space.plain import SectionFacts
    from pagelet.memory.views.portions import Portion
    from pagelet.system.sections.store import OpenSection


def charges_for(part: Portion) -> int:
    return charges.PAGE_TABLES | (charges.PAGE_FILE if part.copy_on_reference else 0)


class FileView(views.View):
    """Pages of a file section, from `offset` on. `held` is the section, if it is global."""

    def __init__(
        self, part: Portion, held: OpenSection | None, offset: int, length: int, writable: bool
    ) -> None:
        super().__init__(length, writable)
        self.part = part
        self.held = held
        self.offset = offset
        self.charged = charges_for(part)
        self.shared = held is not None and not part.copy_on_reference
        self.copies_on_write = not (self.shared or part.writes_file)
        self.writer: FileWriter | None = None
        """A view has one if it writes to its file."""
        self._windows: list[HiddenMapping] = []
        self._pieces: list[tuple[int, int, int, int]] = []
        """Offsets in the section from and to, a file, and the offset there of the first."""

    def describe(self) -> str:
        return f"a page of a section of {self.part.path}"

    def facts(self) -> SectionFacts:
        file = self.part.path.encode("utf-8", "surrogateescape")
        return self.facts_of(section_record.FILE, self.held, file, self.part.offset + self.offset)

    def install(self, file: int | None, target: views.Target) -> None:
        """Map the view. Only a section that is wholly in the store can do without `file`."""
        part, held = self.part, self.held
        own_copy = -1
        try:
            if file is not None:
                self._open_file(file, target.executable)
            copy, base = -1, 0
            mapped = self.writer.copy if self.writer else None
            if mapped:
                copy, base = mapped.fd, mapped.base
            elif part.in_store and held:
                copy, base = held.fd, held.offset
            elif part.copied and file is not None:
                copy = own_copy = file_pages.memory_file(part.copy_size)
                pages.fill(part, file, copy, 0, self.offset, self.offset + self.length)
            if part.copied:
                self._pieces.append((part.direct, part.direct + part.copy_room, copy, base))
            if held and not mapped:
                self._window(held.fd, 0, 1, False)  # keeps the section held, as a copy does
            views.install(self, target)
        except BaseException as failure:
            self._close_windows()
            if isinstance(failure, OSError):
                raise part.refusal(failure) from None
            raise
        finally:
            if own_copy >= 0:
                shared_files.close(own_copy)
        if held:
            section_views.note_mapped(held)
        if self.writer:
            self.writer.begin()

    def _window(self, file: int, offset: int, length: int, write: bool) -> HiddenMapping:
        self._windows.append(HiddenMapping(file, offset, length, write))
        return self._windows[-1]

    def _open_file(self, file: int, executable: bool) -> None:
        part, held = self.part, self.held
        writes = self.writable and part.writes_file
        size = shared_files.fstat(file).st_size
        if not part.fits(size, part.length):
            raise part.shrunk(size)
        self._pieces.append((0, part.direct, file, part.offset))
        window = self._window(file, part.offset, part.length, writes)
        if writes:
            self.writer = FileWriter(Blocks(part, window, size), held)
            self.writer.open(file, executable)

    def map(self, replace: bool) -> None:
        start, end = self.start, self.start + self.length
        if replace:
            mapping.map_over(start, end, self.access)
        else:
            mapping.map_new(start, end, self.access)
        origin = start - self.offset
        try:
            for low, high, file, offset in self._pieces:
                first, last = max(origin + low, start), min(origin + high, end)
                if first < last:
                    place = offset + first - origin - low
                    shared = not self.copies_on_write
                    mapping.map_file(first, last, self.access, file, place, shared, True)
        except OSError:
            mapping.unmap(start, end)
            extents.discard(start, end)  # what was there has been mapped over already
            raise

    def lose(self, start: int, end: int) -> None:
        if self.writer and start < end and end - start < self.remaining:
            origin = self.start - self.offset
            busy.soon(self._write_lost, start - origin, end - origin)
        super().lose(start, end)

    def _write_lost(self, start: int, end: int) -> None:
        if self.writer:  # or else all of it was written during a wait
            self.writer.write_copy(start, end)

    def close(self) -> None:
        busy.soon(self._write_and_close)

    def _write_and_close(self) -> None:
        if self.writer:
            self.writer.write_whole()
        if not self.remaining:  # an update that began during a wait closes the view itself
            self._close_windows()
            if self.held:
                section_views.let_go(self.held)

    def _close_windows(self) -> None:
        writer, self.writer = self.writer, None
        while self._windows:
            self._windows.pop().close()
        if writer:
            writer.close()


def update(view: FileView, start: int, end: int) -> Steps[tuple[int, int] | None]:
    """Make some of a view's pages durable. Return the first run that had been modified."""
    updater = view.writer.updater if view.writer else None
    origin = view.start - view.offset
    if updater is None:
        return None
    view.remaining += 1  # another thread may delete the pages during the wait
    try:
        run = yield from updater.update(start - origin, end - origin, start)
    finally:
        view.remaining -= 1
        view.lose(start, start)
    if busy.put_off:
        yield from retries.finish()
    return (origin + run[0], origin + run[1]) if run else None
