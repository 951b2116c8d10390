"""Base priorities, and the Linux nice values that stand for them."""

from __future__ import annotations

from pagelet.host.processes import niceness
from pagelet.system.processes.record import DEFAULT_PRIORITY, Process

FIRST_REAL_TIME = 16
HIGHEST = 63
_NICE_PER_LEVEL = 2


def change(process: Process, priority: int) -> None:
    process.word("priority").write(priority)
    apply(process)


def apply(process: Process) -> None:
    if process.is_alive():
        steps = (DEFAULT_PRIORITY - process.priority) * _NICE_PER_LEVEL
        niceness.change(process.pid, process.usual_nice + steps)
