"""The wake flag: one bit for each process, which any number of wakes set and one sleeper takes."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.constants import sch
from pagelet.events import asts
from pagelet.events import inbox as inbox  # which the wait then reads
from pagelet.host.shim import steps
from pagelet.host.sync import quick_wakes, waiting
from pagelet.system.processes import table as processes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.shim.steps import Steps


def wake(process: processes.Process) -> None:
    process.wake()
    quick_wakes.add_target(process.pid, process.page())
    _hand_over()


def take_wake() -> bool:
    """Clear the caller's flag, and tell whether it was set. It sleeps on its record's wakeup."""
    return bool(processes.own().word("wake").clear_bits(1) & 1)


def hibernate(deadline: int = 0) -> Steps[None]:
    """Sleep until a wake comes, or a deadline of `waiting`."""
    own = processes.own()
    own.page().mark_alive()
    own.word("state").write(sch.C_HIB)
    try:
        yield from waiting.until(
            lambda: processes.own() is not own or take_wake(), own.wakeup, deadline
        )
    finally:
        processes.own().word("state").write(0)
    if processes.own() is not own:  # an AST or a signal handler forked, and this is the child
        yield from hibernate(deadline)
    _hand_over()


def _hand_over() -> None:
    if not (steps.on_return or asts.queued() or account.shown["timers"]):
        quick_wakes.allow(processes.own().page())


def _on_shown(name: str, value: int) -> None:
    """Only Python's wait looks at the timers, which in a host no signal stands in for."""
    if name == "timers" and value == 1:
        _take_back()


def _take_back() -> None:
    """Only Python can deliver an AST."""
    quick_wakes.forbid()
    own = processes.joined()
    if own:
        own.wakeup.notify()


asts.on_queued.append(_take_back)
account.on_shown.append(_on_shown)
account.on_change.append(quick_wakes.forget_targets)
