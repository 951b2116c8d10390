"""The outline of a process's address space: the caller's from its model, another's from its log."""

from __future__ import annotations

from pagelet.abi.constants import va
from pagelet.host.processes import activity, peeking
from pagelet.host.shim.bridge import lib
from pagelet.memory.space import charges, mirror_records
from pagelet.memory.space.chain import Chain
from pagelet.memory.space.pages import P1_START, P2_END, P2_START, PAGE, round_up
from pagelet.system.sections.record import RESIDENT

_LOWEST = 0x10000


class Layout:
    def __init__(self) -> None:
        self.page = PAGE
        self.regions = {
            va.C_P0: (0, P1_START, _LOWEST),
            va.C_P1: (P1_START, P2_START, int(lib.PAGELET_STACK_END)),
            va.C_P2: (P2_START, P2_END, P2_START),
        }
        """The start, end and growing edge of each region."""
        self.heap = (0, 0)
        self.page_file = 0
        """The bytes charged to PGFLQUOTA."""
        self.resident: list[tuple[int, int]] = []
        """Where memory-resident sections are mapped."""


def own() -> Layout:
    from pagelet.memory.space import program, regions

    program.follow_heap()
    layout = Layout()
    layout.regions = {each.id: (each.start, each.end, each.edge) for each in regions.everything()}
    layout.heap = program.HEAP_START, program.heap_end
    return layout


def of(pid: int) -> Layout:
    layout, log = Layout(), peeking.mirror(pid)
    if log:
        _count(layout, _replay(layout, log))
    else:
        _as_loaded(layout, pid)
    return layout


def _as_loaded(layout: Layout, pid: int) -> None:
    """Find the edges that the model will start with: the image's end, and the stack's guard."""
    image, image_end = b"", 0
    for start, end, name in activity.mappings(pid):
        image = image or name  # a program that is not position-independent lies lowest
        if end <= P1_START and (name == image != b"" or (start == image_end and not name)):
            image_end = end
        elif end == lib.PAGELET_STACK_END:
            layout.regions[va.C_P1] = P1_START, P2_START, start - lib.PAGELET_STACK_GUARD
        elif name == b"[heap]" and end <= P2_START:
            layout.heap = start, round_up(end)
    layout.regions[va.C_P0] = 0, P1_START, round_up(image_end) or _LOWEST


def _replay(layout: Layout, log: bytes) -> Chain:
    """Set the regions, and return the pages, each run with its charges and whether resident."""
    records, pages, at = mirror_records, Chain(), 0
    while at < len(log):
        tag, region, edge = log[at], -1, 0
        if tag == records.PROCESS_TAG:
            layout.page = records.PROCESS.unpack_from(log, at)[1]
            at += records.PROCESS.size
        elif tag == records.REGION_TAG:
            _, number, start, end, _, its_edge, *_ = records.REGION.unpack_from(log, at)
            layout.regions[number] = start, end, its_edge
            at += records.REGION.size
        elif tag == records.PAGES_TAG:
            *_, charged, _, origin, mapped, start, end, _, region, edge = records.PAGES.unpack_from(
                log, at
            )
            at += records.PAGES.size
            kind = None
            if mapped:
                _, kind, name, _, _, file, _ = records.SECTION.unpack_from(log, at)
                at += records.SECTION.size + name + file
            pages.put(start, end, (charged, kind == RESIDENT))
            if records.ORIGINS[origin] == "heap":
                layout.heap = layout.heap[0] or start, max(end, layout.heap[1])
        else:
            _, first, second = records.PAIR.unpack_from(log, at)
            at += records.PAIR.size
            if tag == records.EDGE_TAG:
                region, edge = first, second
            elif tag == records.NO_REGION_TAG:
                del layout.regions[first]
            else:
                pages.take(first, second)
        if region in layout.regions:
            layout.regions[region] = *layout.regions[region][:2], edge
    return pages


def _count(layout: Layout, pages: Chain) -> None:
    span, counted = layout.page * (layout.page // 8), 0
    for run in pages.everything():
        charged, is_resident = run.value
        if is_resident:
            layout.resident.append((run.start, run.end))
        if charged & charges.PAGE_FILE:
            layout.page_file += run.end - run.start
        if charged & charges.PAGE_TABLES:
            last = -(-run.end // span)
            layout.page_file += (last - max(run.start // span, counted)) * layout.page
            counted = last
