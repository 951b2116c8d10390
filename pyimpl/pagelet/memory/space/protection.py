"""Page protection. Linux gives every thread the access of the innermost mode that any is in."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import prt, psl, ss
from pagelet.host.memory import mapping
from pagelet.host.shim import caller
from pagelet.memory.space import charges, extents, lookup, quotas
from pagelet.memory.space.pages import PAGE
from pagelet.memory.space.records import Extent

_K, _E, _S, _U, _NOBODY = psl.C_KERNEL, psl.C_EXEC, psl.C_SUPER, psl.C_USER, -1

# The outermost mode that may read, and the outermost that may write.
_ACCESS = {
    prt.C_KW: (_K, _K),
    prt.C_KR: (_K, _NOBODY),
    prt.C_UW: (_U, _U),
    prt.C_EW: (_E, _E),
    prt.C_ERKW: (_E, _K),
    prt.C_ER: (_E, _NOBODY),
    prt.C_SW: (_S, _S),
    prt.C_SREW: (_S, _E),
    prt.C_SRKW: (_S, _K),
    prt.C_SR: (_S, _NOBODY),
    prt.C_URSW: (_U, _S),
    prt.C_UREW: (_U, _E),
    prt.C_URKW: (_U, _K),
    prt.C_UR: (_U, _NOBODY),
}

_open_mode = psl.C_USER


def allows(code: int, mode: int, write: bool) -> bool:
    return mode <= _ACCESS[code][write]


def valid(code: int) -> int:
    """Return the code that a page takes when it is given `code`."""
    code = prt.C_KR if code == prt.C_NA else code  # as on Alpha
    if code not in _ACCESS:
        raise Condition(ss.IVPROTECT, f"{code} is not a PRT$C_ protection code")
    return code


def host_access(code: int, executable: bool = False) -> int:
    """Return what Linux is to allow now on pages of a protection."""
    if not allows(code, _open_mode, write=False):
        return mapping.NONE
    access = mapping.READ | (mapping.WRITE if allows(code, _open_mode, write=True) else 0)
    return access | (mapping.EXECUTE if executable else 0)


def _apply(extent: Extent, start: int, end: int, code: int) -> None:
    for low, high in lookup.host_ranges(extent, start, end):
        mapping.protect(low, high, host_access(code, extent.executable))


def open_for(mode: int) -> None:
    """Give the process a mode's access to every page."""
    global _open_mode
    before, _open_mode = _open_mode, mode
    failure = None
    changing = {
        code
        for code in _ACCESS
        for write in (False, True)
        if allows(code, before, write) != allows(code, mode, write)
    }
    for extent in extents.beyond(0, downward=False) if changing else ():
        if extent.protection in changing:
            try:
                _apply(extent, extent.start, extent.end, extent.protection)
            except OSError as error:
                failure = Condition(
                    ss.INSFMEM, f"Linux refused {extent.start:#x}: {error.strerror}"
                )
    if failure:
        raise failure


def change(start: int, end: int, mode: int, code: int, downward: bool) -> int:
    """Protect a range, from one end. Return the former code of the last page."""
    stack_start, stack_end = caller.stack_pages()
    if code != prt.C_UW and start < stack_end and stack_start - PAGE < end:
        raise Condition(ss.PAGOWNVIO, f"{start:#x} to {end:#x} holds the caller's stack frame")
    try:
        low, high, obstacle = lookup.existing(start, end, mode, downward, ss.NOSUCHPAG)
        parts = [
            (extent.copy(), max(extent.start, low), min(extent.end, high))
            for extent in (extents.overlapping(low, high) if low < high else ())
        ]
        former = 0
        for extent, first, last in reversed(parts) if downward else parts:
            try:
                _change_part(extent, first, last, code, downward)
            except Condition as refusal:
                first, last = refusal.done or ((last, last) if downward else (first, first))
                done = (first, high) if downward else (low, last)
                refusal.done = done if done[0] < done[1] else None
                raise
            former = extent.protection
        if obstacle:
            raise obstacle
        return former
    finally:
        lookup.give_back(start, end)


def _change_part(extent: Extent, start: int, end: int, code: int, downward: bool) -> None:
    def record(part: Extent) -> None:
        part.protection = code
        part.charged = charged

    if extent.claim is not None:
        extent.claim.require_unviewed(start, end, code)
    view, charged, refusal = extent.backing, extent.charged, None
    if view is not None:
        view.require_own_protection(start)
        if view.copies_on_write and allows(code, _K, write=True):
            charged |= charges.PAGE_FILE
            start, end, refusal = quotas.allowed(start, end, charged, downward)
            if refusal and start == end:
                raise refusal
    try:
        _apply(extent, start, end, code)
    except OSError as error:
        raise Condition(ss.INSFMEM, f"Linux refused {start:#x}: {error.strerror}") from None
    extents.update(start, end, record)
    if refusal:
        refusal.done = start, end
        raise refusal
