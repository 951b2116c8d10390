"""The pages that exist, kept as ranges of pages that are alike."""

from __future__ import annotations

from pagelet.abi.constants import prt
from pagelet.memory.space import chain, charges, mirror

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Final

    from pagelet.memory.space.picture import RangeFacts
    from pagelet.memory.space.regions import Region
    from pagelet.memory.views.claims import Claim
    from pagelet.memory.views.views import View

# Where pages came from.
SERVICE: Final = "service"
IMAGE: Final = "image"
HEAP: Final = "heap"
STACK: Final = "stack"
BORROWED: Final = "borrowed"  # a stranger's, known only for its locks or its protection

# Locks.
IN_WORKING_SET: Final = 1
IN_MEMORY: Final = 2

WRITABLE_BY: Final[tuple[int, ...]] = (prt.C_KW, prt.C_EW, prt.C_SW, prt.C_UW)
"""The protection of new pages, by their owner's mode."""


class Extent(chain.Link):
    """Pages from `start` up to `end`, all in one region and all alike."""

    def __init__(self, start: int, end: int, region: Region, owner: int, origin: str) -> None:
        super().__init__(start, end)
        self.region = region
        self.owner = owner
        self.origin = origin
        self.protection: int = WRITABLE_BY[owner]
        self.executable = False
        self.charged = charges.PAGE_FILE | charges.PAGE_TABLES if origin == SERVICE else 0
        self.locks = 0
        self.pins = 0
        """How many buffer objects hold the pages."""
        self.backing: View | None = None
        """What the pages map. None for private zero pages."""
        self.claim: Claim | None = None

    def continues_as(self, following: Extent) -> bool:
        return (
            self.end == following.start
            and self.region is following.region
            and self.owner == following.owner
            and self.origin == following.origin
            and self.protection == following.protection
            and self.executable == following.executable
            and self.charged == following.charged
            and self.locks == following.locks
            and self.pins == following.pins
            and self.backing is following.backing
            and self.claim is following.claim
        )

    def copy(self) -> Extent:
        twin = Extent(self.start, self.end, self.region, self.owner, self.origin)
        twin.protection = self.protection
        twin.executable = self.executable
        twin.charged = self.charged
        twin.locks = self.locks
        twin.pins = self.pins
        twin.backing = self.backing
        twin.claim = self.claim
        return twin

    def facts(self) -> RangeFacts:
        return (
            self.start, self.end, self.region.id, self.owner, self.protection, self.executable,
            self.charged, self.locks, self.pins, self.origin,
            self.backing.facts() if self.backing else None,
        )  # fmt: skip

    def count(self, sign: int) -> None:
        charges.count(self.start, self.end, self.charged, self.locks != 0, sign)
        for journal in journals:
            journal.append((self.start, self.end))


journals: Final[list[list[tuple[int, int]]]] = []
"""Each is told every range of addresses that changes. Only a record of calls keeps one."""


# Invariants: the extents in `chain` do not overlap, and none continues as the next one. Linux has
# exactly these pages mapped for the program, and `charges` has their totals.


def overlapping(start: int, end: int) -> list[Extent]:
    """Return the extents that have pages in a range, in order."""
    found = []
    first = chain.below(start + 1)
    link = first if first.end > start else first.higher
    while isinstance(link, Extent) and link.start < end:
        found.append(link)
        link = link.higher
    return found


def holes(start: int, end: int) -> list[tuple[int, int]]:
    """Return the parts of a range that have no pages, in order."""
    found = []
    for extent in overlapping(start, end):
        if start < extent.start:
            found.append((start, extent.start))
        start = extent.end
    if start < end:
        found.append((start, end))
    return found


def beyond(address: int, downward: bool) -> Iterator[Extent]:
    """Yield the extents that start below an address, or else from it up, nearest first."""
    link = chain.below(address) if downward else chain.below(address).higher
    while isinstance(link, Extent):
        yield link
        link = link.lower if downward else link.higher


def add(extent: Extent) -> None:
    """Record pages where Linux had none."""
    lower = chain.below(extent.end)
    if lower.end > extent.start:  # borrowed pages that their owner has since unmapped
        discard(extent.start, extent.end)
        lower = chain.below(extent.end)
    extent.count(1)
    higher = lower.higher
    if isinstance(higher, Extent) and extent.continues_as(higher):
        extent.end = higher.end
        chain.remove(higher)
    if isinstance(lower, Extent) and lower.continues_as(extent):
        lower.end = extent.end
    else:
        chain.insert(extent, lower)
    mirror.pages_added(extent)


def _cut(address: int) -> None:
    """Make an address a boundary."""
    lower = chain.below(address)
    if lower.end > address and isinstance(lower, Extent):
        upper = lower.copy()
        lower.end = upper.start = address
        chain.insert(upper, lower)


def remove(start: int, end: int) -> list[Extent]:
    """Forget the pages in a range, and return them."""
    _cut(start)
    _cut(end)
    removed = overlapping(start, end)
    for extent in removed:
        chain.remove(extent)
        extent.count(-1)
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
