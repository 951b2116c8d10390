"""What the manual says that the section services do."""

from dataclasses import dataclass
from pathlib import Path

from memory_model.pages import leaves, may_create_in
from memory_model.space import BLOCK, READ_ONLY, READ_WRITE, Page, Refusal, Region, refuse, round_up
from pagelet.abi.constants import sec

PAGE_FILE, RESIDENT, FILE = "page-file", "resident", "file"


@dataclass(eq=False)
class Section:
    kind: str
    name: str | None  # None for a private section
    length: int
    flags: int
    mode: int
    store: bytearray  # whole pages
    path: Path | None = None
    file_offset: int = 0
    original: bytes = b""  # the whole file, as it was

    @property
    def writes_file(self):
        return self.kind == FILE and self.flags & (sec.M_WRT | sec.M_CRF) == sec.M_WRT

    def file(self):
        """Return what the file must hold, once all changes have been written."""
        start, end = self.file_offset, self.file_offset + self.length
        return self.original[:start] + self.store[: self.length] + self.original[end:]


@dataclass
class Request:
    """A part of a section, and where it is to go. Without `start` it extends the region."""

    region: Region | None
    start: int | None
    acmode: int
    flags: int
    offset: int = 0
    length: int = 0
    room: int = 1 << 40  # a 32-bit service's inadr


def in_memory(space, kind, name, length, flags, acmode):
    store = bytearray(round_up(length, space.page))
    return Section(kind, name, length, flags | sec.M_WRT, space.effective(acmode), store)


def of_file(space, name, path, offset, length, flags, writable):
    """Return a section that is cut to its file, and the reasons why it cannot be made."""
    original = path.read_bytes()
    data = original[offset : offset + length if length else None]
    store = bytearray(b"" if flags & sec.M_DZRO else data).ljust(
        round_up(len(data), space.page), b"\0"
    )
    section = Section(FILE, name, len(data), flags, space.mode, store, path, offset, original)
    return section, dict(ENDOFFILE=not data, NOWRT=section.writes_file and not writable)


def faults_of_place(space, request):
    """Return what is wrong with a request, whatever the section."""
    region, start = request.region, request.start
    if not region:
        return may_create_in(space, *space.regions_in(start, start + request.room))
    misaligned = start and region.shared_tables and start % space.table_span
    return may_create_in(space, region) | dict(VA_NOTPAGALGN=misaligned)


def map_32(space, section, request):
    """$CRMPSC: the usable range ends at the first of the section's end, pagcnt and inadr."""
    end = min(section.length, request.length or section.length)
    faults = faults_of_place(space, request) | dict(ENDOFFILE=request.offset >= end)
    end = min(end, request.offset - request.offset % space.page + request.room)
    return _map(space, section, request, end, space.page, faults)


def map_64(space, section, request, kinds):
    """$MGBLSC_64, and docs/topics/sections/sections.md: a length is cut to the section's end."""
    region, offset, length = request.region, request.offset, request.length
    alignment = space.table_span if region.shared_tables else space.page
    unit = BLOCK if section.kind == FILE and not region.shared_tables else alignment
    end = min(offset + length, section.length) if length else section.length
    faults = faults_of_place(space, request) | dict(
        GBLSEC_MISMATCH=section.kind not in kinds,
        NOSHPTS=region.shared_tables and section.kind != RESIDENT,
        OFF_NOTPAGALGN=offset % unit,
        LEN_NOTPAGMULT=length % (unit if end < section.length else min(unit, space.page)),
        OFFSET_TOO_BIG=offset >= section.length,
    )
    faults["IVACMODE"] |= region.shared_tables and section.mode != space.effective(request.acmode)
    if request.start is not None:
        size = round_up(end, space.page) - (offset - offset % space.page)
        outside = request.start + size > space.region_at(request.start).end
        faults["PAGNOTINREG"] = outside or leaves(
            space, region, request.start, request.start + size
        )
    return _map(space, section, request, end, alignment, faults)


def _map(space, section, request, end, alignment, faults):
    """docs/topics/sections/sections.md: a call maps all that it was asked to or nothing."""
    mode, write = space.effective(request.acmode), bool(request.flags & sec.M_WRT)
    copied = bool(section.flags & sec.M_CRF)
    first = request.offset - request.offset % space.page
    size = round_up(end, space.page) - first
    start = request.start
    if start is None:
        start = space.place_at_edge(request.region, size, alignment)
    refuse(
        **faults,
        REGISFULL=start is None,
        NOWRTACC=write and not section.flags & (sec.M_WRT | sec.M_CRF),
    )
    shared = bool(section.name) and not copied
    store = section.store if shared or section.writes_file else section.store.copy()
    new = {}
    for address in space.addresses(start, start + size):
        region = space.region_at(address)
        protection = (READ_WRITE if write else READ_ONLY)[mode]
        new[address] = Page(
            region, mode, protection, store, first + address - start, section, shared,
            mapped_writable=write, charged=copied, needs_table=not region.shared_tables,
        )  # fmt: skip
    if request.flags & sec.M_NO_OVERMAP and new.keys() & space.pages.keys():
        raise Refusal({"VA_IN_USE"})
    space.put(new, mode)
    return start + request.offset - first, start + end - first


def end_unmapped(space):
    """A temporary section ends with its last mapping. Return the sections that are mapped."""
    mapped = {page.section for page in space.pages.values()}
    space.sections = {
        name: section
        for name, section in space.sections.items()
        if section in mapped or section.flags & sec.M_PERM
    }
    return mapped
