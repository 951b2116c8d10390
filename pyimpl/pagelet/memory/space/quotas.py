"""How much of a request for pages the process's quotas allow."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.memory import mapping
from pagelet.memory.space import charges, extents
from pagelet.memory.space.pages import PAGE, PAGE_TABLE_SPAN, PAGELET, round_down, round_up


def surely_allow(length: int) -> bool:
    """Tell at once that pages fit, wherever they go and whatever they are charged for."""
    tables = (length // PAGE_TABLE_SPAN + 2) * PAGE
    return length + tables <= charges.unshared_room() and tables <= charges.working_set_room()


def _new_tables(start: int, end: int) -> int:
    """Return the bytes of page tables that a range needs, and that do not exist yet."""
    low, high = round_down(start, PAGE_TABLE_SPAN), round_up(end, PAGE_TABLE_SPAN)
    missing = high - low
    for extent in extents.overlapping(low, high):
        if extent.charged & charges.PAGE_TABLES:
            first = max(round_down(extent.start, PAGE_TABLE_SPAN), low)
            low = min(round_up(extent.end, PAGE_TABLE_SPAN), high)
            missing -= low - first
    return missing // PAGE_TABLE_SPAN * PAGE


def _room_for(cost: int) -> int:
    """Return the bytes that PGFLQUOTA has left, and claim a cost that fits from the job."""
    room = charges.page_file_room()
    if not charges.IS_POOLED:
        return room
    from pagelet.memory.space.pooling import claim, job_room

    return room if cost <= room and claim(cost) else min(room, job_room(), cost - 1)


def refusal(start: int, end: int, charged: int) -> Condition | None:
    """Return why a range cannot have new pages. Pages that they replace give their charge back."""
    tables = _new_tables(start, end) if charged & charges.PAGE_TABLES else 0
    cost = tables + (end - start if charged & charges.PAGE_FILE else 0)
    for extent in extents.overlapping(start, end):
        if extent.charged & charges.PAGE_FILE:
            cost -= min(extent.end, end) - max(extent.start, start)
    if cost > 0 and cost > (room := _room_for(cost)):
        return Condition(
            ss.EXPGFLQUOTA,
            f"{cost // PAGELET} pagelets are needed, and PGFLQUOTA has "
            f"{max(room, 0) // PAGELET} left",
        )
    if tables and tables > charges.working_set_room():
        return Condition(
            ss.INSFWSL,
            f"the page tables need {tables // PAGELET} pagelets, and WSQUOTA has "
            f"{max(charges.working_set_room(), 0) // PAGELET} left",
        )
    return None


def allowed(
    start: int, end: int, charged: int, downward: bool
) -> tuple[int, int, Condition | None]:
    """Cut a range short at the first page that a quota refuses, and say which quota that is."""
    whole = None if start >= end else refusal(start, end, charged)
    if whole is None:
        return start, end, None
    size = mapping.longest_run(
        lambda low, high: refusal(low, high, charged) is None, start, end, PAGE, downward
    )
    start, end = (end - size, end) if downward else (start, start + size)
    first = refusal(start - PAGE, end, charged) if downward else refusal(start, end + PAGE, charged)
    return start, end, first if first and first.status != whole.status else whole
