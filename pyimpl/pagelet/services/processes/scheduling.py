"""Hibernation, and a process's name, priority and resource wait mode."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import jpi, ss
from pagelet.events import hibernation
from pagelet.host.shim import steps
from pagelet.services.processes import targets
from pagelet.system.processes import priorities
from pagelet.system.processes import table as processes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.cells import Cells
    from pagelet.arguments.scalars import LongOut
    from pagelet.arguments.unread import Unread
    from pagelet.host.shim.steps import Steps

_LOWEST_PRIORITY = {
    jpi.K_DEFAULT_POLICY: 0,
    jpi.K_PSX_FIFO_POLICY: priorities.FIRST_REAL_TIME,
    jpi.K_PSX_RR_POLICY: priorities.FIRST_REAL_TIME,
}


def hiber() -> Steps[int]:
    yield from hibernation.hibernate()
    return ss.NORMAL


def wake(pidadr: Cells | None, prcnam: Unread | None) -> int:
    hibernation.wake(targets.target(pidadr, prcnam))
    return ss.NORMAL


def resched() -> Steps[int]:
    yield steps.Call(steps.address_of("sched_yield"))
    return ss.NORMAL


def setprn(prcnam: str | None) -> int:
    name = b"" if prcnam is None else targets.process_name(prcnam)
    processes.rename(processes.own(), name)
    return ss.NORMAL


def setpri(
    pidadr: Cells | None,
    prcnam: Unread | None,
    priority: int,
    previous_priority: LongOut | None,
    policy: int | None,
    previous_policy: LongOut | None,
) -> int:
    process = targets.target(pidadr, prcnam)
    if policy is None:
        policy = process.peek("policy")
    if policy not in _LOWEST_PRIORITY:
        raise Condition(ss.ILLPOLICY, f"there is no scheduling policy {policy}")
    if not account.has("ALTPRI"):
        priority = min(priority, process.authorised_priority)
    if not _LOWEST_PRIORITY[policy] <= priority <= priorities.HIGHEST:
        raise Condition(ss.ILLPRIPOL, f"policy {policy} has no priority {priority}")
    if previous_priority:
        previous_priority.put(process.priority)
    if previous_policy:
        previous_policy.put(process.peek("policy"))
    process.word("policy").write(policy)
    priorities.change(process, priority)
    return ss.NORMAL


def setrwm(no_waiting: int) -> int:
    mode = processes.own().word("no_resource_wait")
    was_off = mode.set_bits(1) if no_waiting & 1 else mode.clear_bits(1)
    return ss.WASSET if was_off else ss.WASCLR
