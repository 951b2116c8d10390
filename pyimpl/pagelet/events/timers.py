"""The process's timer queue, which has a part for each clock.

A delta time counts on a clock that nobody can set. An absolute time is a local one, so it is
compared with the wall clock as the time zone then shows it.
"""

from __future__ import annotations

from _heapq import heapify, heappop, heappush

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host import clock
from pagelet.host.shim import lifecycle
from pagelet.host.sync import alarms, waiting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_DAY = 86400 * waiting.SECOND
_SHORTEST_LOOK = 10_000_000


class Timer:
    """An action that is done once, when its clock reaches a time."""

    __slots__ = ("action", "clock", "due")

    def __init__(self, on: Clock, due: int, action: Callable[[Timer], None]) -> None:
        self.clock = on
        self.due = due
        self.action: Callable[[Timer], None] | None = action
        """None once it has been done or cancelled."""

    def cancel(self) -> None:
        if self.action:
            self.action = None
            self.clock.drop_one()


class Clock:
    """The timers of one clock. Its times are nanoseconds."""

    def __init__(self, linux_clock: int, longest_alarm: int = _DAY) -> None:
        self._linux_clock = linux_clock
        self._longest_alarm = longest_alarm
        self._heap: list[tuple[int, int, Timer]] = []
        """A cancelled timer stays here until it comes to the top, or most are cancelled."""
        self._made = 0
        self._alarm = 0
        self.count = 0

    def now(self) -> int:
        return self._shown(alarms.read(self._linux_clock))

    def _shown(self, reading: int) -> int:
        return reading

    def add(self, due: int, action: Callable[[Timer], None]) -> Timer:
        """Add a timer, which even if it is due waits for the next `waiting.collect`."""
        if not self._heap or due < self._heap[0][0]:
            self._set_alarm(due)
            waiting.rouse()
        timer = Timer(self, due, action)
        self._made += 1
        heappush(self._heap, (due, self._made, timer))
        self._count_by(1)
        return timer

    def drop_one(self) -> None:
        self._count_by(-1)
        if len(self._heap) > 2 * self.count:
            self._heap[:] = [entry for entry in self._heap if entry[2].action]
            heapify(self._heap)
        if not self.count and self._alarm:
            alarms.set_alarm(self._linux_clock, 0)
            self._alarm = 0

    def expire(self) -> int:
        """Do the actions that are due. Return the nanoseconds until the next look, or 0."""
        heap, now = self._heap, self.now()
        while heap and (heap[0][0] <= now or not heap[0][2].action):
            timer = heappop(heap)[2]
            if action := timer.action:
                timer.action = None
                self._count_by(-1)
                action(timer)
        return self._set_alarm(heap[0][0]) if heap else 0

    def cancel_all(self) -> None:
        for entry in self._heap[:]:
            entry[2].cancel()

    def forget(self) -> None:
        self._heap.clear()
        self._alarm = self.count = 0

    def _set_alarm(self, due: int) -> int:
        reading = alarms.read(self._linux_clock)
        left = min(max(due - self._shown(reading), 1), self._longest_alarm)
        if not reading < self._alarm <= reading + left:
            alarms.set_alarm(self._linux_clock, reading + left)
            self._alarm = reading + left
        return left

    def _count_by(self, change: int) -> None:
        self.count += change
        account.show("timers", count())


class _WallClock(Clock):
    def _shown(self, reading: int) -> int:
        return clock.vms_time(reading) * clock.TICK


STEADY = Clock(alarms.STEADY)
WALL = _WallClock(alarms.WALL, longest_alarm=waiting.SECOND)
"""Linux gives no notice when the zone changes, so this is looked at each second."""
PROCESSOR = Clock(alarms.PROCESSOR)


def count() -> int:
    return STEADY.count + WALL.count + PROCESSOR.count


def require_room() -> None:
    """Check TQELM, and that Linux will keep time for the process."""
    limit = account.quota("TQELM")
    if limit != account.UNLIMITED:
        from pagelet.system import timer_quota
        from pagelet.system.processes import table

        waiting.collect()
        if (used := timer_quota.used(table.own().master)) >= limit:
            raise Condition(ss.EXQUOTA, f"the job has {used} timer entries, and TQELM is {limit}")
    alarms.expect_interrupts()


def _expire() -> int:
    left = WALL.expire() if WALL.count else 0
    if PROCESSOR.count and (to_compute := PROCESSOR.expire()):
        left = min(left or _DAY, max(to_compute, _SHORTEST_LOOK))
    if STEADY.count and (to_pass := STEADY.expire()):  # last, since a wake's repeat is added here
        left = min(left or _DAY, to_pass)
    return left and waiting.now() + left


def _run_down() -> None:
    """No timer outlives the image, whose sections an AST would find gone."""
    for each in STEADY, WALL, PROCESSOR:
        each.cancel_all()


def _forked() -> None:
    for each in STEADY, WALL, PROCESSOR:
        each.forget()
    account.shown.update(timers=0)


waiting.sources.append(_expire)
lifecycle.after_fork(_forked)
lifecycle.at_rundown(_run_down)
