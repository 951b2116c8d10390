"""The pages that a program has without asking: its image, heap and stack.

Where they lie below 2 GB they join the model, as ordinary pages that user mode owns. Anything else
that Linux has mapped is a stranger's, and no service replaces or removes it.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import prt, psl, ss
from pagelet.host.memory import image, mapping
from pagelet.host.shim import caller
from pagelet.host.shim.bridge import PROCESS, lib
from pagelet.memory.space import extents, mirror, records, regions
from pagelet.memory.space.pages import P1_START, P2_START, PAGE, round_down, round_up

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

HEAP_START: Final[int] = PROCESS.heap_start or P2_START
"""P2_START if the heap is a stranger's, so that no address is in it."""
P0_CEILING: Final[int] = min(PROCESS.libraries_start or HEAP_START, HEAP_START)
"""Where P0 expansion ends."""
heap_end = HEAP_START
STACK_START: Final[int] = PROCESS.stack_start or lib.PAGELET_STACK_END
_vital: Final[list[tuple[int, int, str]]] = []


def _adopt(start: int, end: int, origin: str, access: int = mapping.WRITE) -> None:
    for hole in extents.holes(start, end):
        for low, high, region in regions.divide(*hole):
            extent = records.Extent(low, high, region, psl.C_USER, origin)
            extent.protection = prt.C_UW if access & mapping.WRITE else prt.C_UR
            extent.executable = bool(access & mapping.EXECUTE)
            extents.add(extent)


def _adopt_image() -> None:
    """Adopt each segment, and complete its first and last page where Linux's pages are smaller."""
    segments = [] if PROCESS.hosted else image.fixed_segments()
    if not segments or segments[-1][1] > regions.P0.end:
        return
    for start, end, access in segments:
        low, high = round_down(start), round_up(end)
        before = range(low, round_down(start, mapping.HOST_PAGE), mapping.HOST_PAGE)
        after = range(round_up(end, mapping.HOST_PAGE), high, mapping.HOST_PAGE)
        for rest in before, after:
            try:
                if rest:
                    mapping.map_new(rest.start, rest.stop, access)
            except OSError:
                pass  # a neighbouring segment is there
        _adopt(low, high, records.IMAGE, access)
        if not access & mapping.WRITE:
            _vital.append((low, high, "the program's code and constants"))
    regions.P0.base = regions.P0.edge = round_up(segments[-1][1])


def _adopt_stack() -> None:
    if PROCESS.stack_start:
        _adopt(PROCESS.stack_start, lib.PAGELET_STACK_END, records.STACK)
        regions.P1.base = regions.P1.edge = PROCESS.stack_start - lib.PAGELET_STACK_GUARD


def follow_heap() -> None:
    """Adopt what the heap has grown by."""
    global heap_end
    if PROCESS.heap_start:
        end = round_up(image.heap_break())
        if end > heap_end:
            _adopt(heap_end, end, records.HEAP)
        elif end < heap_end:  # malloc_trim
            extents.discard(end, heap_end)
        heap_end = end


def fence_heap() -> None:
    """Tell malloc how far the heap can grow, after a change to the addresses above it.

    In the VMS data model, also tell `mmap` where regions lie below the heap.
    """
    if PROCESS.is_vms_model:
        below = regions.created_within(0, HEAP_START)
        PROCESS.claimed_start = below[0].start if below else 0
        PROCESS.claimed_end = below[-1].end if below else 0
    if PROCESS.heap_start:
        nearest = next(extents.beyond(heap_end, downward=False), None)
        claimed = regions.created_within(heap_end, P2_START)
        PROCESS.heap_ceiling = min(
            regions.P1.base,
            nearest.start if nearest else P2_START,
            claimed[0].start if claimed else P2_START,
        )


def require_dispensable(start: int, end: int) -> None:
    """Refuse a range below 2 GB without which the call could not return."""
    vital = _vital
    if end > min(HEAP_START, P1_START):
        follow_heap()
        stack_start, stack_end = caller.stack_pages()
        vital = [*vital, (stack_start - PAGE, stack_end, "the caller's stack frame")]
        if heap_end > HEAP_START:
            vital.append((HEAP_START, HEAP_START + PAGE, "the heap's first page"))
            vital.append((heap_end - PAGE, heap_end, "the heap's last page"))
    for low, high, what in vital:
        if start < high and low < end:
            raise Condition(ss.PAGOWNVIO, f"{start:#x} to {end:#x} holds {what}")


_adopt_image()
_adopt_stack()
mirror.start(lambda: (regions.everything(), extents.overlapping(0, 1 << 64)))
