"""Scheduled wakes."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.events import inbox, timers
from pagelet.host import clock
from pagelet.services.processes.targets import target
from pagelet.system.processes.inbox import CANCEL_WAKES, SCHEDULE_WAKE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.cells import Cells
    from pagelet.arguments.unread import Unread

_SHORTEST_INTERVAL = -100_000  # 10 ms


def schdwk(pidadr: Cells | None, prcnam: Unread | None, daytim: int, reptim: int | None) -> int:
    if reptim and reptim > 0:
        raise Condition(ss.IVTIME, "the repeat time is absolute, and must be a delta")
    interval = min(reptim, _SHORTEST_INTERVAL) if reptim else 0
    if interval and daytim >= 0 and daytim - interval < clock.now():
        raise Condition(ss.IVTIME, "the time is past, and so is its first repeat")
    process = target(pidadr, prcnam)
    timers.require_room()
    inbox.send(process, SCHEDULE_WAKE, daytim, interval)
    return ss.NORMAL


def canwak(pidadr: Cells | None, prcnam: Unread | None) -> int:
    inbox.send(target(pidadr, prcnam), CANCEL_WAKES)
    return ss.NORMAL
