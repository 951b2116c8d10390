"""Calling the program's routines with arguments by reference.

The arguments lie in the 32-bit pool, so that a routine can keep their addresses in longwords.
"""

from __future__ import annotations

from _struct import pack

from pagelet.abi.condition import Condition
from pagelet.abi.constants import dsc
from pagelet.host.shim import caller
from pagelet.host.shim.bridge import ffi
from pagelet.host.shim.steps import Call, address_of
from pagelet.memory.space.pages import PAGELET, round_up
from pagelet.rtl.heap.pool import POOL_32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.shim.steps import Steps

_CELL = 8
_DESCRIPTOR = 16


def _require_success(routine: int, result: int) -> None:
    if not result & 1:
        raise Condition(result & 0xFFFFFFFF, f"the program's routine at {routine:#x} failed")


def call_with_cells(routine: int, *values: int) -> Steps[int]:
    """Pass each value in a cell that serves as a longword or a quadword. Return the second."""
    start = POOL_32.take(PAGELET)
    try:
        cells = range(start, start + _CELL * len(values), _CELL)
        for cell, value in zip(cells, values, strict=True):
            caller.store(cell, _CELL, value)
        _require_success(routine, (yield Call(routine, *cells)))
        return caller.load(start + _CELL, _CELL)
    finally:
        POOL_32.give(start, start + PAGELET)


def call_with_text(routine: int, text: str, argument: int) -> Steps[int]:
    """Pass a descriptor, which has its address both where VMS and where descrip.h put it."""
    data = text.encode("latin-1")[:0xFFFF]
    length = round_up(_DESCRIPTOR + len(data) + 1, PAGELET)
    start = POOL_32.take(length)
    try:
        address = start + _DESCRIPTOR
        descriptor = pack("=HBBIQ", len(data), dsc.K_DTYPE_T, dsc.K_CLASS_S, address, address)
        caller.write(start, descriptor + data + b"\0")
        status = yield Call(routine, start, argument)
        _require_success(routine, status)
        return status & 0xFFFFFFFF
    finally:
        POOL_32.give(start, start + length)


def print_line(text: str) -> Steps[None]:
    """Print through the program's own standard output, in order with what it prints itself."""
    data = ffi.from_buffer(text.encode("latin-1") + b"\0")
    yield Call(address_of("puts"), int(ffi.cast("uintptr_t", data)))
