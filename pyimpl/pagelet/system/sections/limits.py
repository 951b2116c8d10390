"""What global sections use of the system parameters and of their file system.

Counting them takes a walk over all, so the `totals` file keeps an upper bound: creation adds to it
and nothing subtracts. They are counted afresh before anything is refused, and now and then.
"""

from __future__ import annotations

import _struct

from pagelet import settings
from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss, va
from pagelet.host.files import shared_files as files
from pagelet.system.folder import StateError
from pagelet.system.sections.record import DATA_OFFSET, PAGE_FILE, RESIDENT
from pagelet.system.sections.survey import Survey

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.system.sections.record import Record

ROOMY = 1 << 30
"""With this much to spare, a file system is trusted to supply pages when they are first touched."""

_HEAD_ROOM = 4096
_LONGEST = 1 << 56
_FEW = 128  # so many sections are counted in a millisecond or two
_MAGIC = b"PAGELET totals 1"
_TOTALS = _struct.Struct("<16s6Q")


class _State:
    has_counted = False


class Usage:
    """Amounts that sections use. `promised` is the bytes that their files have yet to be given."""

    def __init__(
        self,
        sections: int = 0,
        pagelets: int = 0,
        page_file_bytes: int = 0,
        resident_bytes: int = 0,
        promised: int = 0,
        creations_to_recount: int = 0,
    ) -> None:
        self.sections = sections
        self.pagelets = pagelets
        self.page_file_bytes = page_file_bytes
        self.resident_bytes = resident_bytes
        self.promised = promised
        self.creations_to_recount = creations_to_recount

    @property
    def page_file_pages(self) -> int:
        return -(-self.page_file_bytes // settings.page_size())

    def add(self, record: Record) -> None:
        size = record.page_size
        pages = -(-record.length // size)
        tables = -(-pages // (size // 8)) if record.shared_tables else 0
        self.sections += 2 if record.shared_tables else 1
        self.pagelets += (pages + tables) * size // va.C_PAGELET_SIZE
        self.page_file_bytes += pages * size if record.kind == PAGE_FILE else 0
        self.resident_bytes += record.length if record.kind == RESIDENT else 0


def count(survey: Survey) -> Usage:
    usage = Usage()
    for record, _, status in survey.sections:
        usage.add(record)
        usage.promised += max(0, record.stored + _HEAD_ROOM - status.st_blocks * 512)
    for _, status in survey.closed:  # only the length is known: take it for a page-file section
        length = max(0, status.st_size - DATA_OFFSET)
        usage.sections += 1
        usage.pagelets += length // va.C_PAGELET_SIZE
        usage.page_file_bytes += length
        usage.promised += max(0, length + _HEAD_ROOM - status.st_blocks * 512)
    usage.creations_to_recount = max(_FEW, usage.sections)
    return usage


def no_room(record: Record, area: str) -> StateError:
    return StateError(
        ss.INSFLPGS if record.kind == RESIDENT else ss.EXGBLPAGFIL,
        f"{area} has no room for a section of {record.stored} bytes; see `pagelet doctor`",
    )


def _charge(usage: Usage, record: Record, area: str) -> None:
    """Add a section, or raise the condition of the first limit that it exceeds."""
    usage.add(record)
    if usage.sections > settings.parameter("GBLSECTIONS"):
        raise Condition(ss.SECTBLFUL, "the system has all the sections that GBLSECTIONS allows")
    if usage.pagelets > settings.parameter("GBLPAGES"):
        raise Condition(ss.GPTFULL, "the section needs more global pages than GBLPAGES leaves")
    if record.kind == PAGE_FILE and usage.page_file_pages > settings.parameter("GBLPAGFIL"):
        raise Condition(ss.EXGBLPAGFIL, "the section needs more pages than GBLPAGFIL leaves")
    free = files.free_bytes(area)
    spare = ROOMY if free is None else free - usage.promised - record.stored - _HEAD_ROOM
    if spare < 0 or record.stored >= _LONGEST:
        raise no_room(record, area)
    record.backed = record.allocated or spare < ROOMY
    usage.promised += 0 if record.backed else record.stored


def admit(record: Record, area: str) -> Usage:
    """Return the totals with a new section, and decide whether it is `backed`. Hold the lock."""
    bound = _load(area)
    if bound and bound.creations_to_recount and (_State.has_counted or bound.sections > _FEW):
        bound.creations_to_recount -= 1
        overstated = bound.promised
        try:
            _charge(bound, record, area)
        except Condition:
            pass
        else:
            if record.allocated or not (record.backed and overstated >= ROOMY):
                return bound
    _State.has_counted = True
    usage = count(Survey(area))
    _charge(usage, record, area)
    return usage


def _open(area: str) -> tuple[int, bytes] | None:
    """Open and read the totals, unless they are missing or are not what this version wrote."""
    try:
        fd = files.open_file(f"{area}/totals", write=True)
    except OSError:
        return None
    status = files.fstat(fd)
    if status.st_mode & files.KIND == files.REGULAR and status.st_nlink == 1:
        data = files.pread(fd, _TOTALS.size + 1, 0)
        if len(data) == _TOTALS.size and data.startswith(_MAGIC):
            return fd, data
    files.close(fd)
    return None


def _load(area: str) -> Usage | None:
    opened = _open(area)
    if not opened:
        return None
    files.close(opened[0])
    amounts = _TOTALS.unpack(opened[1])[1:]
    return None if max(amounts) >> 62 else Usage(*amounts)


def save(usage: Usage, area: str) -> None:
    """Store the totals, before the section that they include is published."""
    data = _TOTALS.pack(
        _MAGIC, usage.sections, usage.pagelets, usage.page_file_bytes, usage.resident_bytes,
        usage.promised, usage.creations_to_recount,
    )  # fmt: skip
    opened = _open(area)
    if opened:
        try:
            files.pwrite(opened[0], data, 0)
        finally:
            files.close(opened[0])
    elif files.status_of(f"{area}/totals") is None:
        files.write_new(f"{area}/totals", data, 0o666)
