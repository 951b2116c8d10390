"""Event flags and ASTs."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib, ss
from pagelet.account import modes
from pagelet.events import asts, flags
from pagelet.host.shim import caller
from pagelet.host.sync import waiting
from pagelet.host.sync.futex import PROCESS_WAKEUP

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.arguments.scalars import LongOut
    from pagelet.host.shim.steps import Steps

_POOL = {*range(1, 24), *range(32, 64)}
_free = set(range(32, 64))


def _was(was_set: object) -> int:
    return ss.WASSET if was_set else ss.WASCLR


def setef(efn: int) -> int:
    cluster, flag = flags.find(efn)
    return _was(cluster.set(flag))


def clref(efn: int) -> int:
    cluster, flag = flags.find(efn)
    return _was(cluster.clear(flag))


def readef(efn: int, state: LongOut) -> int:
    waiting.collect()
    cluster, flag = flags.find(efn)
    now = cluster.read()
    state.put(now)
    return _was(now & flag)


def _wait(efn: int, begin: Callable[[flags.Cluster], Callable[[], object]]) -> Steps[int]:
    """Wait until the test that `begin` returns holds, and afresh if the flag changes cluster."""

    def over() -> object:
        return flags.find(efn)[0] is not cluster or holds()

    cluster = None
    while (current := flags.find(efn)[0]) is not cluster:
        cluster, holds = current, begin(current)
        yield from cluster.wait_until(over)
    return ss.NORMAL


def waitfr(efn: int) -> Steps[int]:
    return wfland(efn, flags.find(efn)[1])


def wflor(efn: int, mask: int) -> Steps[int]:
    return _wait(efn, lambda cluster: cluster.watch(lambda now: now & mask))


def wfland(efn: int, mask: int) -> Steps[int]:
    return _wait(efn, lambda cluster: cluster.watch(lambda now: now & mask == mask))


def synch(efn: int, iosb: int) -> Steps[int]:
    if not iosb:
        return (yield from waitfr(efn))
    flag = flags.find(efn)[1]

    def complete() -> bool:
        if caller.load(iosb, 2):
            return True
        flags.find(efn)[0].clear(flag)  # it was set for some other request
        return False

    yield from _wait(efn, lambda _: complete)
    cluster = flags.find(efn)[0]
    if not cluster.read() & flag:
        cluster.set(flag)
    return ss.NORMAL


def lib_get_ef(efn: LongOut) -> int:
    if not _free:
        efn.put(-1)
        raise Condition(lib.INSEF, "every local event flag is allocated")
    number = max(_free)
    efn.put(number)
    _free.remove(number)
    return ss.NORMAL


def _require_in_pool(efn: int) -> None:
    if efn not in _POOL:
        raise Condition(lib.EF_RESSYS, f"event flag {efn} is not in 1 to 23 or 32 to 63")


def lib_free_ef(efn: int) -> int:
    _require_in_pool(efn)
    if efn in _free:
        raise Condition(lib.EF_ALRFRE, f"event flag {efn} is not allocated")
    _free.add(efn)
    return ss.NORMAL


def lib_reserve_ef(efn: int) -> int:
    _require_in_pool(efn)
    if efn not in _free:
        raise Condition(lib.EF_ALRRES, f"event flag {efn} is allocated")
    _free.remove(efn)
    return ss.NORMAL


def dclast(astadr: int, astprm: int, acmode: int) -> int:
    caller.load(astadr, 1)  # refused now, rather than a fault in some later service
    asts.require_quota()
    asts.queue(astadr, astprm, modes.effective(acmode))
    return ss.NORMAL


def setast(enbflg: int) -> Steps[int] | int:
    mode, is_enabled = modes.current(), bool(enbflg & 1)
    status = _was(asts.enable(mode, is_enabled))
    return (
        _after_others_ast(mode, status) if not is_enabled and asts.runs_elsewhere(mode) else status
    )


def _after_others_ast(mode: int, status: int) -> Steps[int]:
    asts.on_ended.append(PROCESS_WAKEUP.notify)
    try:
        yield from waiting.until(lambda: not asts.runs_elsewhere(mode))
    finally:
        asts.on_ended.remove(PROCESS_WAKEUP.notify)
    return status


def clrast() -> int:
    asts.dismiss(modes.current())
    return ss.NORMAL


def lib_ast_in_prog() -> int:
    return int(asts.in_progress())
