"""Ending the program."""

from __future__ import annotations

import sys

from pagelet.abi.condition import Condition
from pagelet.abi.constants import psl, ss, sts
from pagelet.account import modes
from pagelet.host.shim import bridge, busy, caller, lifecycle, steps

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.cells import Cells
    from pagelet.host.shim.steps import Steps

_LARGEST_EXIT_CODE = 125  # shells give the codes above it meanings of their own


def exit(code: int) -> Steps[int]:
    return end_image(code)


def dclexh(desblk: Cells | None) -> int:
    from pagelet.processes import exit_handlers

    mode = _handler_mode()
    if desblk is None:
        raise Condition(ss.NOHANDLER, "no control block is given")
    exit_handlers.declare(desblk, mode)
    return ss.NORMAL


def canexh(desblk: Cells | None) -> int:
    from pagelet.processes import exit_handlers

    mode = _handler_mode()
    if desblk is None:
        exit_handlers.cancel_all(mode)
    elif not exit_handlers.cancel(desblk, mode):
        caller.load(desblk.address, 4)
        raise Condition(ss.NOHANDLER, "the block is not declared for the caller's mode")
    return ss.NORMAL


def _handler_mode() -> int:
    if modes.current() == psl.C_KERNEL:
        raise Condition(ss.IVSSRQ, "kernel mode has no exit handlers")
    return modes.current()


def end_image(status: int, reported: bool = False) -> Steps[int]:
    """Run the exit handlers, report a failure, and call `exit` with a code for the status."""
    final = status | sts.M_INHIB_MSG if reported else status
    yield from run_handlers(final)
    if final and not final & (sts.M_SUCCESS | sts.M_INHIB_MSG):
        from pagelet.rtl.text import messages

        bridge.print_error(messages.line(final))
    if bridge.PROCESS.hosted:  # `exit` passes by the host's own `atexit`
        yield from run_down_quietly()
    code = 0 if status & sts.M_SUCCESS else status if status <= _LARGEST_EXIT_CODE else 1
    return (yield steps.Call(steps.address_of("exit"), code))


def run_handlers(status: int, outermost: int = psl.C_USER) -> Steps[int]:
    """The shim calls this too, from within an `exit` that $EXIT did not begin."""
    exit_handlers = sys.modules.get("pagelet.processes.exit_handlers")
    if exit_handlers:
        yield from exit_handlers.run(status, min(outermost, modes.current()))
    return ss.NORMAL


def run_down_quietly() -> Steps[None]:
    """Run the image down, and run no AST while that waits for another process."""
    lifecycle.run_down()
    if busy.put_off or busy.in_hand:
        from pagelet.host.sync import retries

        yield from retries.finish(with_asts=False)


def run_down() -> Steps[int] | int:
    """The shim calls this at the end of `exit`, however that was reached."""
    if "pagelet.processes.exit_handlers" in sys.modules:
        return _run_down_after_handlers()
    lifecycle.run_down()
    return _run_down_after_handlers() if busy.put_off else ss.NORMAL


def _run_down_after_handlers() -> Steps[int]:
    yield from run_handlers(ss.NORMAL)  # a Python host's have not run yet
    yield from run_down_quietly()
    return ss.NORMAL
