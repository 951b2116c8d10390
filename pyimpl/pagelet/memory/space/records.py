"""What the model keeps: regions, extents of like pages, and what lies behind the pages."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import prt, ss, va
from pagelet.memory.space import chain, charges

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

    from pagelet.memory.space.plain import RangeFacts, RegionFacts, SectionFacts
    from pagelet.memory.space.protocols import Claim

# Where pages came from.
SERVICE: Final = "service"
IMAGE: Final = "image"
HEAP: Final = "heap"
STACK: Final = "stack"
BORROWED: Final = "borrowed"  # a stranger's, known only for its locks or its protection

# Locks.
IN_WORKING_SET: Final = 1
IN_MEMORY: Final = 2
BY_IMAGE: Final = 4
BY_SWAP_MODE: Final = 8
FIRM_LOCKS: Final = 7
"""All but BY_SWAP_MODE, which gives way to them and costs no quota."""

WRITABLE_BY: Final[tuple[int, ...]] = (prt.C_KW, prt.C_EW, prt.C_SW, prt.C_UW)
"""The protection of new pages, by their owner's mode."""


class Region:
    """The addresses from `start` up to `end`."""

    __slots__ = (
        "anchored",
        "base",
        "create_mode",
        "downward",
        "edge",
        "end",
        "flags",
        "id",
        "owner_mode",
        "permanent",
        "start",
    )

    def __init__(
        self, number: int, start: int, end: int, flags: int, create_mode: int, owner_mode: int
    ) -> None:
        self.id = number
        self.start = start
        self.end = end
        self.flags = flags
        self.create_mode = create_mode
        self.owner_mode = owner_mode
        self.downward = bool(flags & va.M_DESCEND)
        self.permanent = bool(flags & va.M_PERMANENT)
        self.anchored = False
        self.base = end if self.downward else start
        """Where growth starts. The edge never goes back past it."""
        self.edge = self.base
        """The boundary between the used part and the free part."""

    def facts(self) -> RegionFacts:
        return (
            self.id, self.start, self.end, self.base, self.edge, self.flags,
            self.create_mode, self.owner_mode,
        )  # fmt: skip

    def is_beyond_edge(self, address: int) -> bool:
        return address < self.edge if self.downward else address >= self.edge


class Backing:
    """What one mapping call has put under the pages from `start`. `memory.views` has the kinds."""

    def __init__(self, length: int, writable: bool) -> None:
        self.start = 0
        self.length = length
        self.writable = writable
        self.shared = False
        """The pages are the same in every process, so $SETPRT may not change them."""
        self.copies_on_write = False
        """A page that is written becomes the process's own, and so costs page-file quota."""
        self.resident = False
        """The pages are in no working set. Linux keeps them locked while it has room."""

    def describe(self) -> str:
        raise NotImplementedError

    def facts(self) -> SectionFacts:
        raise NotImplementedError

    def lose(self, start: int, end: int) -> None:
        """Learn that some of the pages have been deleted or mapped over."""
        raise NotImplementedError

    def require_own_protection(self, address: int) -> None:
        if self.shared:
            raise Condition(ss.PAGTYPVIO, f"{address:#x} is {self.describe()}")


class Extent(chain.Link):
    """Pages from `start` up to `end`, all in one region and all alike."""

    def __init__(self, start: int, end: int, region: Region, owner: int, origin: str) -> None:
        super().__init__(start, end, None)
        self.region = region
        self.owner = owner
        self.origin = origin
        self.protection: int = WRITABLE_BY[owner]
        self.executable = False
        self.charged = charges.PAGE_FILE | charges.PAGE_TABLES if origin == SERVICE else 0
        self.page_locks = 0
        self.pins = 0
        """How many buffer objects hold the pages."""
        self.backing: Backing | None = None
        """What the pages map. None for private zero pages."""
        self.claim: Claim | None = None

    def is_held(self) -> bool:
        """Tell whether a page lock or a buffer object needs the pages to stay in memory."""
        return self.page_locks & FIRM_LOCKS != 0 or self.pins != 0

    def is_resident(self) -> bool:
        return self.backing is not None and self.backing.resident

    def continues_as(self, following: Extent) -> bool:
        return (
            self.end == following.start
            and self.region is following.region
            and self.owner == following.owner
            and self.origin == following.origin
            and self.protection == following.protection
            and self.executable == following.executable
            and self.charged == following.charged
            and self.page_locks == following.page_locks
            and self.pins == following.pins
            and self.backing is following.backing
            and self.claim is following.claim
        )

    def copy(self) -> Extent:
        twin = Extent(self.start, self.end, self.region, self.owner, self.origin)
        twin.protection = self.protection
        twin.executable = self.executable
        twin.charged = self.charged
        twin.page_locks = self.page_locks
        twin.pins = self.pins
        twin.backing = self.backing
        twin.claim = self.claim
        return twin

    def facts(self) -> RangeFacts:
        return (
            self.start, self.end, self.region.id, self.owner, self.protection, self.executable,
            self.charged, self.page_locks, self.pins, self.origin,
            self.backing.facts() if self.backing else None,
        )  # fmt: skip
