"""What the shim calls when it has interrupted the program."""

from __future__ import annotations

from pagelet.abi.constants import ss
from pagelet.account import modes
from pagelet.events import asts
from pagelet.host.sync import waiting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.shim.steps import Steps


def attend(from_outside: int, r0: int, r1: int, pc: int) -> Steps[int]:
    """See to exit requests, the inbox and the timers, and then run the ASTs."""
    if from_outside:
        from pagelet.services.processes import control

        yield from control.handle_exit_request()
    waiting.collect()
    yield from asts.deliver(r0, r1, pc, modes.processor_status())
    return ss.NORMAL
