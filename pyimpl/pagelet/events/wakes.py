"""The wakes that are scheduled for this process, by itself or by others."""

from __future__ import annotations

from pagelet.events.timers import STEADY, WALL, Timer
from pagelet.host.clock import TICK
from pagelet.host.shim import lifecycle
from pagelet.host.sync import alarms
from pagelet.system.processes import table as processes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.system.processes.inbox import Message

_intervals: dict[Timer, int] = {}
"""For each, the nanoseconds after which it comes again, or 0."""


def schedule(order: Message) -> None:
    """Take on a $SCHDWK. A delta counts from when it was sent, however late it is read."""
    alarms.expect_interrupts()
    time, interval = order.values
    on, due = (STEADY, order.sent - time * TICK) if time < 0 else (WALL, time * TICK)
    _intervals[on.add(due, _wake)] = -interval * TICK


def cancel(order: Message) -> None:
    """Carry out a $CANWAK. A wake that was due when that was sent has happened."""
    for timer in _intervals:
        if timer.due <= timer.clock.now() - (STEADY.now() - order.sent):
            processes.own().wake()
        timer.cancel()
    _intervals.clear()


def _wake(timer: Timer) -> None:
    processes.own().wake()
    if interval := _intervals.pop(timer):  # wakes are not counted, so missed ones are left out
        late = timer.clock.now() - timer.due
        _intervals[STEADY.add(STEADY.now() + interval - late % interval, _wake)] = interval


lifecycle.after_fork(_intervals.clear)
