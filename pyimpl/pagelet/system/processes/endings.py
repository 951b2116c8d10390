"""Asking a process to end. The request goes in its record, and a signal tells it to look.

A process whose image does not listen for that signal is ended by it.
"""

from __future__ import annotations

from pagelet.abi.constants import psl
from pagelet.host.processes import stopping
from pagelet.host.sync import waiting
from pagelet.system.processes import suspension
from pagelet.system.processes import table as processes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.shim.steps import Steps
    from pagelet.system.processes.table import Process

GRACE_SECONDS = 2.0

# The bits of the word "exit_request". Above them is a bit for each mode that $DELPRC has named.
_FORCED, _FORCE_TAKEN, _ACKNOWLEDGED = 1, 2, 4
_FIRST_MODE_BIT, _MODES = 4, 4
_DELETIONS = (1 << _MODES) - 1 << _FIRST_MODE_BIT

DEFAULT_MODE = psl.C_EXEC
_DEFAULT_DELETION = 1 << _FIRST_MODE_BIT + DEFAULT_MODE
KEEPER_ORDERS = _DEFAULT_DELETION, _ACKNOWLEDGED, stopping.REQUEST, int(GRACE_SECONDS * 1000)
"""How a keeper deletes its process: the fields that end `struct keeper_orders`."""
LISTEN_VARIABLE = "_PAGELET_CREATED=1"
"""It has the shim of a created process listen before the first service."""


def force_exit(process: Process, code: int) -> None:
    """Ask for an $EXIT. The first request's status stands."""
    request = process.word("exit_request")
    with processes.mutex():
        process.signal(0)  # what Linux forbids must leave no request behind
        if not request.read() & _FORCED:
            process.word("exit_code").write(code)
            request.set_bits(_FORCED)
    if not request.read() & _FORCE_TAKEN and process is not processes.own():
        process.signal(stopping.REQUEST)


def take_forced_exit(own: Process) -> int | None:
    """Return the status that $FORCEX has asked for, once."""
    request = own.word("exit_request")
    if request.read() & _FORCED and not request.set_bits(_FORCE_TAKEN) & _FORCE_TAKEN:
        return own.word("exit_code").read()
    return None


def delete(process: Process, outermost: int) -> Steps[None]:
    """Have a process run down, with the handlers from a mode inwards. Kill one that does not."""
    request = process.word("exit_request")
    with processes.mutex():
        process.signal(0)
        request.clear_bits(_ACKNOWLEDGED)
        request.set_bits(1 << _FIRST_MODE_BIT + outermost)
        process.signal(stopping.REQUEST)
        suspension.release_for_good(process)
    try:
        yield from waiting.poll(lambda: not process.is_alive(), GRACE_SECONDS)
    finally:
        if not request.read() & _ACKNOWLEDGED:
            process.signal(stopping.KILL)


def deletion_is_pending(process: Process) -> bool:
    return bool(process.word("exit_request").read() & _DELETIONS)


def take_deletion(own: Process) -> int | None:
    """Return the outermost mode whose handlers are to run, if $DELPRC has been called."""
    asked = own.word("exit_request").clear_bits(_DELETIONS)
    return next((mode for mode in range(_MODES) if asked >> _FIRST_MODE_BIT + mode & 1), None)


def acknowledge(own: Process) -> None:
    """Say that the rundown has begun, so that it may take as long as it needs."""
    own.word("exit_request").set_bits(_ACKNOWLEDGED)
