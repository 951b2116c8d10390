"""The wake flag: one bit for each process, which any number of wakes set and one sleeper takes."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.constants import sch
from pagelet.events import asts
from pagelet.host.shim import steps
from pagelet.host.sync import quick_wakes
from pagelet.host.sync.alarm import Alarm
from pagelet.system.processes import table as processes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.shim.steps import Steps


def wake(process: processes.Process) -> None:
    process.word("wake").set_bits(1)
    process.wakeup.notify()
    quick_wakes.add_target(process.pid, process.page())
    _hand_over()


def take_wake() -> bool:
    """Clear the caller's flag, and tell whether it was set. It sleeps on its record's wakeup."""
    return bool(processes.own().word("wake").clear_bits(1) & 1)


def hibernate(deadline: int | None = None) -> Steps[None]:
    """Sleep until a wake comes, or a deadline of `host.alarm`."""
    own = processes.own()
    alarm = None if deadline is None else Alarm(own.wakeup, deadline)

    def is_over() -> object:
        return processes.own() is not own or take_wake() or (alarm and alarm.is_due())

    own.page().mark_alive()
    own.word("state").write(sch.C_HIB)
    try:
        yield from asts.wait_until(is_over, alarm or own.wakeup)
    finally:
        processes.own().word("state").write(0)
    if processes.own() is not own:  # an AST or a signal handler forked, and this is the child
        yield from hibernate(deadline)
    _hand_over()


def _hand_over() -> None:
    if not steps.on_return and not asts.queued():
        quick_wakes.allow(processes.own().page())


def _take_back() -> None:
    """Only Python can deliver an AST."""
    quick_wakes.forbid()
    own = processes.joined()
    if own:
        own.wakeup.notify()


asts.on_queued.append(_take_back)
account.on_change.append(quick_wakes.forget_targets)
