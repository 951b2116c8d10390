"""Timing a part of a program."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib, ss
from pagelet.rtl.heap import routines
from pagelet.rtl.time import handles, statistics

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.answers import ValueOut
    from pagelet.arguments.numbers import Result
    from pagelet.host.shim.steps import Steps

_starts: dict[int | None, dict[int, int]] = {}
"""The counts when each timer began, by its handle. None is that of calls that give no handle."""


def _start(handle: int | None) -> dict[int, int]:
    if handle not in _starts:
        which = "without a handle" if handle is None else f"with the handle {handle:#x}"
        raise Condition(lib.INVARG, f"LIB$INIT_TIMER has started no timer {which}")
    return _starts[handle]


def _require_code(code: int, least: int) -> None:
    if not least <= code <= statistics.FAULTS:
        raise Condition(lib.INVARG, f"the code is {code}, not from {least} to {statistics.FAULTS}")


def lib_init_timer(context: Result | None) -> int:
    handle = context.get() if context else None
    if handle:
        _start(handle)
    start = statistics.sample()
    if context and not handle:
        handle = handles.new(_starts)
        context.put(handle)
    _starts[handle] = start
    return ss.NORMAL


def lib_stat_timer(code: int, value: ValueOut, handle: int | None) -> int:
    _require_code(code, statistics.ELAPSED)
    value.put(statistics.since(_start(handle))[code], 8 if code == statistics.ELAPSED else 4)
    return ss.NORMAL


def lib_show_timer(handle: int | None, code: int | None, action: int, argument: int) -> Steps[int]:
    _require_code(code or 0, 0)
    line = statistics.line(statistics.since(_start(handle)), code or 0)
    if action:
        return (yield from routines.call_with_text(action, line, argument))
    yield from routines.print_line(line)
    return ss.NORMAL


def lib_free_timer(cell: Result) -> int:
    handle = cell.get()
    _start(handle)
    del _starts[handle]
    cell.put(0)
    return ss.NORMAL
