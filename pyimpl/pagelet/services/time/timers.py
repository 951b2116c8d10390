"""Timers that set an event flag and queue an AST."""

from __future__ import annotations

from pagelet.abi.constants import ss
from pagelet.account import modes
from pagelet.events import timers
from pagelet.events.requests import Request
from pagelet.events.timers import Timer
from pagelet.host.clock import TICK
from pagelet.host.shim import caller, lifecycle
from pagelet.host.sync import waiting

_CPU_TIME = 1

_pending: dict[int, dict[Timer, Request]] = {}
"""By the program's name for them."""


def setimr(efn: int, daytim: int, astadr: int, reqidt: int, flags: int) -> int:
    clock, due = _when(daytim, bool(flags & _CPU_TIME))
    request = Request(efn, astadr, reqidt)
    if astadr:
        caller.load(astadr, 1)  # refused now, rather than a fault in the midst of other code
    timers.require_room()
    name = _name_of(reqidt)

    def expire(timer: Timer) -> None:
        _forget(name, timer).complete(is_sudden=True)

    _pending.setdefault(name, {})[clock.add(due, expire)] = request
    request.begin()
    if due <= clock.now():
        waiting.collect()
    return ss.NORMAL


def _when(daytim: int, is_cpu_time: bool) -> tuple[timers.Clock, int]:
    if is_cpu_time:
        length = -daytim * TICK if daytim < 0 else daytim * TICK - timers.WALL.now()
        return timers.PROCESSOR, timers.PROCESSOR.now() + length
    if daytim < 0:
        return timers.STEADY, timers.STEADY.now() - daytim * TICK
    return timers.WALL, daytim * TICK


def cantim(reqidt: int, acmode: int) -> int:
    waiting.collect()
    innermost = modes.effective(acmode)
    for name in [_name_of(reqidt)] if _name_of(reqidt) else list(_pending):
        for timer, request in list(_pending.get(name, {}).items()):
            if request.mode >= innermost:
                _forget(name, timer).cancel()
                timer.cancel()
    return ss.NORMAL


def _name_of(reqidt: int) -> int:
    """An Alpha extends the sign of every longword, so `int` and `unsigned` name the same timer."""
    return reqidt | 0xFFFFFFFF << 32 if reqidt >> 31 == 1 else reqidt


def _forget(name: int, timer: Timer) -> Request:
    request = _pending[name].pop(timer)
    if not _pending[name]:
        del _pending[name]
    return request


lifecycle.after_fork(_pending.clear)
