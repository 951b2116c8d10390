"""Suspending a process, which is Linux's stopping it, though never while it holds a system lock.

The word "suspend" says what is wanted. It changes, and another process is stopped, only under the
table's mutex.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.files import turns
from pagelet.host.processes import stopping
from pagelet.host.sync import retries, waiting
from pagelet.system import folder
from pagelet.system.processes import table as processes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.host.shim.steps import Steps
    from pagelet.system.processes.table import Process

_SUSPENDED, _RESUME_PENDING, _STOPPING_ITSELF, _DELETED = 1, 2, 4, 8


def suspend(process: Process, doomed: Callable[[Process], bool]) -> Steps[None]:
    """`doomed` tells whether a process has been asked to delete itself."""
    word = process.word("suspend")
    itself = process is processes.own()
    with processes.mutex():
        process.signal(0)  # what Linux forbids must leave no request behind
        if word.read() & _DELETED:
            raise Condition(ss.NONEXPR, f"process {process.pid:#x} is being deleted")
        if word.clear_bits(_RESUME_PENDING) & _RESUME_PENDING:
            return
        word.set_bits(_SUSPENDED | _STOPPING_ITSELF if itself else _SUSPENDED)
    if itself:
        turns.let_go()
        while word.read() & _SUSPENDED and not doomed(process):  # a shell's `fg` is not $RESUME
            stopping.stop_self()
        word.clear_bits(_STOPPING_ITSELF)
    else:
        yield from _stop(process)


def _stop(process: Process) -> Steps[None]:
    """Stop a process. If it is then found with a lock, let it go on a little and try again."""
    for pause in waiting.pauses(stopping.PATIENCE):
        if not (yield from _stop_if_wanted(process)):
            return
        yield from stopping.wait_for_stop(
            process.pid, lambda: process.word("suspend").read() & _SUSPENDED
        )
        if not stopping.holds_flock(process.pid, folder.path()):
            return
        process.signal(stopping.CONTINUE)
        yield pause
    yield from _stop_if_wanted(process)  # no service holds a lock for so long: it is the program's


def _stop_if_wanted(process: Process) -> Steps[bool]:
    return _signal_if(process, _SUSPENDED, _SUSPENDED, stopping.STOP)


def _signal_if(process: Process, mask: int, bits: int, signal: int) -> Steps[bool]:
    """Send a signal if some of the word's bits are as given, and tell whether it was sent."""

    def send() -> bool:
        with processes.mutex():
            return process.word("suspend").read() & mask == bits and process.signal(signal)

    return retries.retrying(send, with_asts=False)


def resume(process: Process) -> Steps[None]:
    word = process.word("suspend")
    with processes.mutex():
        process.signal(0)
        if not word.clear_bits(_SUSPENDED) & _SUSPENDED:
            word.set_bits(_RESUME_PENDING)
            return
        process.signal(stopping.CONTINUE)
    # A process cannot stop itself under the lock, so that signal may have come too soon.
    for pause in waiting.pauses(stopping.PATIENCE):
        yield pause
        mask = _SUSPENDED | _STOPPING_ITSELF
        if not (yield from _signal_if(process, mask, _STOPPING_ITSELF, stopping.CONTINUE)):
            return


def release_for_good(process: Process) -> None:
    """Let a process that is being deleted run. The caller holds the table's mutex."""
    word = process.word("suspend")
    word.set_bits(_DELETED)
    word.clear_bits(_SUSPENDED)
    process.signal(stopping.CONTINUE)
