"""Holding pages in memory. Linux has a page locked exactly while something here holds it.

An extent records its holders: a bit of `page_locks` for each kind of lock, and a count of buffer
objects in `pins`.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.memory import mapping, mlock, residence
from pagelet.host.shim import lifecycle
from pagelet.memory.space import extents, lookup, mirror, protection
from pagelet.memory.space.pages import PAGE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.memory.space.records import Extent

# The bits of `Extent.page_locks` besides records.IN_WORKING_SET and records.IN_MEMORY.
BY_IMAGE = 4
BY_SWAP_MODE = 8

EVERYWHERE = (0, 1 << 64)
_SURELY_FREE = 16 << 20
whole_process = False
"""Linux has the whole process locked, so no page is unlocked when its last holder lets go."""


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
    status, reason = ss.LKWSETFUL, f"WSQUOTA leaves room to lock {max(room, 0)} more bytes"
    allowed = size if part.page_locks else min(size, max(room, 0) & -PAGE)

    def first(length: int) -> tuple[int, int]:
        return (part.end - length, part.end) if downward else (part.start, part.start + length)

    def reserve(start: int, end: int) -> bool:
        return all(mlock.reserve(*each) for each in lookup.host_ranges(part, start, end))

    granted = allowed and mapping.longest_run(reserve, *first(allowed), PAGE, downward)
    if granted < allowed:
        status, reason = refusal, "Linux's limit on locked memory (ulimit -l) has been reached"
        page = part.end - granted - PAGE if downward else part.start + granted
        _let_go(page, page + PAGE)
    start, end = first(granted)
    if not _bring_in(part, start, end):
        _let_go(start, end)
        raise Condition(refusal, f"Linux has no memory for {granted} more locked bytes")
    readable = granted and protection.host_access(part.protection)
    if part.backing and readable and not mlock.is_backed(start, end):
        _let_go(start, end)
        raise Condition(ss.PAGRDERR, f"a file cannot supply all of {start:#x} to {end:#x}")
    if granted:
        extents.update(start, end, mark)
    if granted < size:
        raise Condition(status, reason, (start, end) if granted else None)


def _bring_in(part: Extent, start: int, end: int) -> bool:
    """Fault pages in, unless Linux would have to kill a process to find the memory."""
    if end - start > _SURELY_FREE and not (part.page_locks or part.pins):
        lacking = end - start - residence.free_memory()
        if lacking > 0 and lacking > sum(b - a for a, b, _ in residence.resident(start, end)):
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


def _let_go(start: int, end: int) -> None:
    for part in parts(start, end):
        if not (part.page_locks or part.pins):
            _unlock(part)


def _unlock(part: Extent) -> None:
    if whole_process or (part.backing and part.backing.resident):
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


def hold_process() -> bool:
    """Lock the whole process, now and as it grows. Tell whether Linux allowed it."""
    global whole_process
    whole_process = mlock.lock_all()
    mirror.process_locked(whole_process)
    return whole_process


def release_process() -> None:
    global whole_process
    whole_process = False
    mirror.process_locked(False)
    mlock.unlock_all()
    for part in parts(*EVERYWHERE):
        if part.page_locks or part.pins:
            for each in lookup.host_ranges(part, part.start, part.end):
                mlock.bring_in(*each)


def _forget(extent: Extent) -> None:
    extent.page_locks = extent.pins = 0


def _forked() -> None:
    global whole_process
    whole_process = False
    mirror.process_locked(False)
    for part in parts(*EVERYWHERE):
        if part.page_locks or part.pins:
            extents.update(part.start, part.end, _forget)
            lookup.give_back(part.start, part.end)


lifecycle.after_fork(_forked)
