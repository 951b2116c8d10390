"""The process items that come from the model of its memory. Sizes are in pagelets."""

from __future__ import annotations

from pagelet import account
from pagelet.memory.space import charges, program, regions
from pagelet.memory.space.pages import PAGE, PAGELET
from pagelet.processes.information.forms import LARGEST


def first_free(region_id: int) -> int:
    """Return the address of the page that expanding a region would make next."""
    region = regions.by_id(region_id)
    return region.edge - PAGE if region.downward else region.edge


def free_addresses() -> int:
    """Return how far P0, P1 and P2 can still be expanded."""
    program.follow_heap()
    total = 0
    for region in (regions.P0, regions.P1, regions.P2):
        start, end = regions.bounds(region)
        start, end = (start, region.edge) if region.downward else (region.edge, end)
        heap = min(end, program.heap_end) - max(start, program.HEAP_START)
        total += max(end - start, 0) - max(heap, 0)
    return total // PAGELET


def page_file_left() -> int:
    """Count down from the quota as a longword shows it, so that the difference is the charge."""
    quota, charged = account.quota("PGFLQUOTA"), charges.page_file() // PAGELET
    return max((min(quota, LARGEST) if charged < LARGEST else quota) - charged, 0)


def working_set_limit() -> int:
    from pagelet.memory.residence import working_set

    return working_set.limit()
