"""Services that are suspended while the shim takes a step for them."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.host.shim import busy, steps
from pagelet.host.shim.bridge import CURRENT_CALL, PROCESS, ffi
from pagelet.host.shim.caller import ALL_ONES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from pagelet.host.shim.steps import Steps

_suspended: dict[int, tuple[Steps[int], object]] = {}
"""Each with its step's arguments, which must outlive the step."""

if PROCESS.hosted:
    # A thread may still be waiting when its host exits. Finalising its task would run a service
    # without the lock, among modules that are half gone.
    import ctypes

    ctypes.pythonapi.Py_IncRef(ctypes.py_object(_suspended))


def start(work: Steps[int] | int, status_of: Callable[[Exception], int]) -> int:
    """Run a service's steps, if it has any, and then those that wait for a service to return."""
    return _advance(_whole(work, status_of), None)


def _whole(work: Steps[int] | int, status_of: Callable[[Exception], int]) -> Steps[int]:
    try:
        status = work if isinstance(work, int) else (yield from work)
    except Exception as failure:
        status = status_of(failure)
    if busy.put_off or busy.in_hand:
        from pagelet.host.sync import retries

        yield from retries.finish()
    for _ in range(len(steps.on_return)):  # what these add waits for the next service
        if steps.on_return:
            yield from steps.on_return.pop(0)()
    return status


def retrying(function: Callable[..., object], arguments: list[Any]) -> Steps[int]:
    """Run a service again that has raised `Busy`, with the arguments that it was first given."""
    from pagelet.host.sync import retries

    frame = CURRENT_CALL.count, list(CURRENT_CALL.values), list(CURRENT_CALL.layouts)

    def again() -> object:
        CURRENT_CALL.count, CURRENT_CALL.values, CURRENT_CALL.layouts = frame
        return function(*arguments)

    return retries.retrying(again)


def settling(
    work: Steps[int], retry: Callable[[], Steps[int]], settle: Callable[[Condition], None]
) -> Steps[int]:
    """Take a service's steps, and give `settle` the condition if they end in one."""
    try:
        try:
            return (yield from work)
        except busy.Busy:
            work = retry()
        return (yield from work)
    except Condition as failure:
        settle(failure)
        raise


def resume(number: int, result: int) -> int:
    return _advance(_suspended.pop(number)[0], result)


def abandon(number: int) -> None:
    if number in _suspended:
        _suspended.pop(number)[0].close()


def _advance(task: Steps[int], result: int | None) -> int:
    try:
        call = next(task) if result is None else task.send(result)
    except StopIteration as end:
        status: int = end.value & 0xFFFFFFFF
        return status
    # Not ffi.new, which would use the program's heap.
    words = b"".join([(argument & ALL_ONES).to_bytes(8, "little") for argument in call.arguments])
    values = ffi.from_buffer("uint64_t[]", words)
    _suspended[id(task)] = task, values
    CURRENT_CALL.step = id(task), call.routine, len(values), values
    return 0
