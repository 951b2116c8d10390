"""Linux's clocks, and the signal by which they interrupt the program."""

from __future__ import annotations

from time import CLOCK_MONOTONIC as STEADY
from time import CLOCK_PROCESS_CPUTIME_ID as PROCESSOR
from time import CLOCK_REALTIME as WALL
from time import clock_gettime_ns as read

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.shim.bridge import PROCESS, lib

__all__ = ["PROCESSOR", "STEADY", "WALL", "read"]


def expect_interrupts() -> None:
    """Make ready to be interrupted. A Python host never is."""
    _require(PROCESS.hosted or lib.pagelet_expect_interrupts())


def set_alarm(clock: int, time: int) -> None:
    """Be interrupted when a clock reads so many nanoseconds, or for 0 not by that clock."""
    _require(PROCESS.hosted or lib.pagelet_set_alarm(clock, time))


def interrupt_soon() -> None:
    """Be interrupted at the next good place, if interrupts are expected at all."""
    lib.pagelet_ask_for_interrupt()


def _require(has_timer: bool) -> None:
    if not has_timer:
        raise Condition(ss.INSFMEM, "Linux will give the process no timer; see `ulimit -i`")
