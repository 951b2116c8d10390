"""When pages and regions go: once they are closed, and no view shows them.

A holding outlives the object that the program sees, for as long as a view needs it.
"""

from __future__ import annotations

from ctypes import c_uint64
from typing import TYPE_CHECKING

from pagelet.abi.constants import efn, ss
from pagelet.api import disposal
from pagelet.api.calls import call_for_span, under_mutex
from pagelet.api.errors import VmsError
from pagelet.host import _window

if TYPE_CHECKING:
    from pagelet.memory.views.claims import Claim


class RegionHolding:
    def __init__(self, number: int) -> None:
        self.id = number
        self.closed = False
        self.pages: set[PagesHolding] = set()
        self._gone = False

    def release(self) -> None:
        self.closed = True
        for pages in self.pages.copy():
            pages.closed = True
        for pages in self.pages.copy():
            pages.give_back()
        self.finish()

    def finish(self) -> None:
        if self.closed and not self.pages and not self._gone:
            try:
                call_for_span("sys$delete_region_64", region_id_64=c_uint64(self.id))
            except VmsError as error:
                if error.status != ss.IVREGID:  # it has gone already
                    raise
            self._gone = True


class PagesHolding:
    def __init__(self, region: RegionHolding, address: int, length: int) -> None:
        def stake() -> Claim:
            from pagelet.memory.space.pages import round_down, round_up
            from pagelet.memory.views.claims import Claim

            claim = Claim(round_down(address), round_up(address + length))
            claim.stake()
            return claim

        self.region = region
        self.claim = under_mutex(stake)
        self.closed = False
        self._going = False
        region.pages.add(self)

    def view(self, start: int, end: int, write: bool | None) -> memoryview:
        keeper = _Keeper(self)
        key = id(keeper)

        def hold() -> bool | None:
            return None if self.closed else self.claim.add_view(key, start, end, write)

        writes = under_mutex(hold)
        if writes is None:
            raise ValueError("the pages are closed")
        return _window.view(start, end - start, not writes, keeper)

    def release(self) -> None:
        self.closed = True
        if self.give_back():
            self.region.finish()

    def give_back(self) -> bool:
        """Delete the pages that are still this holding's, unless there is a view of any."""
        if self not in self.region.pages:
            return False
        ranges = under_mutex(self._begin_going)
        if ranges is None:
            if self.claim.on_file:  # whoever reads the file next expects the changes so far
                for start, end in under_mutex(self.claim.remaining):
                    span = dict(start_va_64=start, length_64=end - start)
                    call_for_span("sys$updsec_64w", efn=efn.C_ENF, **span)
            return False
        try:
            for start, end in ranges:
                span = dict(start_va_64=start, length_64=end - start)
                call_for_span("sys$deltva_64", region_id_64=c_uint64(self.region.id), **span)
        except BaseException:
            self._going = False
            raise
        self.region.pages.discard(self)
        return True

    def _begin_going(self) -> list[tuple[int, int]] | None:
        if self._going or self.claim.views:
            return None
        self._going = True
        return self.claim.remaining()


class _Keeper:
    """Lives exactly as long as something can reach a view's memory."""

    def __init__(self, holding: PagesHolding) -> None:
        self._holding = holding
        self._soon = disposal.soon  # a module's names may go first at exit

    def __del__(self) -> None:
        holding = self._holding
        if holding.claim.views.pop(id(self), None) and holding.closed and not holding.claim.views:
            self._soon(holding.release)
