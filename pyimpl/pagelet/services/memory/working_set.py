"""Locking pages, and the working set."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.account import modes
from pagelet.arguments.scalars import put_span
from pagelet.host.memory import loaded
from pagelet.memory.residence import purge, working_set
from pagelet.memory.residence.page_locks import lock, lock_image, unlock, unlock_image
from pagelet.memory.space.pages import round_down, round_up
from pagelet.memory.space.records import IN_MEMORY, IN_WORKING_SET
from pagelet.services import checks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.arguments.deferred import Deferred
    from pagelet.arguments.ranges import RangeOut

    Change = Callable[[int, int, int, int, bool, bool], bool]


def _was(already: bool) -> int:
    return ss.WASSET if already else ss.WASCLR


def _change(
    change: Change, kind: int, inadr: tuple[int, int], retadr: RangeOut | None, acmode: int
) -> int:
    start, end, downward = checks.pages_of(inadr, retadr)
    already = change(start, end, kind, modes.effective(acmode), downward, True)
    if retadr:
        retadr.put(start, end)
    return _was(already)


def _change_64(
    change: Change, kind: int, start: int, length: int, acmode: int, results: tuple[int, int]
) -> int:
    start, end = checks.rounded(start, length)
    try:
        already = change(start, end, kind, modes.effective(acmode), False, False)
    except Condition as failure:
        if failure.done:  # the dispatcher returns nothing with SS$_ACCVIO
            put_span(*results, *failure.done)
        raise
    put_span(*results, start, end)
    return _was(already)


def lkwset(inadr: tuple[int, int], retadr: RangeOut | None, acmode: int) -> int:
    return _change(lock, IN_WORKING_SET, inadr, retadr, acmode)


def lkwset_64(start: int, length: int, acmode: int, return_va: int, return_length: int) -> int:
    return _change_64(lock, IN_WORKING_SET, start, length, acmode, (return_va, return_length))


def ulwset(inadr: tuple[int, int], retadr: RangeOut | None, acmode: int) -> int:
    return _change(unlock, IN_WORKING_SET, inadr, retadr, acmode)


def ulwset_64(start: int, length: int, acmode: int, return_va: int, return_length: int) -> int:
    return _change_64(unlock, IN_WORKING_SET, start, length, acmode, (return_va, return_length))


def lckpag(inadr: Deferred, retadr: RangeOut | None, acmode: int) -> int:
    account.require("PSWAPM", ss.NOPSWAPM)
    return _change(lock, IN_MEMORY, inadr.read_range(), retadr, acmode)


def lckpag_64(start: int, length: int, acmode: int, return_va: int, return_length: int) -> int:
    account.require("PSWAPM", ss.NOPSWAPM)
    return _change_64(lock, IN_MEMORY, start, length, acmode, (return_va, return_length))


def ulkpag(inadr: tuple[int, int], retadr: RangeOut | None, acmode: int) -> int:
    return _change(unlock, IN_MEMORY, inadr, retadr, acmode)


def ulkpag_64(start: int, length: int, acmode: int, return_va: int, return_length: int) -> int:
    return _change_64(unlock, IN_MEMORY, start, length, acmode, (return_va, return_length))


def purgws(inadr: tuple[int, int]) -> int:
    start, end, _ = checks.pages_of(inadr, None)
    purge.purge(start, end)
    return ss.NORMAL


def purge_ws(start: int, length: int) -> int:
    if length:
        purge.purge(round_down(start), round_up(start + length))
    return ss.NORMAL


def adjwsl(pagcnt: int, wsetlm: Deferred | None) -> int:
    limit = working_set.adjust(pagcnt)
    if wsetlm:
        wsetlm.put_longword(limit)
    return ss.NORMAL


def setswm(swpflg: int) -> int:
    from pagelet.memory.residence import swap_mode

    account.require("PSWAPM", ss.NOPRIV)
    return _was(swap_mode.change(bool(swpflg & 1)))


def _image_at(address: int) -> int:
    base = loaded.base_of(address) if address else loaded.main_base()
    if not base:
        raise Condition(ss.ACCVIO, f"{address:#x} is not in an image")
    return base


def lib_lock_image(address: int) -> int:
    return _was(lock_image(_image_at(address)))


def lib_unlock_image(address: int) -> int:
    return _was(unlock_image(_image_at(address)))
