"""Running a routine in another access mode, and the stacks that the modes are said to have."""

from __future__ import annotations

from _thread import get_ident

from pagelet.abi.constants import psl
from pagelet.account import modes
from pagelet.host.shim import caller, lifecycle, steps
from pagelet.host.shim.bridge import lib
from pagelet.memory.space import protection

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.shim.steps import Steps

stack_pointers: dict[tuple[int, int], int] = {}
"""By thread and mode: where the stack stood when the thread left that mode for an inner one."""


def _switch(mode: int) -> None:
    lib.pagelet_set_mode(mode)
    if mode == psl.C_USER:
        modes.inner_threads.pop(get_ident(), None)
    else:
        modes.inner_threads[get_ident()] = mode
    protection.open_for(min(modes.inner_threads.values(), default=psl.C_USER))


def run_in(mode: int, routine: int, *arguments: int) -> Steps[int]:
    """Call a routine in a mode, and come back to the caller's on any way out."""
    previous = modes.current()
    if mode == previous:
        return (yield steps.Call(routine, *arguments))
    left = [(get_ident(), outer) for outer in range(mode + 1, previous + 1)]
    try:
        stack_pointers.update(dict.fromkeys(left, caller.stack_pages()[0]))
        _switch(mode)
        return (yield steps.Call(routine, *arguments))
    finally:
        for key in left:
            stack_pointers.pop(key, None)
        _switch(previous)


def _forget_other_threads() -> None:
    mode = modes.current()
    modes.inner_threads.clear()
    _switch(mode)


lifecycle.after_fork(_forget_other_threads)
