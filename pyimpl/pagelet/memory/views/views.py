"""Views: pages that show a section. A view is mapped whole, or not at all."""

from __future__ import annotations

from pagelet.abi.constants import prt
from pagelet.host.memory import mapping
from pagelet.memory.space import charges, extents, placement, quotas, regions, space
from pagelet.memory.space.pages import PAGE, round_up
from pagelet.memory.space.records import SERVICE, WRITABLE_BY, Backing, Extent, Region

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

    from pagelet.memory.space.plain import SectionFacts
    from pagelet.system.sections.store import OpenSection

_READABLE_BY: Final[tuple[int, ...]] = (prt.C_KR, prt.C_ER, prt.C_SR, prt.C_UR)


class Target:
    """Where a view is to go: from `start`, or if that is None at the growing end of `region`."""

    def __init__(self, region: Region, start: int | None, owner: int, overmap: bool) -> None:
        self.region = region
        self.start = start
        self.owner = owner
        self.overmap = overmap
        self.alignment: int = PAGE
        self.executable = False


class View(Backing):
    """What one mapping call puts under its pages. Each kind of section has a subclass."""

    def __init__(self, length: int, writable: bool) -> None:
        super().__init__(round_up(length), writable)
        self.remaining = 0
        """The bytes that are still mapped."""
        self.charged = charges.PAGE_TABLES
        self.access = 0
        """What Linux is to allow when it maps the pages."""

    def facts_of(
        self, kind: int, held: OpenSection | None, file: bytes, offset: int
    ) -> SectionFacts:
        """Return the facts of a view whose first byte has an offset in its section or file."""
        if held is None:
            return kind, b"", 0, 0, file, offset - self.start
        record = held.record
        return kind, record.name, record.group, record.version, file, offset - self.start

    def map(self, replace: bool) -> None:
        """Have Linux map the pages at `start`. Unless `replace`, the place must be free."""
        raise NotImplementedError

    def close(self) -> None:
        """Let go of the section: the view's last page has gone."""

    def lose(self, start: int, end: int) -> None:
        self.remaining -= end - start
        if not self.remaining:
            self.close()


def require_room(target: Target, length: int, charged: int) -> int:
    """Return where whole pages would go, or raise what would stop them. Nothing changes."""
    start = target.start
    if start is None:
        start = placement.at_edge(target.region, length, target.alignment)
    else:
        space.require_replaceable(start, start + length, target.owner, target.overmap)
    if not quotas.surely_allow(length):
        refusal = quotas.refusal(start, start + length, charged)
        if refusal:
            raise refusal
    return start


def install(view: View, target: Target) -> None:
    """Map a view, and set its `start`."""
    view.access = mapping.READ | (mapping.WRITE if view.writable else 0)
    view.access |= mapping.EXECUTE if target.executable else 0
    if target.start is None:
        _map_at_edge(view, target)
    else:
        view.start = require_room(target, view.length, view.charged)
        space.replace(view.start, view.start + view.length, view.map)
    view.remaining = view.length
    if target.start is None:
        _record(view, target, view.start, view.start + view.length, target.region)
        space.anchor(target.region, view.start)
    else:
        for low, high, region in regions.divide(view.start, view.start + view.length):
            _record(view, target, low, high, region)


def _record(view: View, target: Target, start: int, end: int, region: Region) -> None:
    extent = Extent(start, end, region, target.owner, SERVICE)
    extent.protection = (WRITABLE_BY if view.writable else _READABLE_BY)[target.owner]
    extent.executable = target.executable
    extent.charged = view.charged
    extent.backing = view
    space.record(extent)


def _map_at_edge(view: View, target: Target) -> None:
    region = target.region
    edge = region.edge
    try:
        while True:
            view.start = require_room(target, view.length, view.charged)
            try:
                view.map(False)
                return
            except FileExistsError:
                placement.step_over_foreign(region, view.start, view.start + view.length)
    except OSError as failure:
        raise space.refusal(failure, view.start) from None
    finally:
        region.edge = edge


def ends_at(address: int) -> bool:
    """Tell whether a view's last page is the one below an address."""
    for extent in extents.overlapping(address - 1, address):
        view = extent.backing
        return view is not None and view.start + view.length == address
    return False
