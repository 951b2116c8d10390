"""Views of files: the file's own pages, then a copy of what cannot be mapped so, then zeros."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.quoting import cause_of
from pagelet.host.files import shared_files
from pagelet.host.memory import file_pages, mapping
from pagelet.host.memory.file_pages import HiddenMapping
from pagelet.host.shim import bridge, lifecycle
from pagelet.memory.space import charges, extents
from pagelet.memory.views import section_views, updating, views
from pagelet.system.copies import pages
from pagelet.system.copies.blocks import Blocks
from pagelet.system.sections import record as section_record

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

    from pagelet.host.shim.steps import Steps
    from pagelet.memory.space.plain import SectionFacts
    from pagelet.memory.views.portions import Portion
    from pagelet.system.copies.mapped import MappedCopy
    from pagelet.system.sections.store import OpenSection

_writing: Final[dict[str, set[FileView]]] = {}
"""By file."""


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
        self.updater: updating.Updater | None = None
        """A view has one if it writes to its file."""
        self.copy: MappedCopy | None = None
        self._blocks: Blocks | None = None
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
            if self.copy:
                copy, base = self.copy.fd, self.copy.base
            elif part.in_store and held:
                copy, base = held.fd, held.offset
            elif part.copied and file is not None:
                copy = own_copy = file_pages.memory_file(part.copy_size)
                pages.fill(part, file, copy, 0, self.offset, self.offset + self.length)
            if part.copied:
                self._pieces.append((part.direct, part.direct + part.copy_room, copy, base))
            if held and not self.copy:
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
        if self.copy:
            self.copy.opened()
        if held:
            section_views.note_mapped(held)
        if self.updater:
            _add_writer(self)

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
        if not writes:
            return
        blocks = self._blocks = Blocks(part, window, size)
        if part.copied:
            from pagelet.system.copies import mapped

            copy = self.copy = mapped.MappedCopy(blocks)
            if held:
                copy.open_global(file, held.fd, held.offset, held.path)
            else:
                copy.open_private(file, not executable)  # the system folder may forbid execution
        self.updater = updating.Updater(blocks, self.copy, file)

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
            self.write_copy(start - self.start + self.offset, end - self.start + self.offset)
        super().lose(start, end)

    def close(self) -> None:
        self.write_whole()
        others = _writing.get(self.part.file_key)
        if others is not None:
            others.discard(self)
            if not others:
                del _writing[self.part.file_key]
        self._close_windows()
        if self.held:
            section_views.let_go(self.held)

    def write_whole(self) -> None:
        """Write all of the section, so that a killed mapper's changes reach the file too."""
        try:
            if self.copy:
                self.copy.write_last()
            if self._blocks:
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

    def _close_windows(self) -> None:
        copy = self.copy
        self.updater, self.copy, self._blocks = None, None, None
        while self._windows:
            self._windows.pop().close()
        if copy:
            copy.close()


def update(view: FileView, start: int, end: int) -> Steps[tuple[int, int] | None]:
    """Make some of a view's pages durable. Return the first run that had been modified."""
    updater, origin = view.updater, view.start - view.offset
    if updater is None:
        return None
    view.remaining += 1  # another thread may delete the pages during the wait
    try:
        run = yield from updater.update(start - origin, end - origin, start)
    finally:
        view.remaining -= 1
        view.lose(start, start)
    return (origin + run[0], origin + run[1]) if run else None


def _add_writer(new: FileView) -> None:
    others = _writing.setdefault(new.part.file_key, set())
    start, end = new.part.offset, new.part.offset + new.part.length
    for view in others:
        part = view.part
        if part.offset < end and start < part.offset + part.length:
            if view.held and new.held and view.held.path == new.held.path:
                continue
            for copy in view.copy, new.copy:
                if copy:
                    copy.note_overlap()
    others.add(new)


def write_overlapping(part: Portion) -> None:
    """Write this process's changes to some blocks, so that a new section of them is not stale."""
    start, end = part.offset, part.offset + part.length
    for view in _writing.get(part.file_key) or ():
        other = view.part
        if other.offset + other.direct < end and start < other.offset + other.length:
            view.write_copy(0, other.length)


def _writers() -> list[FileView]:
    return [view for each in _writing.values() for view in each]


def write_all() -> None:
    """Write every section's changes to its file."""
    for view in _writers():
        view.write_whole()


def _run_down() -> None:
    for view in _writers():
        view.write_whole()
        if view.copy:
            view.copy.end_note()


section_views.want_rundown()  # asked for first, so done last: a section outlasts the writing
lifecycle.at_rundown(_run_down)
