"""The one wait. It sleeps outside the service mutex, and sees to what else is due meanwhile."""

from __future__ import annotations

from time import monotonic_ns

from pagelet.host.shim import steps
from pagelet.host.sync.futex import PROCESS_WAKEUP, Wakeup

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from pagelet.host.shim.steps import Steps

SECOND = 1_000_000_000
"""Times here are nanoseconds. A deadline is a reading of `now`, or 0 for none."""
now = monotonic_ns

_FIRST_PAUSE, _LONGEST_PAUSE = 50_000, 5_000_000

sources: list[Callable[[], int]] = []
"""Each completes those of its requests that are due, and returns its next deadline."""
deliveries: list[Callable[[], Steps[bool]]] = []
"""Each runs the program's routines that are due, and tells whether there were any."""
_slept_on: list[Wakeup] = []
"""One entry for each sleeping thread."""


def collect() -> int:
    """Complete the requests that are due. Return the deadline at which to do so again."""
    nearest = 0
    for source in sources:
        if (deadline := source()) and not 0 < nearest < deadline:
            nearest = deadline
    return nearest


def until(
    holds: Callable[[], object], wakeup: Wakeup = PROCESS_WAKEUP, deadline: int = 0
) -> Steps[bool]:
    """Sleep until a condition holds or a deadline comes, and tell whether it holds.

    Whoever makes it hold must notify `wakeup`.
    """
    while True:
        seen = wakeup.read()
        next_look = collect()
        for deliver in deliveries:
            if (yield from deliver()):
                seen = -1  # the program's routines may have changed anything
        if holds():
            return True
        if deadline and now() >= deadline:
            return False
        if seen == wakeup.read():
            _slept_on.append(wakeup)
            try:
                yield wakeup.sleep(seen, min(deadline or next_look, next_look or deadline))
            finally:
                _slept_on.remove(wakeup)


def poll(holds: Callable[[], object], seconds: float) -> Steps[bool]:
    """Wait in the same way for what nobody will give notice of, by looking ever less often."""
    end = now() + int(seconds * SECOND)
    for pause in _pauses():
        if (yield from until(holds, deadline=min(now() + pause, end))):
            return True
        if now() >= end:
            break
    return False


def pauses(seconds: float) -> Iterator[steps.Call]:
    """Yield steps that sleep, for a time in all. They are for where no AST may run."""
    end = now() + int(seconds * SECOND)
    for pause in _pauses():
        if now() >= end:
            return
        yield steps.Call(steps.address_of("pagelet_pause"), pause)


def rouse() -> None:
    """Have each sleeping thread look again."""
    if _slept_on:
        for wakeup in set(_slept_on):
            wakeup.notify()


def _pauses() -> Iterator[int]:
    pause = _FIRST_PAUSE
    while True:
        yield pause
        pause = min(2 * pause, _LONGEST_PAUSE)
