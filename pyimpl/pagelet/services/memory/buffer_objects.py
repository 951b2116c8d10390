"""Buffer objects."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import cbo, psl, ss
from pagelet.abi.table import valid_flags
from pagelet.abi.table.memory.buffer_objects import SERVICES
from pagelet.account import modes
from pagelet.arguments.scalars import put_quad, put_span
from pagelet.memory.residence import buffers
from pagelet.services import checks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.ranges import RangeOut

_VALID_FLAGS = valid_flags(SERVICES)
_INNER_FLAGS = cbo.M_RETSVA | cbo.M_EXMAXLIM
_RIGHT = "VMS$BUFFER_OBJECT_USER"


def _create(start: int, end: int, downward: bool, acmode: int, flags: int, handle: int) -> None:
    checks.require_flags(flags, _VALID_FLAGS["sys$create_bufobj"], ss.BADPARAM)
    if modes.current() == psl.C_USER:
        if flags & _INNER_FLAGS:
            raise Condition(ss.NOPRIV, f"flag bits {flags & _INNER_FLAGS:#x} are for inner modes")
        if not account.holds(_RIGHT):
            raise Condition(ss.NOBUFOBJID, f"user mode needs the identifier {_RIGHT}")
    if start == end:
        raise Condition(ss.BADPARAM, "a buffer object cannot be empty")
    if not flags & cbo.M_EXMAXLIM:
        buffers.require_room(end - start)
    mode = modes.effective(acmode)
    try:
        buffers.pin(start, end, mode, downward)
    except Condition as failure:
        if failure.done:
            put_quad(handle, buffers.enrol(*failure.done, mode))
        raise
    put_quad(handle, buffers.enrol(start, end, mode))


def create_bufobj(
    inadr: tuple[int, int], retadr: RangeOut | None, acmode: int, flags: int, handle: int
) -> int:
    start, end, downward = checks.pages_of(inadr, retadr)
    _create(start, end, downward, acmode, flags, handle)
    if retadr:
        retadr.put(start, end)
    return ss.NORMAL


def create_bufobj_64(
    start: int,
    length: int,
    acmode: int,
    flags: int,
    return_va: int,
    return_length: int,
    handle: int,
) -> int:
    start, end = checks.rounded(start, length)
    _create(start, end, False, acmode, flags, handle)
    put_span(return_va, return_length, start, end)
    return ss.NORMAL


def delete_bufobj(handle: int) -> int:
    buffers.delete(handle, modes.current())
    return ss.NORMAL
