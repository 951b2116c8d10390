"""Locks that no program is promised: those of memory-resident sections and of $SETSWM.

They share Linux's limit on locked memory with the page locks, and give way to them.
"""

from __future__ import annotations

from pagelet.host.memory import mapping, mlock
from pagelet.host.shim import lifecycle
from pagelet.memory.space import extents, lookup, records
from pagelet.memory.space.pages import PAGE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from pagelet.memory.space.records import Extent

_MOST_BROUGHT_IN = 16 << 20

# Both lists may be out of date, so the model is asked again about each range that is taken off.
_locked: list[tuple[int, int]] = []
"""Ranges that can give way, the first to do so last."""
_waiting: list[tuple[int, int]] = []
"""Ranges that have given way, in that order."""


def is_wanted(extent: Extent) -> bool:
    """Tell whether pages are to be locked, room allowing, even if nothing holds them."""
    return bool(extent.page_locks & records.BY_SWAP_MODE) or extent.is_resident()


def _spare(start: int, end: int) -> Iterator[tuple[int, int, Extent]]:
    """Yield the parts of a range whose only lock is an optional one."""
    for extent in extents.overlapping(start, end):
        if is_wanted(extent) and not extent.is_held():
            yield max(extent.start, start), min(extent.end, end), extent


def reserve(part: Extent, start: int, end: int) -> bool:
    """Lock a whole range, if there is room."""
    return all(mlock.reserve(*each) for each in lookup.host_ranges(part, start, end))


def take(part: Extent, start: int, end: int) -> int:
    """Lock the first pages of a range, as far as there is room. Return where they end."""
    if end - start > _MOST_BROUGHT_IN and not mlock.can_reserve():
        end = start + _MOST_BROUGHT_IN
    return start + mapping.longest_run(
        lambda low, high: reserve(part, low, high), start, end, PAGE, False
    )


def displace(part: Extent, start: int, end: int) -> bool:
    """Lock a whole range, with room that the optional locks give up if need be."""
    size, surveyed = end - start, False
    while not reserve(part, start, end):
        if not _locked and not surveyed:
            _survey()
            surveyed = True
        if not _locked:
            return False
        if _give_up(size):
            size *= 2
    return True


def _survey() -> None:
    found = sorted(_spare(0, 1 << 64), key=lambda each: not each[2].is_resident())
    _locked.extend((start, end) for start, end, _ in found if mlock.is_locked(start, end))


def _give_up(size: int) -> bool:
    """Unlock the end of one range. Tell whether some of that range is left."""
    start, end = _locked.pop()
    cut = max(start, end - size)
    if start < cut:
        _locked.append((start, cut))
    for low, high, extent in _spare(cut, end):
        try:
            for each in lookup.host_ranges(extent, low, high):
                mlock.unlock(*each)
        except OSError:
            continue  # Linux has no room to split the mapping, so the next range must serve
        _waiting.append((low, high))
    return start < cut


def take_back() -> None:
    """Lock again what has given way, as far as there is room."""
    while _waiting:
        start, end = _waiting.pop()
        for low, high, extent in _spare(start, end):
            reached = take(extent, low, high)
            if reached < high:
                _waiting.append((reached, end))
                return


def _forget() -> None:
    _locked.clear()
    _waiting.clear()


lifecycle.after_fork(_forget)
