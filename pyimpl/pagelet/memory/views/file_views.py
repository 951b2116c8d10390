"""Views of files: the file's own pages, then a copy of what cannot be mapped so, then zeros."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.files import shared_files
from pagelet.host.memory import file_pages, mapping
from pagelet.host.memory.file_pages import HiddenMapping
from pagelet.host.shim import bridge, lifecycle
from pagelet.memory.space import charges, extents
from pagelet.memory.space.pages import PAGELET, round_up
from pagelet.memory.views import section_views, views, write_back
from pagelet.system.sections import record as section_record

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

    from pagelet.host.shim.steps import Steps
    from pagelet.memory.space.plain import SectionFacts
    from pagelet.memory.views.portions import Portion
    from pagelet.system.sections.store import OpenSection

_writing: Final[set[FileView]] = set()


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
        self.writer: write_back.Writer | None = None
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
        copy, own_copy = -1, False
        try:
            if part.in_store and held:
                copy, base = held.fd, held.offset
            elif part.copied and file is not None:
                copy, base, own_copy = file_pages.memory_file(part.copy_size), 0, True
                write_back.fill_copy(part, file, copy, 0, self.offset, self.offset + self.length)
            else:
                base = 0
            self._open(file, copy, base)
            views.install(self, target)
        except BaseException as failure:
            self._close_windows()
            if isinstance(failure, OSError):
                raise part.refusal(failure) from None
            raise
        finally:
            if own_copy:
                shared_files.close(copy)
        if held:
            section_views.note_mapped(held)
        if self.writer:
            _writing.add(self)

    def _window(self, file: int, offset: int, length: int, write: bool) -> HiddenMapping:
        self._windows.append(HiddenMapping(file, offset, length, write))
        return self._windows[-1]

    def _open(self, file: int | None, copy: int, base: int) -> None:
        part = self.part
        writes = self.writable and part.writes_file
        if self.held:
            self._window(self.held.fd, 0, 1, False)  # keeps the section held
        if part.copied:
            self._pieces.append((part.direct, part.direct + part.copy_room, copy, base))
        if file is None:
            return
        size = shared_files.fstat(file).st_size
        if round_up(part.held_by(size), PAGELET) < part.length:
            raise Condition(ss.ENDOFFILE, f"{part.path} has shrunk to {size} bytes")
        self._pieces.append((0, part.direct, file, part.offset))
        window = self._window(file, part.offset, part.length, writes)
        if writes:
            copied = self._window(copy, base, part.copy_size, True) if part.copied else None
            self.writer = write_back.Writer(part, window, copied, size)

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
        if start < end and end - start < self.remaining:
            self._write(start - self.start + self.offset, end - self.start + self.offset, False)
        super().lose(start, end)

    def close(self) -> None:
        self.write_whole()
        _writing.discard(self)
        self._close_windows()
        if self.held:
            section_views.let_go(self.held)

    def write_whole(self) -> None:
        """Write all of the section, so that a killed mapper's changes reach the file too."""
        self._write(0, self.part.length, True)

    def write_copy(self) -> None:
        self._write(0, self.part.length, False)

    def _write(self, start: int, end: int, last: bool) -> None:
        """Write where no status can be returned."""
        try:
            if self.writer:
                self.writer.write(start, end)
                if last:
                    self.writer.clear_slack()
        except (Condition, OSError) as failure:
            bridge.print_error(f"pagelet: changes to a section were not written: {failure}")

    def _close_windows(self) -> None:
        self.writer = None
        while self._windows:
            self._windows.pop().close()


def update(view: FileView, start: int, end: int) -> Steps[bool]:
    """Make some of a view's pages durable. Tell whether any had been modified."""
    writer = view.writer
    first, last = start - view.start + view.offset, end - view.start + view.offset
    if writer is None:
        return False
    view.remaining += 1  # another thread may delete the pages during the wait
    try:
        modified = writer.write(first, last)
        if first < view.part.direct:
            direct_end = min(end, start + view.part.direct - first)
            modified |= writer.has_changed() or file_pages.may_be_dirty(start, direct_end)
        yield from writer.sync(first, last)
        writer.has_changed()
        writer.require_file(last)
    finally:
        view.remaining -= 1
        view.lose(start, start)
    return modified


def write_overlapping(part: Portion) -> None:
    """Write this process's changes to some blocks, so that a new section of them is not stale."""
    for view in list(_writing):
        if view.part.copies_any_of(part):
            view.write_copy()


def write_all() -> None:
    """Write every section's changes to its file, as the program ends."""
    for view in list(_writing):
        view.write_whole()


section_views.want_rundown()  # asked for first, so done last: a section outlasts the writing
lifecycle.at_rundown(write_all)
