"""Conditions that no handler has taken. The shim offers them to the handlers first."""

from __future__ import annotations

import sys

from pagelet.abi.constants import lib, ss, sts
from pagelet.host.shim import bridge
from pagelet.host.sync import retries
from pagelet.rtl.text import messages
from pagelet.services.processes.image_exit import end_image, run_down_quietly, run_handlers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.shim.steps import Steps

_AT_ADDRESS, _STACK_OVERFLOW, _UNKNOWN_ADDRESS = 1, 2, 3


def lib_signal(condition: int, rest: list[int]) -> Steps[int]:
    if not condition & sts.M_INHIB_MSG:
        bridge.print_error("\n".join(messages.lines([condition, *rest])))
    if condition & sts.M_SEVERITY >= sts.K_SEVERE:
        yield from end_image(condition & ~(sts.M_SUCCESS | sts.M_INHIB_MSG), reported=True)
    return ss.NORMAL


def report_signal(continued: int, *array: int) -> int:
    """Print a signal array that ends with the PC and PS. A handler may have continued a stop."""
    lines = [] if array[0] & sts.M_INHIB_MSG else messages.lines([*array[:-2]], place=array[-2:])
    if continued:
        lines.append(messages.line(lib.ATTCONSTO))
    if lines:
        bridge.print_error("\n".join(lines))
    return ss.NORMAL


def lib_stop(condition: int, rest: list[int]) -> Steps[int]:
    return lib_signal(condition & ~sts.M_SEVERITY | sts.K_SEVERE, rest)


def report_fault(remark: int, condition: int, *details: int) -> int:
    """Print a fault's signal array, and the remark that shim/conditions/faults.c has chosen."""
    *access, pc, ps = details
    text = messages.line(condition & 0xFFFFFFFF)
    if access:
        text += f", reason mask={access[0]:02X}, virtual address={access[1]:016X}"
    text += f", PC={pc:016X}, PS={ps:08X}"
    if remark == _AT_ADDRESS:
        from pagelet.memory.space import lookup

        text += f"\npagelet: at {access[1]:#x} there is {lookup.describe(access[1])}"
        if condition & sts.M_COND_ID == ss.PAGRDERR & sts.M_COND_ID:
            text += _why_unreadable(access[1])
    elif remark == _STACK_OVERFLOW:
        text += "\npagelet: the stack has overflowed, so no condition handler could run"
    elif remark == _UNKNOWN_ADDRESS:
        text += "\npagelet: the address is malformed or misaligned, and Linux does not report it"
    bridge.print_error(text)
    return ss.NORMAL


def _why_unreadable(address: int) -> str:
    from pagelet.host.memory import maps

    for area in maps.within(address, address + 1):
        offset, size = area.offset + address - area.start, area.file_size()
        if size is None:
            return f"\npagelet: Linux cannot supply byte {offset} of {area.name}"
        cause = f"it is now {size} bytes long" if size <= offset else "its disk is full or failing"
        return f"\npagelet: byte {offset} of {area.name} cannot be reached: {cause}"
    return ""


def run_down_after_fault(condition: int) -> Steps[int]:
    """The shim calls this before a fault that it has reported ends the program."""
    writers = sys.modules.get("pagelet.memory.views.file_writers")
    if writers and "pagelet.processes.exit_handlers" in sys.modules:
        # In a damaged program, a handler may never return.
        yield from retries.retrying(writers.write_all, with_asts=False)
    yield from run_handlers(condition & ~sts.M_SEVERITY | sts.K_SEVERE | sts.M_INHIB_MSG)
    yield from run_down_quietly()
    return ss.NORMAL
