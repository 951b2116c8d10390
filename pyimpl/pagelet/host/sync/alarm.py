"""Sleeping on a wakeup until a time."""

from __future__ import annotations

from time import monotonic_ns

from pagelet.host.shim import steps
from pagelet.host.sync.futex import Wakeup


def after(nanoseconds: int) -> int:
    """Return a deadline."""
    return monotonic_ns() + nanoseconds


class Alarm(Wakeup):
    """A wakeup whose sleeps also end at a fixed moment, however often they are interrupted."""

    __slots__ = ("_deadline",)

    def __init__(self, wakeup: Wakeup, deadline: int) -> None:
        super().__init__(wakeup.address)
        self._deadline = deadline

    def is_due(self) -> bool:
        return monotonic_ns() >= self._deadline

    def sleep(self, seen: int) -> steps.Call:
        routine = steps.address_of("pagelet_sleep_until")
        return steps.Call(routine, self.address, seen, self._deadline)
