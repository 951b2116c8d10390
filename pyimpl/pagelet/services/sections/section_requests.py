"""The part of a section that a caller wants mapped, where it is to go, and mapping it there."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss, va
from pagelet.account import modes
from pagelet.memory.space import charges, regions
from pagelet.memory.space.pages import PAGE, PAGE_TABLE_SPAN, PAGELET, round_down, round_up
from pagelet.memory.views import views
from pagelet.memory.views.section_views import SectionView
from pagelet.services import checks
from pagelet.system.sections import record as section_record
from pagelet.system.sections.record import Record

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.system.sections.store import OpenSection


class Request:
    """The part of a section that a caller wants mapped, and where."""

    def __init__(self, target: views.Target, offset: int, length: int, write: bool) -> None:
        self.target = target
        self.offset = offset
        self.length = length
        """0 reaches the section's end."""
        self.write = write
        self.chan = 0
        """The caller's channel to the section's file, if it gave one."""
        self.mapped = (0, 0)
        """The usable range, once the section is mapped."""

    def usable_end(self, record: Record) -> int:
        """Check the request against a section, and return the offset at which it ends there."""
        raise NotImplementedError

    def shares_tables(self, record: Record) -> bool:
        return False

    def require_room(self, record: Record) -> None:
        length = round_up(self.usable_end(record)) - round_down(self.offset)
        charged = 0 if self.shares_tables(record) else charges.PAGE_TABLES
        if record.kind == section_record.FILE:
            from pagelet.services.sections import file_rules

            charged = file_rules.charges_for(record)
        views.require_room(self.target, length, charged)

    def map(self, held: OpenSection) -> None:
        end = self.usable_end(held.record)
        first = round_down(self.offset)
        start = self._map_pages(held, first, end - first)
        self.mapped = start + self.offset - first, start + end - first

    def _map_pages(self, held: OpenSection, offset: int, length: int) -> int:
        record = held.record
        if record.kind == section_record.FILE:
            from pagelet.services.sections import file_rules

            return file_rules.map_global(held, offset, length, self.write, self.chan, self.target)
        if record.kind == section_record.PFN:
            from pagelet.memory.views import pfn_views

            return pfn_views.map_global(held, offset, length, self.write, self.target)
        view = SectionView(held, offset, length, self.write)
        if self.shares_tables(record):
            from pagelet.host.memory import huge_pages

            view.charged = 0
            huge_pages.collapse(held.fd, view.offset, view.length)
        views.install(view, self.target)
        return view.start


class Request64(Request):
    """A 64-bit service's request. `kinds` are the kinds of section that the service maps."""

    def __init__(
        self, target: views.Target, offset: int, length: int, write: bool, kinds: tuple[int, ...]
    ) -> None:
        super().__init__(target, offset, length, write)
        self.kinds = kinds
        self.in_shared_region = bool(target.region.flags & va.M_SHARED_PTS)

    def usable_end(self, record: Record) -> int:
        if record.kind not in self.kinds:
            raise Condition(ss.GBLSEC_MISMATCH, "a section of another kind has the name")
        if record.kind != section_record.RESIDENT:
            checks.require_private_page_tables(self.target.region)
        in_blocks = record.kind == section_record.FILE
        unit = PAGE_TABLE_SPAN if self.in_shared_region else PAGELET if in_blocks else PAGE
        if self.offset % unit:
            raise Condition(ss.OFF_NOTPAGALGN, f"offset {self.offset} is not a multiple of {unit}")
        if not in_blocks:
            checks.require_multiple(self.length)
        elif self.length % PAGELET:
            raise Condition(ss.LEN_NOTBLKMULT, f"length {self.length} is not whole blocks")
        if self.offset >= record.length:
            reason = f"offset {self.offset} is past the section's {record.length} bytes"
            in_pages = record.kind == section_record.PFN
            raise Condition(ss.ILLRELPAG if in_pages else ss.OFFSET_TOO_BIG, reason)
        end = min(self.offset + self.length, record.length) if self.length else record.length
        if end < record.length:
            checks.require_multiple(self.length, unit)
        if self.shares_tables(record) and self.target.owner != record.mode:
            raise Condition(ss.IVACMODE, f"the shared page tables belong to mode {record.mode}")
        start = self.target.start
        if start is None:
            self.target.alignment = max(unit, self._hint(record))
        else:
            size = round_up(end) - round_down(self.offset)
            regions.require_within(self.target.region, start, start + size)
        return end

    def shares_tables(self, record: Record) -> bool:
        if not (self.in_shared_region and record.shared_tables):
            return False
        from pagelet.services.sections import resident

        return not (self.write and resident.has_read_only_tables(record))

    def _hint(self, record: Record) -> int:
        """Return the alignment of the first page mapped, if the section has granularity hints."""
        if not record.allocated:
            return PAGE
        from pagelet.services.sections import resident

        bits = resident.alignment(record) | self.offset
        return bits & -bits


def target_64(region_id: int, start: int, acmode: int, flags: int) -> views.Target:
    region = regions.by_id(region_id)
    checks.require_create_mode(region)
    expand = flags & sec.M_EXPREG
    if expand and start:
        raise Condition(ss.IVSECFLG, "SEC$M_EXPREG and a starting address exclude each other")
    checks.require_aligned(start, PAGE_TABLE_SPAN if region.flags & va.M_SHARED_PTS else PAGE)
    overmap = not flags & sec.M_NO_OVERMAP
    return views.Target(region, None if expand else start, modes.effective(acmode), overmap)
