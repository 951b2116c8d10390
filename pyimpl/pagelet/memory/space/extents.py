"""The pages that exist, kept as ranges of pages that are alike."""

from __future__ import annotations

from pagelet.memory.space import chain, charges, mirror
from pagelet.memory.space.records import FIRM_LOCKS, Extent

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Final

_CHAIN: Final = chain.Chain()
"""No extent continues as the next one. Linux has exactly these pages mapped for the program, and
`charges` has their totals. Like all of the model, they are guarded by the service mutex."""

journals: Final[list[list[tuple[int, int]]]] = []
"""Each is told every range of addresses that changes. Only a record of calls keeps one."""


def _count(extent: Extent, sign: int) -> None:
    locked = extent.page_locks & FIRM_LOCKS != 0 and not extent.is_resident()
    charges.count(extent.start, extent.end, extent.charged, locked, sign)
    for journal in journals:
        journal.append((extent.start, extent.end))


def overlapping(start: int, end: int) -> list[Extent]:
    """Return the extents that have pages in a range, in order."""
    return _CHAIN.overlapping(start, end)


def holes(start: int, end: int) -> list[tuple[int, int]]:
    """Return the parts of a range that have no pages, in order."""
    return _CHAIN.holes(start, end)


def beyond(address: int, downward: bool) -> Iterator[Extent]:
    """Yield the extents that start below an address, or else from it up, nearest first."""
    link = _CHAIN.below(address) if downward else _CHAIN.below(address).higher
    while isinstance(link, Extent):
        yield link
        link = link.lower if downward else link.higher


def add(extent: Extent) -> None:
    """Record pages where Linux had none."""
    lower = _CHAIN.below(extent.end)
    if lower.end > extent.start:  # borrowed pages that their owner has since unmapped
        discard(extent.start, extent.end)
        lower = _CHAIN.below(extent.end)
    _count(extent, 1)
    higher = lower.higher
    if isinstance(higher, Extent) and extent.continues_as(higher):
        extent.end = higher.end
        _CHAIN.remove(higher)
    if isinstance(lower, Extent) and lower.continues_as(extent):
        lower.end = extent.end
    else:
        _CHAIN.insert(extent, lower)
    mirror.pages_added(extent)


def remove(start: int, end: int) -> list[Extent]:
    """Forget the pages in a range, and return them."""
    removed: list[Extent] = _CHAIN.take(start, end)
    for extent in removed:
        _count(extent, -1)
    if removed:
        mirror.pages_removed(start, end)
    return removed


def discard(start: int, end: int) -> None:
    """Forget pages that Linux no longer has, and tell the views that they showed."""
    for extent in remove(start, end):
        if extent.backing is not None:
            extent.backing.lose(extent.start, extent.end)


def update(start: int, end: int, change: Callable[[Extent], None]) -> None:
    """Change what is recorded about the pages in a range."""
    for extent in remove(start, end) if start < end else []:
        change(extent)
        add(extent)
