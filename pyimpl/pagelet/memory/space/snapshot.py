"""The calling process's address space as plain data. Call these under the service mutex."""

from __future__ import annotations

from pagelet.memory.space import charges, extents, plain, program, regions
from pagelet.memory.space.pages import PAGE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.memory.space.plain import Plain


def take() -> Plain:
    """Return the whole, as docs/guides/inspecting.md describes it, less what only Linux knows."""
    return {"page_size": PAGE, "regions": all_regions(), "ranges": ranges(), "quotas": quotas()}


def all_regions() -> list[Plain]:
    """Return the permanent regions, then the created ones by address."""
    return [plain.region(region.facts()) for region in regions.everything()]


def ranges(start: int = 0, end: int = 1 << 64) -> list[Plain]:
    """Return the runs of like pages that overlap some addresses, whole and in order."""
    program.follow_heap()
    return [plain.page_range(extent.facts()) for extent in extents.overlapping(start, end)]


def quotas() -> Plain:
    working_set = charges.page_tables() + charges.locked()
    return plain.quotas(charges.page_file(), working_set, charges.limits())
