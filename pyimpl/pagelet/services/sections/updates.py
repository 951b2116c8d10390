"""Writing sections to their files. Each request is complete by the time that its call returns."""

from __future__ import annotations

from _struct import Struct

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss, updflg
from pagelet.abi.table import valid_flags
from pagelet.abi.table.sections.updates import SERVICES
from pagelet.account import modes
from pagelet.arguments.scalars import put_done
from pagelet.events.requests import Request, in_quadword
from pagelet.host.shim import caller
from pagelet.memory.space import extents
from pagelet.memory.views import file_views
from pagelet.services import checks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.cells import PairOut
    from pagelet.arguments.ranges import RangeOut
    from pagelet.events.requests import StatusBlock
    from pagelet.host.shim.steps import Steps

_VALID_FLAGS = valid_flags(SERVICES)
_IOSA = Struct("<I12xQ8x")
_HARDWARE_ERROR = 1 << 16


class _Update:
    """One request: the runs of writable file pages in a range, and how writing them went."""

    def __init__(self, start: int, end: int, downward: bool, acmode: int, flag: int) -> None:
        self._every_page = not flag & updflg.M_WRT_MODIFIED
        self._runs: list[tuple[file_views.FileView, int, int]] = []
        self.first: tuple[int, int] | None = None
        """The first run that was written."""
        self.failure: Condition | None = None
        self.unwritten = 0
        mode = modes.effective(acmode)
        for extent in extents.overlapping(start, end) if start < end else ():
            view, low, high = extent.backing, max(extent.start, start), min(extent.end, end)
            if isinstance(view, file_views.FileView) and view.writer:
                if extent.owner < mode:
                    raise Condition(ss.PAGOWNVIO, f"an inner mode owns the page at {low:#x}")
                if self._runs and self._runs[-1][0] is view and self._runs[-1][2] == low:
                    low = self._runs.pop()[1]
                self._runs.append((view, low, high))
        if downward:
            self._runs.reverse()

    def run(self) -> Steps[None]:
        """Write every run: one file's failure is no reason to leave another's data unwritten."""
        for view, low, high in self._runs:
            try:
                modified = yield from file_views.update(view, low, high)
            except Condition as failure:
                if not self.failure:
                    self.failure, self.unwritten = failure, low
                continue
            written = (low, high) if view.shared and self._every_page else modified
            if written and not self.first:
                self.first = written
                self.unwritten = self.unwritten if self.failure else written[1]

    @property
    def status(self) -> int:
        return self.failure.status if self.failure else ss.NORMAL if self.first else ss.NOTMODIFIED

    def complete(self, request: Request) -> None:
        status = self.status | (_HARDWARE_ERROR if self.status == ss.DRVERR else 0)
        request.complete(status, self.unwritten, with_ast=self.status != ss.NOTMODIFIED)

    def outcome(self, must_tell: bool) -> int:
        """Return the call's own status. A failure is in it if the caller might miss the block."""
        if self.failure and must_tell:
            raise self.failure
        return ss.NORMAL if self.failure else self.status


def _in_iosa(iosa: int) -> StatusBlock | None:
    return (lambda *fields: caller.write(iosa, _IOSA.pack(*fields))) if iosa else None


def updsec(
    inadr: tuple[int, int],
    retadr: RangeOut | None,
    acmode: int,
    flag: int,
    efn: int,
    iosb: PairOut | None,
    astadr: int,
    astprm: int,
    waits: bool = False,
) -> Steps[int]:
    checks.require_flags(flag, _VALID_FLAGS["sys$updsec"], ss.IVSECFLG)
    request = Request(efn, astadr, astprm, in_quadword(iosb))
    update = _Update(*checks.pages_of(inadr, retadr), acmode, flag)
    with request:
        yield from update.run()
        if retadr:
            retadr.put_done(update.first)
        update.complete(request)
    return update.outcome(waits or not iosb)


def updsecw(
    inadr: tuple[int, int],
    retadr: RangeOut | None,
    acmode: int,
    flag: int,
    efn: int,
    iosb: PairOut | None,
    astadr: int,
    astprm: int,
) -> Steps[int]:
    return updsec(inadr, retadr, acmode, flag, efn, iosb, astadr, astprm, waits=True)


def updsec_64(
    start: int,
    length: int,
    acmode: int,
    flag: int,
    efn: int,
    iosa: int,
    return_va: int,
    return_length: int,
    astadr: int,
    astprm: int,
    waits: bool = False,
) -> Steps[int]:
    checks.require_flags(flag, _VALID_FLAGS["sys$updsec_64"], ss.IVSECFLG)
    request = Request(efn, astadr, astprm, _in_iosa(iosa), ss.EXASTLM)
    update = _Update(*checks.rounded(start, length), False, acmode, flag)
    with request:
        yield from update.run()
        if not update.failure:
            put_done(return_va, return_length, update.first)
        update.complete(request)
    return update.outcome(waits or not iosa)


def updsec_64w(
    start: int,
    length: int,
    acmode: int,
    flag: int,
    efn: int,
    iosa: int,
    return_va: int,
    return_length: int,
    astadr: int,
    astprm: int,
) -> Steps[int]:
    results = (return_va, return_length)
    return updsec_64(start, length, acmode, flag, efn, iosa, *results, astadr, astprm, waits=True)
