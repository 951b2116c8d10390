"""The model's state: a record for each page. Edges and charges are counted afresh, never kept."""

from dataclasses import dataclass, field

from pagelet.abi.constants import prt

KERNEL, EXEC, SUPER, USER = range(4)
BLOCK = 512
MINWSCNT = 2  # pages

# The PRT$C_ matrix: what kernel, executive, supervisor and user mode may do.
ACCESS = {
    prt.C_KW: "W---", prt.C_KR: "R---", prt.C_EW: "WW--", prt.C_ERKW: "WR--", prt.C_ER: "RR--",
    prt.C_SW: "WWW-", prt.C_SREW: "WWR-", prt.C_SRKW: "WRR-", prt.C_SR: "RRR-", prt.C_UW: "WWWW",
    prt.C_URSW: "WWWR", prt.C_UREW: "WWRR", prt.C_URKW: "WRRR", prt.C_UR: "RRRR",
}  # fmt: skip
READ_WRITE = (prt.C_KW, prt.C_EW, prt.C_SW, prt.C_UW)
READ_ONLY = (prt.C_KR, prt.C_ER, prt.C_SR, prt.C_UR)


def round_up(amount, unit):
    return -(-amount // unit) * unit


class Refusal(Exception):
    """Any of `statuses` is right: no manual says which of several faults is found first."""

    def __init__(self, statuses, done=None):
        super().__init__(statuses, done)
        self.statuses, self.done = statuses, done


def refuse(**faults):
    """Raise the conditions whose rule is broken, if there are any."""
    if broken := {name for name, is_broken in faults.items() if is_broken}:
        raise Refusal(broken)


@dataclass(eq=False)
class Region:
    id: int
    start: int
    end: int
    downward: bool
    create_mode: int = USER
    owner_mode: int = KERNEL
    shared_tables: bool = False
    permanent: bool = False


@dataclass(eq=False, slots=True)
class Page:
    region: Region
    owner: int
    protection: int
    store: bytearray  # shared by the pages that must show the same bytes
    offset: int = 0
    section: object = None
    shared: bool = False  # a global page that is not copy-on-reference
    mapped_writable: bool = True
    charged: bool = True  # to PGFLQUOTA
    needs_table: bool = True
    locks: set = field(default_factory=set)
    pins: int = 0

    def is_resident(self):
        """$CRMPSC_GDZRO_64: such pages are not charged against the working set quota."""
        return bool(self.section) and self.section.kind == "resident"

    def access(self, mode):
        return ACCESS[self.protection][mode]


class Space:
    """One process. P0, P1 and P2 are the parts of them that services may fill."""

    def __init__(self, page, permanent, pgflquota, wsquota, maxbobmem):
        self.page, self.table_span = page, page * page // 8
        self.pgflquota, self.wsquota, self.maxbobmem = pgflquota, wsquota, maxbobmem  # bytes
        self.permanent, self.created = permanent, []
        self.pages, self.buffers, self.sections = {}, {}, {}
        self.mode = USER

    def effective(self, acmode):
        return max(acmode, self.mode)

    def addresses(self, start, end, downward=False):
        return range(start, end, self.page)[:: -1 if downward else 1]

    def widen(self, start, length):
        low = start - start % self.page
        return low, round_up(start + length, self.page) if length else low

    def region_at(self, address):
        return next(r for r in self.created + self.permanent if r.start <= address < r.end)

    def regions_in(self, start, end):
        return {self.region_at(address) for address in self.addresses(start, end)}

    def exists(self, region):
        return region.permanent or region in self.created

    def edge(self, region):
        """12.3.1: a region's free part begins after the last page that it has."""
        own = [address for address, page in self.pages.items() if page.region is region]
        if region.downward:
            return min(own, default=region.end)
        return max(own) + self.page if own else region.start

    def gaps(self, region):
        """Return the free part, cut at each region created in it, the nearest piece first."""
        edge = self.edge(region)
        low, high = (region.start, edge) if region.downward else (edge, region.end)
        inner = [r for r in self.created if region.permanent and low <= r.start < high]
        ends = sorted([low, high, *(r.start for r in inner), *(r.end for r in inner)])
        return list(zip(ends[::2], ends[1::2], strict=True))[:: -1 if region.downward else 1]

    def place_at_edge(self, region, length, alignment):
        """Return where an expansion starts, or None if there is no room for it."""
        low, high = self.gaps(region)[0]
        start = (high - length) & -alignment if region.downward else round_up(low, alignment)
        return start if low <= start and start + length <= high else None

    def _tables(self, pages):
        return len({at // self.table_span for at, page in pages.items() if page.needs_table})

    def page_file_left(self, pages):
        """docs/topics/memory/protection.md: PGFLQUOTA pays for private pages and page tables."""
        private = sum(page.charged for page in pages.values())
        return self.pgflquota - (private + self._tables(pages)) * self.page

    def working_set_left(self, pages):
        """docs/topics/memory/protection.md: WSQUOTA pays for page tables and locked pages."""
        locked = sum(bool(page.locks) and not page.is_resident() for page in pages.values())
        return self.wsquota - (locked + self._tables(pages)) * self.page

    def obstacles(self, addresses, mode):
        """Return what keeps a mode from deleting or replacing some pages."""
        there = [self.pages[address] for address in addresses if address in self.pages]
        return dict(
            PAGOWNVIO=any(page.owner < mode for page in there),  # 12.3.6
            VA_IN_USE=any(page.pins for page in there),  # $CREATE_BUFOBJ_64
        )

    def put(self, new, mode):
        """Add pages by address, in place of any that are there: all of them or none."""
        after = self.pages | new
        refuse(
            **self.obstacles(new, mode),
            EXPGFLQUOTA=self.page_file_left(after) < 0,
            INSFWSL=self.working_set_left(after) < 0,
        )
        self.pages = after

    def walk(self, start, end, downward, act):
        """12.3.6: services change one page at a time, and a failure tells which were changed."""
        for address in self.addresses(start, end, downward):
            try:
                act(address)
            except Refusal as refusal:
                low, high = (address + self.page, end) if downward else (start, address)
                raise Refusal(refusal.statuses, (low, high) if low < high else None) from None
        return start, end
