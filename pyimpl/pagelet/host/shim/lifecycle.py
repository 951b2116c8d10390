"""Work to do after a fork and at the program's end, which never waits for Python to finalise."""

from __future__ import annotations

from pagelet.host.shim import busy, caller
from pagelet.host.shim.bridge import PROCESS, lib

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_after_fork: list[Callable[[], None]] = []
_at_rundown: list[Callable[[], None]] = []
_rundown_wanted = False


def after_fork(action: Callable[[], None]) -> None:
    """Have a forked child do something before its first service."""
    _after_fork.append(action)


def forked() -> None:
    for action in _after_fork:
        action()


def want_rundown() -> None:
    """Have the shim enter Python when the program calls `exit` or returns from main."""
    global _rundown_wanted
    if not _rundown_wanted:
        _rundown_wanted = True
        lib.pagelet_want_rundown()
        if PROCESS.hosted:
            import atexit

            atexit.register(lib.pagelet_run_down)


def want_exit_handlers() -> None:
    """Have the shim run the exit handlers when the program calls `exit` or returns from main."""
    if PROCESS.hosted:
        want_rundown()
    elif not lib.pagelet_want_exit_handlers():
        raise MemoryError


def listen() -> None:
    """Be ready for $FORCEX and $DELPRC, whose signal would otherwise end the process at once."""
    lib.pagelet_listen()


def keep_past_main(address: int) -> None:
    """If an address is on the driver's main stack, keep the frames there once main has returned."""
    below_frames = caller.stack_pages()[0]
    if 0 < PROCESS.stack_start <= below_frames <= address < lib.PAGELET_STACK_END:
        PROCESS.exit_stack = min(PROCESS.exit_stack or below_frames, below_frames)


def at_rundown(action: Callable[[], None]) -> None:
    """Do something at the program's end. The last to be asked for is done first."""
    want_rundown()
    _at_rundown.append(action)


def run_down() -> None:
    """What has to wait for another process is put off, for `retries.finish`."""
    busy.soon(_run_down)


def _run_down() -> None:
    while _at_rundown:
        action = _at_rundown.pop()
        try:
            action()
        except busy.Busy:
            _at_rundown.append(action)
            raise
