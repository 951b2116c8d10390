"""What a call asks of a section, and which part of a given section that comes to."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss, va
from pagelet.account import modes
from pagelet.memory.space import regions
from pagelet.memory.space.pages import (
    PAGE,
    PAGE_TABLE_SPAN,
    PAGELET,
    require_multiple,
    round_down,
    round_up,
)
from pagelet.memory.views import views
from pagelet.system.sections import record as section_record
from pagelet.system.sections.record import Record

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

    from pagelet.memory.space.records import Region
    from pagelet.system.registry import Reservation


class OpenFile:
    """What a section needs of the caller's channel."""

    def __init__(self, fd: int, path: str, writable: bool, temporary: bool) -> None:
        self.fd = fd
        self.path = path
        self.writable = writable
        self.temporary = temporary


class NoFile:
    """Why a channel has no file to give. That is a fault only if a section has to be created."""

    def __init__(self, status: int, reason: str) -> None:
        self.status = status
        self.reason = reason


_NO_CHANNEL: Final = NoFile(ss.IVCHAN, "no channel was given")


class Options:
    """One call's request. `flags` are the SEC$M bits, with those that the service implies."""

    def __init__(
        self,
        flags: int,
        acmode: int,
        *,
        kind: int = section_record.PAGE_FILE,
        size: int = 0,
        protection: int = 0,
        origin: int = 0,
        file: OpenFile | NoFile = _NO_CHANNEL,
        region: Region | None = None,
        start: int = 0,
        kinds: tuple[int, ...] = (),
        offset: int = 0,
        length: int = 0,
        room: int = 0,
    ) -> None:
        self.flags = flags
        self.mode = modes.effective(acmode)
        self.write = bool(flags & sec.M_WRT)

        # The section to create, if one is needed.
        self.kind = kind
        self.size = size
        """In bytes. For a file section, 0 reaches the file's end."""
        self.protection = protection
        self.origin = origin
        """Where its first byte comes from: an offset in the file, or a physical address."""
        self.file = file

        # Where to map it. Without a region it is not mapped, and `target` means nothing.
        self.maps = region is not None
        self.target = views.Target(
            regions.P0 if region is None else region,
            None if flags & sec.M_EXPREG else start,
            self.mode,
            not flags & sec.M_NO_OVERMAP,
        )
        self.target.executable = bool(flags & sec.M_EXECUTE)
        self.room = room
        """The bytes that `inadr` has room for. It is 0 from the 64-bit services, and only them."""

        # The part of a global section to map.
        self.kinds = kinds
        """The kinds of section that the service maps."""
        self.offset = offset
        self.length = length
        """0 reaches the end. With `room`, this and `offset` count pagelets or frames, not bytes."""

        # The model sets the rest.
        self.mapped = (0, 0)
        """The usable range."""
        self.registry_read = False
        self.reservation: Reservation | None = None


def usable_part(options: Options, record: Record) -> tuple[int, int]:
    """Check a request against a section, and return the offsets there of what it maps."""
    if record.kind not in options.kinds:
        raise Condition(ss.GBLSEC_MISMATCH, "a section of another kind has the name")
    return _part_by_range(options, record) if options.room else _part_64(options, record)


def _part_by_range(options: Options, record: Record) -> tuple[int, int]:
    unit = PAGE if record.kind == section_record.PFN else PAGELET
    offset = options.offset * unit
    end = min(record.length, options.length * unit or record.length)
    if offset >= end:
        raise Condition(ss.ENDOFFILE, f"offset {offset} is past the section's {end} bytes")
    return offset, min(end, round_down(offset) + options.room)


def _part_64(options: Options, record: Record) -> tuple[int, int]:
    """This also sets the alignment of a target at a region's edge."""
    target, offset, length = options.target, options.offset, options.length
    in_shared_region = bool(target.region.flags & va.M_SHARED_PTS)
    if record.kind != section_record.RESIDENT:
        regions.require_private_page_tables(target.region)
    in_blocks = record.kind == section_record.FILE
    unit = PAGE_TABLE_SPAN if in_shared_region else PAGELET if in_blocks else PAGE
    if offset % unit:
        raise Condition(ss.OFF_NOTPAGALGN, f"offset {offset} is not a multiple of {unit}")
    if in_blocks and length % PAGELET:
        raise Condition(ss.LEN_NOTBLKMULT, f"length {length} is not whole blocks")
    if not in_blocks:
        require_multiple(length)
    if offset >= record.length:
        reason = f"offset {offset} is past the section's {record.length} bytes"
        in_pages = record.kind == section_record.PFN
        raise Condition(ss.ILLRELPAG if in_pages else ss.OFFSET_TOO_BIG, reason)
    end = min(offset + length, record.length) if length else record.length
    if in_shared_region and end < record.length:
        require_multiple(length, unit)
    if shares_tables(options, record) and target.owner != record.mode:
        raise Condition(ss.IVACMODE, f"the shared page tables belong to mode {record.mode}")
    start = target.start
    if start is None:
        target.alignment = max(unit, _hinted_alignment(record, offset))
    else:
        regions.require_within(target.region, start, start + round_up(end) - round_down(offset))
    return offset, end


def _hinted_alignment(record: Record, offset: int) -> int:
    """Return the alignment of the first page mapped, if the section has granularity hints."""
    if not record.allocated:
        return PAGE
    bits = section_record.alignment(record) | offset
    return bits & -bits


def shares_tables(options: Options, record: Record) -> bool:
    """Tell whether the mapping uses the section's shared page tables."""
    if not (record.shared_tables and options.target.region.flags & va.M_SHARED_PTS):
        return False
    return not (options.write and section_record.has_read_only_tables(record))
