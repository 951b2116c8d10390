"""$CRMPSC and $MGBLSC: sections by 32-bit ranges, counted in pagelets."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import psl, sec, ss
from pagelet.abi.table.sections._conditions import OLDER_FLAGS
from pagelet.account import modes
from pagelet.memory.space import regions
from pagelet.memory.space.pages import P1_START, P2_START, PAGE, PAGELET, round_down
from pagelet.memory.views import views
from pagelet.services import checks
from pagelet.services.sections import section_rules
from pagelet.services.sections.section_requests import Request
from pagelet.services.sections.section_rules import Name
from pagelet.system.sections.record import PAGE_FILE, PFN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.ranges import RangeOut
    from pagelet.arguments.unread import Unread
    from pagelet.services.sections.file_rules import Source
    from pagelet.system.sections.record import Record


class _Request(Request):
    """The section from `relpag` on, as far as `inadr` has room and `pagcnt` allows."""

    def __init__(
        self, inadr: tuple[int, int], acmode: int, flags: int, relpag: int, pagcnt: int
    ) -> None:
        target, self._room = _target(inadr, acmode, flags)
        super().__init__(target, relpag * PAGELET, 0, bool(flags & sec.M_WRT))
        self._relpag = relpag
        self._pagcnt = pagcnt
        self.wants_pfn: bool | None = None
        """Whether the section must be a PFN section, or must not be. $MGBLSC takes either."""

    def usable_end(self, record: Record) -> int:
        if self.wants_pfn is not None and self.wants_pfn != (record.kind == PFN):
            raise Condition(ss.GBLSEC_MISMATCH, "a section of another kind has the name")
        unit = PAGE if record.kind == PFN else PAGELET
        self.offset = self._relpag * unit
        end = min(record.length, self._pagcnt * unit or record.length)
        if self.offset >= end:
            raise Condition(ss.ENDOFFILE, f"offset {self.offset} is past the section's {end} bytes")
        return min(end, round_down(self.offset) + self._room)


def _target(inadr: tuple[int, int], acmode: int, flags: int) -> tuple[views.Target, int]:
    """Return where a section is to go, and how many bytes there is room for."""
    owner, overmap = modes.effective(acmode), not flags & sec.M_NO_OVERMAP
    if flags & sec.M_EXPREG:
        if inadr[0] & P2_START:
            raise Condition(ss.NOPRIV, f"{inadr[0]:#x} is in system space")
        region = regions.P1 if inadr[0] & P1_START else regions.P0
        target, room = views.Target(region, None, owner, overmap), 1 << 64
    else:
        start, end, _ = checks.pages_of(inadr, None)
        if (min(inadr), max(inadr) + 1) != (start, end):
            reason = f"{min(inadr):#x} to {max(inadr):#x} is not whole pages of {PAGE} bytes"
            raise Condition(ss.INVARG, reason)
        for region in regions.created_within(start, end):
            checks.require_create_mode(region)
            checks.require_private_page_tables(region)
        target, room = views.Target(regions.space_of(start), start, owner, overmap), end - start
    target.executable = bool(flags & sec.M_EXECUTE)
    return target, room


def _require_valid(flags: int, relpag: int, retadr: RangeOut | None) -> None:
    checks.require_flags(flags, OLDER_FLAGS, ss.IVSECFLG)
    if flags & sec.M_EXECUTE and modes.current() > psl.C_EXEC:
        raise Condition(ss.IVSECFLG, "SEC$M_EXECUTE is for executive and kernel mode")
    if relpag * PAGELET % PAGE and not retadr:
        raise Condition(ss.INVARG, "a relpag inside a page needs retadr, to say where it lies")


def crmpsc(
    inadr: tuple[int, int] | None,
    retadr: RangeOut | None,
    acmode: int,
    flags: int,
    gsdnam: Unread,
    ident: Unread,
    relpag: int,
    chan: int,
    pagcnt: int,
    vbn: int,
    prot: int,
    _pfc: int,
) -> int:
    is_global = flags & sec.M_GBL
    relpag = relpag if is_global else 0
    _require_valid(flags, relpag, retadr)
    if flags & (sec.M_SYSGBL | sec.M_PAGFIL) and not is_global:
        raise Condition(ss.IVSECFLG, "SEC$M_SYSGBL and SEC$M_PAGFIL need SEC$M_GBL")
    if pagcnt < 0:
        raise Condition(ss.ILLPAGCNT, f"{pagcnt} pagelets is below 0")
    if inadr is None and not (is_global and flags & sec.M_PERM):
        raise Condition(ss.ACCVIO, "only a permanent global section can be made without inadr")
    if flags & sec.M_PAGFIL:
        if flags & (sec.M_CRF | sec.M_PFNMAP) or chan:
            reason = "SEC$M_PAGFIL excludes SEC$M_CRF, SEC$M_PFNMAP and a channel"
            raise Condition(ss.IVSECFLG, reason)
        flags |= sec.M_WRT
    if flags & sec.M_PFNMAP:
        if flags & (sec.M_CRF | sec.M_DZRO) or chan:
            reason = "SEC$M_PFNMAP excludes SEC$M_CRF, SEC$M_DZRO and a channel"
            raise Condition(ss.IVSECFLG, reason)
        if is_global and not flags & sec.M_PERM:
            raise Condition(ss.IVSECFLG, "a global PFN section needs SEC$M_PERM")
    if inadr and not is_global:
        mapped = _map_private(inadr, acmode, flags, chan, pagcnt, vbn)
        if retadr:
            retadr.put_done(mapped)
        return ss.CREATED
    name = Name(gsdnam.text(), ident.pair(), flags)
    request = _Request(inadr, acmode, flags, relpag, pagcnt) if inadr else None
    if request:
        request.wants_pfn = bool(flags & sec.M_PFNMAP)
    if flags & sec.M_PFNMAP:
        from pagelet.services.sections import pfn

        status = section_rules.create_or_map(
            name, request, lambda: pfn.describe(name, vbn, pagcnt, prot, acmode, flags)
        )
    elif flags & sec.M_PAGFIL:
        status = section_rules.create_or_map(
            name, request, lambda: _page_file(name, pagcnt, prot, acmode, flags)
        )
    else:
        source = _source(chan, vbn, pagcnt * PAGELET, flags)
        if request:
            request.chan = chan
        status = section_rules.create_or_map(
            name, request, lambda: source.record(name, acmode), source.prepare
        )
    if retadr:
        retadr.put_done(request.mapped if request else None)
    return status


def _page_file(name: Name, pagcnt: int, prot: int, acmode: int, flags: int) -> Record:
    if not pagcnt:
        raise Condition(ss.ILLPAGCNT, "a page-file section needs a count of pagelets")
    return name.record(PAGE_FILE, pagcnt * PAGELET, prot, acmode, flags)


def _source(chan: int, vbn: int, length: int, flags: int) -> Source:
    from pagelet.services.sections import file_rules

    return file_rules.Source(chan, max(vbn - 1, 0) * PAGELET, length, flags, older=True)


def _map_private(
    inadr: tuple[int, int], acmode: int, flags: int, chan: int, pagcnt: int, vbn: int
) -> tuple[int, int]:
    target, room = _target(inadr, acmode, flags)
    if flags & sec.M_PFNMAP:
        from pagelet.services.sections import pfn

        return pfn.map_private(target, vbn, min(pagcnt, room // PAGE), flags)
    return _source(chan, vbn, min(pagcnt * PAGELET or room, room), flags).map_private(target)


def mgblsc(
    inadr: tuple[int, int],
    retadr: RangeOut | None,
    acmode: int,
    flags: int,
    gsdnam: str,
    ident: int | None,
    relpag: int,
) -> int:
    _require_valid(flags, relpag, retadr)
    name = Name(gsdnam, ident, flags)
    request = _Request(inadr, acmode, flags, relpag, 0)
    section_rules.map_existing(name, request)
    if retadr:
        retadr.put_done(request.mapped)
    return ss.NORMAL
