"""The process's ASTs, and waiting, during which they are delivered.

Each mode has a queue, first in, first out. A mode that is disabled, or whose AST is running in any
thread, holds up its own queue and those of the modes outside it.
"""

from __future__ import annotations

from _thread import get_ident

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.account import modes
from pagelet.host.shim import lifecycle, steps
from pagelet.host.sync.futex import PROCESS_WAKEUP, Wakeup

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.host.shim.steps import Steps

_queues: list[list[tuple[int, int]]] = [[], [], [], []]
"""Routines with their parameters, by mode."""
_disabled: set[int] = set()
_running: dict[int, int] = {}
"""The thread that is in each mode's AST."""
_slept_on: list[Wakeup] = []
"""One entry for each sleeping thread."""
on_queued: list[Callable[[], None]] = []
"""What to call when an AST may be due, for the sake of threads that sleep outside `wait_until`."""


def queued() -> int:
    return sum(map(len, _queues))


def mode_bits() -> int:
    """Return a bit for each mode that is disabled, and above those for each that is in an AST."""
    return sum(1 << mode for mode in _disabled) | sum(16 << mode for mode in _running)


def _show() -> None:
    account.show("asts_queued", queued())
    account.show("ast_modes", mode_bits())


def require_quota(status: int = ss.EXQUOTA) -> None:
    limit = account.quota("ASTLM")
    if queued() >= limit:
        raise Condition(status, f"{queued()} ASTs are queued, and ASTLM is {limit}")


def queue(routine: int, parameter: int, mode: int) -> None:
    _queues[mode].append((routine, parameter))
    _announce()


def enable(mode: int, enabled: bool) -> bool:
    """Allow or hold up a mode's ASTs, and tell whether they were allowed."""
    was_enabled = mode not in _disabled
    if enabled:
        _disabled.discard(mode)
        _announce()
    else:
        _disabled.add(mode)
        _show()
    return was_enabled


def in_progress() -> bool:
    """Tell whether the calling thread is in an AST."""
    return get_ident() in _running.values()


def dismiss() -> None:
    """Count the calling thread's AST as over, though its routine will never return."""
    for mode in [mode for mode, thread in _running.items() if thread == get_ident()]:
        del _running[mode]
    _announce()


def wait_until(holds: Callable[[], object], wakeup: Wakeup = PROCESS_WAKEUP) -> Steps[None]:
    """Sleep until a condition holds, delivering ASTs. Whoever makes it hold notifies `wakeup`."""
    while True:
        yield from _deliver()
        seen = wakeup.read()
        if holds():
            return
        _slept_on.append(wakeup)
        try:
            yield wakeup.sleep(seen)
        finally:
            _slept_on.remove(wakeup)


def _announce() -> None:
    """Have the next service to return, and failing that a sleeper, look at the queues."""
    _show()
    if queued():
        _look_on_return()
        for wakeup in set(_slept_on):
            wakeup.notify()
        for action in on_queued:
            action()


def _look_on_return() -> None:
    if _deliver not in steps.on_return:
        steps.on_return.append(_deliver)


def _due() -> int | None:
    """Return the mode of the AST that the calling thread should run now."""
    for mode in range(modes.current() + 1):
        if mode in _disabled or mode in _running:
            break
        if _queues[mode]:
            return mode
    return None


def _deliver() -> Steps[None]:
    while (mode := _due()) is not None:
        from pagelet.memory.space import mode_changes  # which loads the model

        routine, parameter = _queues[mode].pop(0)
        _running[mode] = get_ident()
        _show()
        try:
            yield from mode_changes.run_in(mode, routine, parameter)
        finally:
            _running.pop(mode, None)
            _announce()
    if queued():  # a later service may return to a mode that can take them
        _look_on_return()


def _forked() -> None:
    """The queued ASTs stay the parent's, and the threads that were not copied run none."""
    for waiting in _queues:
        waiting.clear()
    for mode in [mode for mode, thread in _running.items() if thread != get_ident()]:
        del _running[mode]
    account.shown.update(asts_queued=0, ast_modes=mode_bits())  # the record is still the parent's


lifecycle.after_fork(_forked)
