"""Holding pages in memory. Apart from `optional_locks`, Linux locks only what is held here.

An extent records its holders: a bit of `page_locks` for each kind of lock, and a count of buffer
objects in `pins`.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.memory import mapping, mlock, presence, residence
from pagelet.host.shim import caller, lifecycle
from pagelet.host.shim.direct import probe
from pagelet.memory.residence import optional_locks
from pagelet.memory.space import extents, lookup, protection, records
from pagelet.memory.space.pages import PAGE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.memory.space.records import Extent

EVERYWHERE = (0, 1 << 64)
_SURELY_FREE = 16 << 20


def parts(start: int, end: int) -> list[Extent]:
    """Return copies of the extents in a range, cut to it."""
    found = [extent.copy() for extent in extents.overlapping(start, end)] if start < end else []
    for part in found:
        part.start, part.end = max(part.start, start), min(part.end, end)
    return found


def visit(
    start: int, end: int, mode: int, downward: bool, absent: int, act: Callable[[Extent], None]
) -> None:
    """Act on each run of like pages in turn, up to the first page that refuses.

    `absent` is the status for a page that does not exist. A Condition tells all that was done.
    """
    if start == end:
        return
    try:
        low, high, obstacle = lookup.existing(start, end, mode, downward, absent)
        for part in parts(low, high)[:: -1 if downward else 1]:
            try:
                act(part)
            except Condition as failure:
                if downward:
                    low = failure.done[0] if failure.done else part.end
                else:
                    high = failure.done[1] if failure.done else part.start
                failure.done = (low, high) if low < high else None
                optional_locks.take_back()
                raise
        if obstacle:
            raise obstacle
    finally:
        lookup.give_back(start, end)


def hold(
    part: Extent, mark: Callable[[Extent], None], downward: bool, refusal: int, room: int
) -> None:
    """Lock a run of pages and `mark` them, as far as Linux and `room` bytes of quota allow."""
    size = part.end - part.start
    status = ss.LKWSETFUL
    reason = f"WSQUOTA or the working set limit leaves room to lock {max(room, 0)} more bytes"
    costless = part.page_locks & records.FIRM_LOCKS or part.is_resident()
    allowed = size if costless else min(size, max(room, 0) & -PAGE)

    def first(length: int) -> tuple[int, int]:
        return (part.end - length, part.end) if downward else (part.start, part.start + length)

    def reserve(start: int, end: int) -> bool:
        return optional_locks.reserve(part, start, end)

    spare_stack(part)
    if allowed > _SURELY_FREE and not (mlock.can_reserve() or _has_memory(part, *first(allowed))):
        raise Condition(refusal, f"Linux has no memory for {allowed} more locked bytes")
    granted = allowed
    if allowed and not optional_locks.displace(part, *first(allowed)):
        granted = mapping.longest_run(reserve, *first(allowed), PAGE, downward)
    if granted < allowed:
        status, reason = refusal, "Linux's limit on locked memory (ulimit -l) has been reached"
        page = part.end - granted - PAGE if downward else part.start + granted
        let_go(page, page + PAGE)
    start, end = first(granted)
    if not _bring_in(part, start, end):
        let_go(start, end)
        raise Condition(refusal, f"Linux has no memory for {granted} more locked bytes")
    readable = granted and protection.host_access(part.protection)
    if part.backing and readable and not mlock.is_backed(start, end):
        let_go(start, end)
        raise Condition(ss.PAGRDERR, f"a file cannot supply all of {start:#x} to {end:#x}")
    if granted:
        extents.update(start, end, mark)
    if granted < size:
        raise Condition(status, reason, (start, end) if granted else None)


def spare_stack(part: Extent) -> None:
    """Have Linux's own stack reach below pages that are to be locked.

    It grows from its lowest page. Were that locked, growth past the lock limit would be a fault.
    """
    if part.origin == records.BORROWED and part.start - PAGE <= caller.stack_pages()[0] < part.end:
        probe(part.start - 1, 1, False)


def _has_memory(part: Extent, start: int, end: int) -> bool:
    """Tell whether Linux can bring pages in without killing a process to find the memory."""
    if end - start <= _SURELY_FREE or part.is_held():
        return True
    lacking = end - start - residence.free_memory()
    if lacking <= 0 or end - start > residence.physical_memory():
        return lacking <= 0
    return lacking <= sum(high - low for low, high, _ in presence.resident(start, end))


def _bring_in(part: Extent, start: int, end: int) -> bool:
    if not _has_memory(part, start, end):
        return False
    return start == end or all(
        mlock.bring_in(*each) for each in lookup.host_ranges(part, start, end)
    )


def release(start: int, end: int, unmark: Callable[[Extent], None]) -> None:
    """Take one holder off a range, and unlock the pages that have no other."""
    for part in parts(start, end):
        after = part.copy()
        unmark(after)
        if (part.page_locks or part.pins) and not (after.page_locks or after.pins):
            _unlock(part)
        extents.update(part.start, part.end, unmark)
    lookup.give_back(start, end)
    optional_locks.take_back()


def let_go(start: int, end: int) -> None:
    """Unlock the pages in a range that have no holder."""
    for part in parts(start, end):
        if not (part.page_locks or part.pins):
            _unlock(part)


def _unlock(part: Extent) -> None:
    if part.is_resident():
        return
    try:
        for each in lookup.host_ranges(part, part.start, part.end):
            mlock.unlock(*each)
    except OSError as failure:
        reason = f"Linux cannot unlock the pages at {part.start:#x}: {failure.strerror}"
        raise Condition(ss.INSFMEM, reason) from None


def setting(bit: int) -> Callable[[Extent], None]:
    def mark(extent: Extent) -> None:
        extent.page_locks |= bit

    return mark


def clearing(bit: int) -> Callable[[Extent], None]:
    def unmark(extent: Extent) -> None:
        extent.page_locks &= ~bit

    return unmark


def _forget(extent: Extent) -> None:
    extent.page_locks = extent.pins = 0


def _forked() -> None:
    for part in parts(*EVERYWHERE):
        if part.page_locks or part.pins:
            extents.update(part.start, part.end, _forget)
            lookup.give_back(part.start, part.end)


lifecycle.after_fork(_forked)
