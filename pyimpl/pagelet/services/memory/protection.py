"""Page protection and access modes."""

from __future__ import annotations

from _thread import get_ident

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import psl, ss
from pagelet.account import modes
from pagelet.arguments.scalars import put_span
from pagelet.host.shim import caller
from pagelet.host.shim.bridge import lib
from pagelet.memory.space import mode_changes, program, protection, regions
from pagelet.memory.space.pages import P2_END, PAGE
from pagelet.services import checks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.cells import Cells
    from pagelet.arguments.ranges import RangeOut
    from pagelet.arguments.scalars import LongOut
    from pagelet.host.shim.steps import Steps

_MOST_ARGUMENTS = 255
_stack_limits: dict[int, tuple[int, int]] = {}


def setprt(
    inadr: tuple[int, int], retadr: RangeOut | None, acmode: int, prot: int, prvprt: int | None
) -> int:
    start, end, downward = checks.pages_of(inadr, retadr)
    code = protection.valid(prot)
    try:
        former = protection.change(start, end, modes.effective(acmode), code, downward)
    except Condition as failure:
        low, high = failure.done or ((end, end) if downward else (start, start))
        page = low - PAGE if downward else high
        if failure.status == ss.NOSUCHPAG and _is_past_the_end(page):
            failure.status = ss.LENVIO
        raise
    if retadr:
        retadr.put(start, end)
    if prvprt:
        caller.store(prvprt, 1, former)
    return ss.NORMAL


def _is_past_the_end(page: int) -> bool:
    region = next(regions.divide(page, page + PAGE))[2]
    return region.is_beyond_edge(page) and not program.HEAP_START <= page < program.heap_end


def setprt_64(
    start: int,
    length: int,
    acmode: int,
    prot: int,
    return_va: int,
    return_length: int,
    return_prot: LongOut | None,
) -> int:
    code = protection.valid(prot)
    start, end = checks.rounded(start, length)
    if start < end:
        try:
            former = protection.change(start, end, modes.effective(acmode), code, downward=False)
        except Condition as failure:
            if failure.status == ss.NOSUCHPAG and (failure.done or (start, start))[1] >= P2_END:
                failure.status = ss.PAGNOTINREG
            raise
        if return_prot:
            return_prot.put(former)
    put_span(return_va, return_length, start, end)
    return ss.NORMAL


def _longword_arguments(arglst: Cells | None) -> list[int]:
    count = arglst.longword(0) & _MOST_ARGUMENTS if arglst else 0
    return [arglst.extended(index + 1) for index in range(count)] if arglst else []


def _quadword_arguments(arglst: int) -> list[int]:
    count = caller.load(arglst, 8) if arglst else 0
    if count > _MOST_ARGUMENTS:
        raise Condition(ss.BADPARAM, f"{count} arguments are more than {_MOST_ARGUMENTS}")
    return [caller.load(arglst + 8 * (index + 1), 8) for index in range(count)]


def _change_mode(mode: int, routine: int, arguments: list[int], refusal: int) -> Steps[int]:
    if modes.current() > psl.C_EXEC and not account.has("CMKRNL"):
        account.require("CMEXEC" if mode == psl.C_EXEC else "CMKRNL", refusal)
    caller.load(routine, 1)
    return mode_changes.run_in(min(mode, modes.current()), routine, *arguments)


def cmkrnl(routine: int, arglst: Cells | None) -> Steps[int]:
    return _change_mode(psl.C_KERNEL, routine, _longword_arguments(arglst), ss.NOPRIV)


def cmexec(routine: int, arglst: Cells | None) -> Steps[int]:
    return _change_mode(psl.C_EXEC, routine, _longword_arguments(arglst), ss.NOPRIV)


def cmkrnl_64(routine: int, arglst: int) -> Steps[int]:
    return _change_mode(psl.C_KERNEL, routine, _quadword_arguments(arglst), ss.NOCMKRNL)


def cmexec_64(routine: int, arglst: int) -> Steps[int]:
    return _change_mode(psl.C_EXEC, routine, _quadword_arguments(arglst), ss.NOCMEXEC)


def adjstk(acmode: int, adjust: int, newadr: Cells) -> int:
    mode = modes.effective(acmode)
    if mode == modes.current():
        raise Condition(ss.NOPRIV, "only an outer mode's stack can be adjusted")
    key = get_ident(), mode
    pointer = (newadr.whole(0) or mode_changes.stack_pointers.get(key, 0)) + adjust
    caller.require_writable(pointer, -adjust if adjust < 0 else 0)
    mode_changes.stack_pointers[key] = pointer
    newadr.put(0, pointer)
    return ss.NORMAL


def setstk(inadr: tuple[int, int], retadr: RangeOut | None, acmode: int) -> int:
    mode = modes.effective(acmode)
    if mode == psl.C_USER:
        return ss.NORMAL
    top, base = inadr
    if top > base:
        raise Condition(ss.ACCVIO, f"the stack's top, {top:#x}, is above its base, {base:#x}")
    former = _stack_limits.get(mode, (program.STACK_START, lib.PAGELET_STACK_END))
    _stack_limits[mode] = inadr
    if retadr:
        retadr.put_words(*former)
    return ss.NORMAL
