"""$CRMPSC and $MGBLSC: sections by 32-bit ranges, counted in pagelets."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import psl, sec, ss
from pagelet.abi.table import valid_flags
from pagelet.abi.table.sections.by_range import SERVICES
from pagelet.account import modes
from pagelet.memory.sections import global_sections
from pagelet.memory.sections.options import NoFile, Options
from pagelet.memory.space import regions
from pagelet.memory.space.pages import P1_START, P2_START, PAGE, PAGELET
from pagelet.services import checks
from pagelet.system.sections.names import Name
from pagelet.system.sections.record import FILE, PAGE_FILE, PFN, RESIDENT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

    from pagelet.arguments.ranges import RangeOut
    from pagelet.arguments.unread import Unread
    from pagelet.memory.space.records import Region

_NOT_PFN: Final[tuple[int, ...]] = (PAGE_FILE, RESIDENT, FILE)
_ANY_KIND: Final[tuple[int, ...]] = (*_NOT_PFN, PFN)
_FLAGS: Final = valid_flags(SERVICES)["sys$crmpsc"]
"""$MGBLSC takes the same."""
_NO_CHANNEL: Final = NoFile(ss.IVSECFLG, "a section without a channel needs SEC$M_PAGFIL or PFNMAP")
_ENDLESS: Final = 1 << 64


def _place(inadr: tuple[int, int], flags: int) -> tuple[Region, int, int]:
    """Return the region where a section is to go, its start, and the bytes there is room for."""
    if flags & sec.M_EXPREG:
        if inadr[0] & P2_START:
            raise Condition(ss.NOPRIV, f"{inadr[0]:#x} is in system space")
        return regions.P1 if inadr[0] & P1_START else regions.P0, 0, _ENDLESS
    start, end, _ = checks.pages_of(inadr, None)
    if (min(inadr), max(inadr) + 1) != (start, end):
        reason = f"{min(inadr):#x} to {max(inadr):#x} is not whole pages of {PAGE} bytes"
        raise Condition(ss.INVARG, reason)
    for region in regions.created_within(start, end):
        checks.require_create_mode(region)
        regions.require_private_page_tables(region)
    return regions.space_of(start), start, end - start


def _require_valid(flags: int, relpag: int, retadr: RangeOut | None) -> None:
    checks.require_flags(flags, _FLAGS, ss.IVSECFLG)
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
    name = Name(gsdnam.text(), ident.pair(), flags) if is_global else None
    region, start, room = _place(inadr, flags) if inadr else (None, 0, 0)
    options = Options(
        flags,
        acmode,
        protection=prot,
        region=region,
        start=start,
        room=room,
        kinds=(PFN,) if flags & sec.M_PFNMAP else _NOT_PFN,
        offset=relpag,
        length=pagcnt,
    )
    _set_source(options, chan, vbn, pagcnt)
    status = global_sections.create_or_map(name, options) if name else _map_private(options)
    if retadr:
        retadr.put_done(options.mapped if inadr else None)
    return status


def _set_source(options: Options, chan: int, vbn: int, pagcnt: int) -> None:
    """Say what a new section would be made of. The flags decide what the arguments count."""
    if options.flags & sec.M_PFNMAP:
        options.kind, options.origin, options.size = PFN, vbn * PAGE, pagcnt * PAGE
    elif options.flags & sec.M_PAGFIL:
        options.kind, options.size = PAGE_FILE, pagcnt * PAGELET
    else:
        from pagelet.services.sections import file_arguments

        file_arguments.require_zeroable(options.flags)
        options.kind = FILE
        options.file = file_arguments.file_on(chan, older=True) if chan else _NO_CHANNEL
        options.origin, options.size = max(vbn - 1, 0) * PAGELET, pagcnt * PAGELET


def _map_private(options: Options) -> int:
    """A private section is no longer than `inadr` has room for."""
    if options.kind == PFN:
        from pagelet.memory.sections import pfn

        options.size = min(options.size, options.room)
        pfn.map_private(options)
    else:
        from pagelet.memory.sections import files

        options.size = min(options.size or options.room, options.room)
        files.map_private(options)
    return ss.CREATED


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
    region, start, room = _place(inadr, flags)
    options = Options(
        flags, acmode, region=region, start=start, room=room, kinds=_ANY_KIND, offset=relpag
    )
    global_sections.map_existing(name, options)
    if retadr:
        retadr.put_done(options.mapped)
    return ss.NORMAL
