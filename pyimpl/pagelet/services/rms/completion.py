"""How an RMS operation ends: the statuses in its FAB, and its completion routine."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import rms, ss
from pagelet.account import modes
from pagelet.arguments.rms_blocks import Fab
from pagelet.host.shim import bridge, busy
from pagelet.rms.names.failures import Failure, NotMade

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.host.shim.steps import Steps

    Outcome = Steps[int] | int

_SECONDARY = {
    rms.CHN: ss.NOIOCHAN,
    rms.DNF: ss.NOSUCHFILE,
    rms.FEX: ss.DUPFILENAME,
    rms.FLK: ss.ACCONFLICT,
    rms.FNF: ss.NOSUCHFILE,
    rms.FUL: ss.DEVICEFULL,
    rms.PRV: ss.NOPRIV,
    rms.WLK: ss.WRITLCK,
}
# These stand for a limit of Pagelet or an error of Linux, which the status alone would not name.
_EXPLAINED = (rms.ACC, rms.ATR, rms.COD, rms.CRE, rms.FOP, rms.JOP, rms.ORG, rms.SHR, rms.SUPPORT)
_explained: set[str] = set()


def perform(operation: Callable[[Fab], int], address: int, err: int, suc: int) -> Outcome:
    """Do an operation, put its status in the FAB, and queue the routine for that outcome."""
    fab = Fab(address)
    try:
        return _perform(operation, fab, err, suc)
    except busy.Busy:  # the same Fab, which remembers its name
        from pagelet.host.sync import retries

        return retries.retrying(lambda: _perform(operation, fab, err, suc))


def _perform(operation: Callable[[Fab], int], fab: Fab, err: int, suc: int) -> int:
    try:
        status = operation(fab)
    except Condition as failure:
        usual = _SECONDARY.get(failure.status, 0)
        fab["l_stv"] = failure.secondary if isinstance(failure, Failure) else usual
        is_obscure = failure.status in _EXPLAINED or isinstance(failure, NotMade)
        if is_obscure and failure.reason not in _explained:
            _explained.add(failure.reason)
            bridge.print_error(f"pagelet: {failure.reason}")
        _complete(fab, failure.status, err)
        raise
    _complete(fab, status, suc)
    return status


def _complete(fab: Fab, status: int, routine: int) -> None:
    fab["l_sts"] = status
    if routine:
        from pagelet.events import asts

        asts.queue(routine, fab.address, modes.current())
