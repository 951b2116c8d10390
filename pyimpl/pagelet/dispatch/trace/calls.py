"""Follows each call from its start to its end, without changing what it does."""

from __future__ import annotations

from _thread import get_native_id

from pagelet.abi import table
from pagelet.abi.condition import Condition
from pagelet.dispatch.binding import LAYOUTS, VALUES
from pagelet.dispatch.failures import in_words
from pagelet.dispatch.trace import output
from pagelet.dispatch.trace.call import Call
from pagelet.host.shim import steps
from pagelet.host.shim.bridge import CURRENT_CALL, ffi, lib, text_at

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.dispatch.binding import Binding
    from pagelet.host.shim.steps import Steps

    StatusOf = Callable[[Exception], int]
    Finish = Callable[[int, Exception | None], None]

_native_calls: dict[int, Call] = {}
"""By the place of the arguments on the stack, so one that was unwound is soon replaced."""
_native_failures: dict[int, Exception | None] = {}
"""By thread: how the Python part of a native routine has just ended."""

lib.pagelet_start_trace()


def through(binding: Binding, status_of: StatusOf) -> Steps[int] | int:
    """Call the service whose arguments are in the shim's frame."""
    service = binding.service
    if service.native:  # the shim tells of its start and end
        return _run(binding, status_of, lambda: None, _keep_failure)
    size = max(CURRENT_CALL.count, len(service.arguments))
    values, layouts = VALUES.cast("Q")[:size].tolist(), LAYOUTS[:size].tolist()
    output.before_call()
    call = Call(
        service,
        text_at(CURRENT_CALL.site) if CURRENT_CALL.site else None,
        CURRENT_CALL.count,
        values,
        layouts,
    )
    if service.may_not_return:  # before any message that it prints
        _pause(call)
    return _run(binding, status_of, lambda: _pause(call), lambda *end: _finish(call, *end))


def _run(
    binding: Binding, status_of: StatusOf, pause: Callable[[], None], finish: Finish
) -> Steps[int] | int:
    try:
        outcome = binding.call()
    except Exception as failure:
        finish(status := status_of(failure), failure)
        return status
    if not isinstance(outcome, int):
        return _follow(outcome, status_of, pause, finish)
    finish(outcome, None)
    return outcome


def _follow(
    work: Steps[int], status_of: StatusOf, pause: Callable[[], None], finish: Finish
) -> Steps[int]:
    try:
        status = yield from steps.before_each(work, pause)
    except Exception as failure:
        finish(status := status_of(failure), failure)
    else:
        finish(status, None)
    return status


def _pause(call: Call) -> None:
    if not call.paused:
        call.paused = True
        output.write(call)


def _finish(call: Call, status: int, failure: Exception | None) -> None:
    if isinstance(failure, Condition):
        call.finish(status, failure.reason, bool(failure.done))
    else:
        call.finish(status, in_words(failure) if failure else None, False)
    output.write(call)


def _keep_failure(_status: int, failure: Exception | None) -> None:
    _native_failures[get_native_id()] = failure


def begin_native(values: int, layouts: int, count: int, row: int, site: int) -> None:
    entry = ffi.cast("struct pagelet_service *", row)
    service = table.service(text_at(entry.family), text_at(entry.name))
    size = max(count, len(service.arguments))
    given, shapes = (ffi.unpack(ffi.cast("uint64_t *", at), size) for at in (values, layouts))
    place = text_at(ffi.cast("char *", site)) if site else None
    output.before_call()
    call = _native_calls[values] = Call(service, place, count, given, shapes)
    _native_failures.pop(get_native_id(), None)
    if service.may_not_return:
        _pause(call)


def end_native(values: int, status: int) -> None:
    if call := _native_calls.pop(values, None):
        _finish(call, status, _native_failures.pop(get_native_id(), None))
