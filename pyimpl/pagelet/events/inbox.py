"""Acting on what other processes have put in this one's inbox."""

from __future__ import annotations

from pagelet.abi.constants import psl
from pagelet.events import asts
from pagelet.host.shim import steps
from pagelet.host.sync import waiting
from pagelet.system.processes import inbox
from pagelet.system.processes import table as processes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.system.processes.table import Process


def send(process: Process, kind: int, first: int = 0, second: int = 0) -> None:
    """Have a process, which may be the caller, act on a message."""
    message = inbox.Message(kind, waiting.now(), first, second)
    if process is processes.own():
        _read()
        _act_on(message)
        waiting.collect()
    else:
        inbox.post(process, message, is_urgent=kind == inbox.SIGNAL)


def _act_on(message: inbox.Message) -> None:
    if message.kind == inbox.SIGNAL:
        asts.queue(steps.address_of("pagelet_signal_condition"), message.values[0], psl.C_USER)
        return
    from pagelet.events import wakes

    (wakes.schedule if message.kind == inbox.SCHEDULE_WAKE else wakes.cancel)(message)


def _read() -> int:
    if own := processes.known():
        for message in inbox.take(own):
            _act_on(message)
    return 0


waiting.sources.insert(0, _read)  # before the timers, one of which it may cancel
