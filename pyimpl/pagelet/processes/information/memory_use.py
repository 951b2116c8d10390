"""The process items that come from the model of its memory. Sizes are in pagelets.

A process of None is the caller, which need not have joined the table.
"""

from __future__ import annotations

from pagelet import account
from pagelet.abi.constants import va
from pagelet.host.processes import activity
from pagelet.memory.space import charges
from pagelet.memory.space.pages import PAGE, PAGELET, round_down, round_up
from pagelet.processes.information import items, layouts

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.system.processes.table import Process

_PERMANENT = (va.C_P0, va.C_P1, va.C_P2)


def _layout(process: Process | None) -> layouts.Layout:
    return layouts.of(process.pid) if process else layouts.own()


def first_free(process: Process | None, region: int) -> int:
    """Return the address of the page that expanding a region would make next."""
    layout = _layout(process)
    return layout.regions[region][2] - (layout.page if region == va.C_P1 else 0)


def free_addresses(process: Process | None) -> int:
    """Return how far P0, P1 and P2 can still be expanded: to the first created region in each."""
    layout, total = _layout(process), 0
    created = [each for number, each in layout.regions.items() if number not in _PERMANENT]
    for number in _PERMANENT:
        start, end, edge = layout.regions[number]
        inner = [(low, high) for low, high, _ in created if low < end and start < high]
        if number == va.C_P1:
            start, end = max([start, *(high for _, high in inner)]), edge
        else:
            start, end = edge, min([end, *(low for low, _ in inner)])
        heap = min(end, layout.heap[1]) - max(start, layout.heap[0])
        total += max(end - start, 0) - max(heap, 0)
    return total // PAGELET


def page_file_left(process: Process | None) -> int:
    """Return what the job has left. A forked child's own pages may leave it less."""
    quota = items.limit(process, "PGFLQUOTA")
    try:
        charged = layouts.of(process.pid).page_file if process else charges.page_file()
    except PermissionError:
        if quota == account.UNLIMITED:
            raise
        charged = 0
    if quota != account.UNLIMITED:
        from pagelet.system.processes import lineage, pool

        job = (process.master, process.uid) if process else (lineage.own()[1], account.uic()[1])
        charged = max(charged, pool.total(*job))
    return items.left(quota, charged // PAGELET)


def working_set_limit(process: Process | None) -> int:
    from pagelet.memory.residence import working_set

    if not process:
        return working_set.limit()
    if adjusted := process.peek("working_set"):
        return adjusted
    page = PAGE // PAGELET
    most = round_down(min(items.limit(process, "WSEXTENT"), items.most_working_set()), page)
    default = items.limit(process, "WSDEFAULT")
    start = round_up(most // 2 if default == account.UNLIMITED else default, page)
    return max(min(start, most), working_set.smallest(), page)


def _own_resident() -> list[tuple[int, int]]:
    from pagelet.memory.space import extents

    return [(run.start, run.end) for run in extents.overlapping(0, 1 << 64) if run.is_resident()]


def in_working_set(process: Process | None, item: str) -> int:
    """Return one of Linux's sizes without memory-resident sections, which no working set holds."""
    pid = process.pid if process else 0
    size = items.pagelets(item, pid)
    try:
        ranges = layouts.of(pid).resident if process else _own_resident()
        return max(size - activity.resident_bytes(pid, ranges) // PAGELET, 0) if ranges else size
    except PermissionError:  # another user's sections cannot be told apart
        return size
