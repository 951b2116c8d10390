"""Where the shim enters Python. Importing this module connects the two."""

from __future__ import annotations

from pagelet import settings
from pagelet.abi import table
from pagelet.abi.condition import SHORTAGES, Condition
from pagelet.abi.constants import ss
from pagelet.dispatch.binding import Binding, load
from pagelet.host.shim import busy, caller, steps
from pagelet.host.shim.bridge import CURRENT_CALL, ffi, lib, print_error, refusal_behind, text_at
from pagelet.host.shim.direct import peek
from pagelet.settings.errors import SettingError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, Final

_NUMBER_AT: Final = int(ffi.cast("uintptr_t", ffi.addressof(CURRENT_CALL, "number")))
"""The bounds of the stack follow it."""
_bindings: Final[list[Binding | None]] = []
_traced: Final[dict[int, Binding]] = {}
_printed: Final[set[str]] = set()
_on_return: Final = steps.on_return
_put_off: Final = busy.put_off
_in_hand: Final = busy.in_hand

on_failure: Final[list[Callable[[Condition], None]]] = []
"""Told of each condition that becomes a status, in the calling thread."""


def _call_unbound(number: int) -> Any:
    """Import a service's family on its first call, so that a program pays for what it uses.

    A traced service never enters `_bindings`, so other programs pay nothing for the trace.
    """
    if not number:
        return _internal()
    binding = _traced.get(number)
    if binding is None:
        family, name = text_at(CURRENT_CALL.service.family), text_at(CURRENT_CALL.service.name)
        binding = Binding(family, table.service(family, name))
        if not settings.is_traced():
            _bindings.extend([None] * (number + 1 - len(_bindings)))
            _bindings[number] = binding
            return binding.call()
        _traced[number] = binding
    return load("dispatch.trace", "calls.through")(binding, _status_of)


def _print_once(text: str) -> None:
    if text not in _printed:
        _printed.add(text)
        print_error(f"pagelet: {text}")


def _status_of(failure: BaseException) -> int:
    """Return the VMS status for an exception, and print the cause if it is not the program's."""
    if isinstance(failure, SettingError):
        _print_once(failure.reason)
    if isinstance(failure, Condition):
        for watcher in on_failure:
            watcher(failure)
        return failure.status
    if isinstance(failure, MemoryError):
        return ss.INSFMEM
    if isinstance(failure, OSError) and failure.errno in SHORTAGES:
        return SHORTAGES[failure.errno]
    if isinstance(failure, ImportError) and (shortage := int(lib.pagelet_shortage())):
        return shortage
    name = text_at(CURRENT_CALL.service.name).upper()
    if refusal := refusal_behind(failure):
        _print_once(f"{name} cannot be loaded: {refusal}")
        return ss.NOT_LOADED
    if isinstance(failure, ImportError):
        _print_once(f"{name} cannot be loaded ({failure}); reinstall Pagelet with pip")
        return ss.NOT_LOADED
    trace = failure.__traceback__
    while trace and trace.tb_next:
        trace = trace.tb_next
    place = f"{trace.tb_frame.f_code.co_filename}:{trace.tb_lineno}" if trace else "?"
    try:
        cause = load("dispatch", "failures.in_words")(failure)
    except Exception:  # what spoiled the call may spoil an import too
        cause = type(failure).__name__
    _print_once(f"internal error in {name}: {cause} at {place}")
    return ss.BUGCHECK


def _internal() -> Any:
    """Call the function that the shim names, with plain numbers."""
    module, name = text_at(CURRENT_CALL.service.family), text_at(CURRENT_CALL.service.name)
    function, values = load(module, name), list(CURRENT_CALL.values[0 : CURRENT_CALL.count])
    try:
        return function(*values)
    except busy.Busy:
        return load("dispatch", "tasks.retrying")(function, values)


def _begin() -> None:
    caller.begin_call(peek(_NUMBER_AT + 8, 8), peek(_NUMBER_AT + 16, 8))


def pagelet_dispatch() -> int:
    _begin()
    try:
        number = peek(_NUMBER_AT, 8)
        binding = _bindings[number] if number < len(_bindings) else None
        outcome = _call_unbound(number) if binding is None else binding.call()
    except Exception as failure:
        outcome = _status_of(failure)
    if isinstance(outcome, int) and not _on_return and not _put_off and not _in_hand:
        return outcome
    try:
        from pagelet.dispatch import tasks
    except Exception as failure:
        return outcome if isinstance(outcome, int) else _status_of(failure)
    return tasks.start(outcome, _status_of)


def pagelet_resume(task: int, result: int) -> int:
    from pagelet.dispatch import tasks

    _begin()
    return tasks.resume(task, result)


def pagelet_close(task: int) -> None:
    from pagelet.dispatch import tasks

    _begin()
    tasks.abandon(task)


def pagelet_forked() -> None:
    from pagelet.host.shim import lifecycle

    caller.begin_call(0, 0)
    lifecycle.forked()


def _on_error(_kind: object, failure: BaseException, _trace: object) -> None:
    if isinstance(failure, KeyboardInterrupt):  # a Python host's Ctrl-C, usually during a wait
        host_signals = __import__("_signal")
        host_signals.raise_signal(host_signals.SIGINT)  # held off until the service has returned
    else:
        _status_of(failure)


lib.pagelet_dispatcher = id(pagelet_dispatch)
ffi.def_extern("pagelet_dispatch", error=ss.BUGCHECK, onerror=_on_error)(pagelet_dispatch)
ffi.def_extern("pagelet_resume", error=ss.BUGCHECK, onerror=_on_error)(pagelet_resume)
ffi.def_extern("pagelet_close", onerror=_on_error)(pagelet_close)
ffi.def_extern("pagelet_forked", onerror=_on_error)(pagelet_forked)
