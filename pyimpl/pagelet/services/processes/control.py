"""Ending, signalling and suspending a process."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import delprc as delprcdef
from pagelet.abi.constants import psl, ss
from pagelet.account import modes
from pagelet.events import asts, inbox
from pagelet.host.processes import pids, stopping
from pagelet.host.shim import steps
from pagelet.host.sync import waiting
from pagelet.services.processes import image_exit
from pagelet.services.processes.targets import target
from pagelet.system.processes import endings, suspension
from pagelet.system.processes import table as processes
from pagelet.system.processes.inbox import SIGNAL

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.cells import Cells
    from pagelet.arguments.unread import Unread
    from pagelet.host.shim.steps import Steps

_KERNEL_SUSPEND, _WAIT_IN_CALLERS_MODE = 1, 2


def delprc(pidadr: Cells | None, prcnam: Unread | None, flags: int) -> Steps[int]:
    process = target(pidadr, prcnam)
    if flags & delprcdef.M_NOEXIT:
        outermost = psl.C_KERNEL  # which has no handlers
    else:
        outermost = flags & delprcdef.M_MODE if flags & delprcdef.M_EXIT else endings.DEFAULT_MODE
    if process is processes.own():
        yield from _be_deleted(outermost, by_itself=True)
    yield from endings.delete(process, outermost)
    return ss.NORMAL


def forcex(pidadr: Cells | None, prcnam: Unread | None, code: int) -> int:
    process = target(pidadr, prcnam)
    endings.force_exit(process, code)
    if process is processes.own():
        _queue_forced_exit(process)
    return ss.NORMAL


def sigprc(pidadr: Cells | None, prcnam: Unread | None, code: int) -> Steps[int]:
    process = target(pidadr, prcnam)
    inbox.send(process, SIGNAL, code)
    if process is not processes.own():  # one that has just been created catches no signal yet
        yield from waiting.poll(lambda: pids.knock(process.pid, process.started), stopping.PATIENCE)
    return ss.NORMAL


def suspnd(pidadr: Cells | None, prcnam: Unread | None, flags: int) -> Steps[int]:
    if flags & _WAIT_IN_CALLERS_MODE:
        raise Condition(ss.WAIT_CALLERS_MODE, "bit 1 of the flags is reserved to the system")
    if flags & _KERNEL_SUSPEND and modes.current() > psl.C_EXEC:
        raise Condition(ss.NOPRIV, "only kernel or executive mode may ask for a kernel suspension")
    yield from suspension.suspend(target(pidadr, prcnam), endings.deletion_is_pending)
    return ss.NORMAL


def resume(pidadr: Cells | None, prcnam: Unread | None) -> Steps[int]:
    yield from suspension.resume(target(pidadr, prcnam))
    return ss.NORMAL


def handle_exit_request() -> Steps[None]:
    """Act on a $DELPRC or a $FORCEX, if the process's record has one."""
    own = processes.joined(afresh=True)
    if own:
        outermost = endings.take_deletion(own)
        if outermost is not None:
            yield from _be_deleted(outermost, by_itself=False)
        _queue_forced_exit(own)


def _queue_forced_exit(own: processes.Process) -> None:
    code = endings.take_forced_exit(own)
    if code is not None:
        asts.queue(steps.address_of("pagelet_forced_exit"), code, psl.C_USER)


def forced_exit(code: int) -> Steps[int]:
    """The AST of $FORCEX. Exit handlers may wait for other ASTs."""
    asts.dismiss()
    return image_exit.exit(code)


def _be_deleted(outermost: int, by_itself: bool) -> Steps[None]:
    own = processes.own()
    if outermost == psl.C_USER:
        endings.acknowledge(own)
        yield from image_exit.end_image(ss.EXITFORCED)
    yield from image_exit.run_handlers(ss.EXITFORCED, outermost)
    endings.acknowledge(own)
    try:
        yield from image_exit.run_down_quietly()
    finally:
        stopping.end_self(quietly=by_itself)
