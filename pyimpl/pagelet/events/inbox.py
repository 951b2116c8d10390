"""Acting on what other processes have put in this one's inbox."""

from __future__ import annotations

from pagelet.abi.condition import SHORTAGES, Condition
from pagelet.abi.constants import psl
from pagelet.events import asts
from pagelet.host.shim import steps
from pagelet.host.shim.bridge import print_error
from pagelet.host.sync import waiting
from pagelet.system.processes import inbox
from pagelet.system.processes import table as processes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.system.processes.table import Process

_RETRY = waiting.SECOND // 20
_reported: set[str] = set()


def send(process: Process, kind: int, first: int = 0, second: int = 0) -> None:
    """Have a process, which may be the caller, act on a message."""
    message = inbox.Message(kind, waiting.now(), first, second)
    if process is processes.own():
        _read()
        _act_on(message)
        waiting.collect()
    else:
        inbox.post(process, message)


def _act_on(message: inbox.Message) -> None:
    if message.kind == inbox.SIGNAL:
        code = message.values[0] & 0xFFFFFFFF
        asts.queue(steps.address_of("pagelet_signal_condition"), code, psl.C_USER)
        return
    from pagelet.events import wakes

    (wakes.schedule if message.kind == inbox.SCHEDULE_WAKE else wakes.cancel)(message)


def _read() -> int:
    """A fault here is not that of the wait or the timer that has looked, so it is only printed."""
    own = processes.known()
    if not own:
        return 0
    try:
        messages = inbox.take(own)
    except Condition as failure:
        _report(f"its inbox cannot be read: {failure.reason}")
        return waiting.now() + _RETRY if failure.status in SHORTAGES.values() else 0
    for message in messages:
        if not message:
            _report("its inbox has a message that is damaged, or is from a newer Pagelet")
            continue
        try:
            _act_on(message)
        except Condition as failure:
            _report(failure.reason)
    return 0


def _report(cause: str) -> None:
    if cause not in _reported:
        _reported.add(cause)
        print_error(f"pagelet: this process may miss a $SCHDWK, $CANWAK or $SIGPRC: {cause}")


waiting.sources.insert(0, _read)  # before the timers, one of which it may cancel
