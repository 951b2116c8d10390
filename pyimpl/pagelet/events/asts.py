"""The process's ASTs.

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
from pagelet.host.sync import alarms, waiting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections import deque
    from collections.abc import Callable

    from pagelet.host.shim.steps import Steps
else:
    from _collections import deque  # `collections` is slow to import

_RUN_AST = steps.address_of("pagelet_run_ast")


class _Run:
    """One AST, from its start to its end."""

    __slots__ = ("thread",)

    def __init__(self) -> None:
        self.thread = get_ident()


class _Promised:
    count = 0
    """The ASTs that requests will queue as they complete."""


_queues: list[deque[tuple[int, ...]]] = [deque(), deque(), deque(), deque()]
"""Routines with their parameters, by mode."""
_disabled: set[int] = set()
_running: dict[int, _Run] = {}
"""By mode."""
on_queued: list[Callable[[], None]] = []
"""What to call when an AST may be due, for the sake of threads that sleep in the shim alone."""
on_ended: list[Callable[[], None]] = []
"""What to call when one has ended."""


def queued() -> int:
    kernel, executive, supervisor, user = _queues
    return len(kernel) + len(executive) + len(supervisor) + len(user)


def charged() -> int:
    """Return how many count against ASTLM."""
    return queued() + _Promised.count


def mode_bits() -> int:
    """Return a bit for each mode that is disabled, and above those for each that is in an AST."""
    bits = 0
    for mode in _disabled:
        bits |= 1 << mode
    for mode in _running:
        bits |= 16 << mode
    return bits


def _show() -> None:
    account.show("asts_queued", charged())
    account.show("ast_modes", mode_bits())


def require_quota(status: int = ss.EXQUOTA) -> None:
    limit = account.quota("ASTLM")
    if charged() >= limit:
        raise Condition(status, f"{charged()} ASTs are queued or asked for, and ASTLM is {limit}")


def promise(count: int) -> None:
    """Charge for an AST that is yet to be queued, or with -1 take the charge back."""
    _Promised.count += count
    account.show("asts_queued", charged())


def queue(routine: int, parameter: int, mode: int, is_sudden: bool = False) -> None:
    """A sudden AST is one whose moment the program cannot know, so it must leave no trace."""
    _queues[mode].append((_RUN_AST, routine, parameter) if is_sudden else (routine, parameter))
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
    return any(run.thread == get_ident() for run in _running.values())


def runs_elsewhere(mode: int) -> bool:
    """Tell whether another thread is in an AST of a mode."""
    return mode in _running and _running[mode].thread != get_ident()


def dismiss(innermost: int = 0) -> None:
    """Count the calling thread's ASTs from a mode outwards as over, though they have not ended."""
    for mode in [mode for mode in _running if mode >= innermost and not runs_elsewhere(mode)]:
        del _running[mode]
    _announce_end()
    if queued():  # exit handlers run before the service returns
        alarms.interrupt_soon()


def deliver(*interrupted: int) -> Steps[bool]:
    """Run those that the calling thread can, and tell whether there were any.

    Each gets the registers of the code that was `interrupted`, if any was.
    """
    run = None
    while (mode := _due()) is not None:
        routine, *arguments = _queues[mode].popleft()
        run = _running[mode] = _Run()
        _show()
        try:
            if mode == modes.current():
                yield steps.Call(routine, *arguments, *interrupted)
            else:
                from pagelet.memory.space import mode_changes  # which loads the model

                yield from mode_changes.run_in(mode, routine, *arguments, *interrupted)
        except GeneratorExit:  # it was left by longjmp, so no service is about to return
            if queued():
                alarms.interrupt_soon()
            raise
        finally:
            if _running.get(mode) is run:
                del _running[mode]
            _announce_end()
    if queued():  # a later service may return to a mode that can take them
        _look_on_return()
    return run is not None


def _announce() -> None:
    """Have the next service to return, and failing that a sleeper, look at the queues."""
    _show()
    if queued():
        _look_on_return()
        for action in on_queued:
            action()
        waiting.rouse()


def _announce_end() -> None:
    _announce()
    for action in on_ended:
        action()


def _look_on_return() -> None:
    if deliver not in steps.on_return:
        steps.on_return.append(deliver)


def _due() -> int | None:
    """Return the mode of the AST that the calling thread should run now."""
    for mode in range(modes.current() + 1):
        if mode in _disabled or mode in _running:
            break
        if _queues[mode]:
            return mode
    return None


def _forked() -> None:
    """The queued ASTs stay the parent's, and the threads that were not copied run none."""
    for each in _queues:
        each.clear()
    _Promised.count = 0
    for mode in [mode for mode in _running if runs_elsewhere(mode)]:
        del _running[mode]
    account.shown.update(asts_queued=0, ast_modes=mode_bits())  # the record is still the parent's


waiting.deliveries.append(deliver)
lifecycle.after_fork(_forked)
