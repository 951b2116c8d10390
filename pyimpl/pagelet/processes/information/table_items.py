"""What can be known of any process of the table, from its record and from Linux.

Each value is under the name that its JPI$_ and PSCAN$_ codes share. OSError says that Linux would
not tell, perhaps because the process has ended.
"""

from __future__ import annotations

from pagelet import account
from pagelet.abi.constants import jpi, pcb, prc, sch
from pagelet.host.processes import figures
from pagelet.processes.information import items
from pagelet.system.processes import lineage
from pagelet.system.processes import table as processes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from pagelet.system.processes.table import Process

_KEPT_FROM_CREATION = ("SSFEXCU", "PSWAPM", "NOACNT", "HIBER", "LOGIN", "DISAWS")
_MODES = (
    (jpi.K_BATCH, prc.M_BATCH, pcb.M_BATCH),
    (jpi.K_NETWORK, prc.M_NETWRK, pcb.M_NETWRK),
    (jpi.K_INTERACTIVE, prc.M_INTER, pcb.M_INTER),
)


def _master(process: Process) -> Process:
    return (process.master != process.pid and processes.find(process.master)) or process


def _mode(process: Process) -> int:
    """Return the mode that it was created with, or else that of its job."""
    master = _master(process)
    for flags in (process.status_flags, master.status_flags):
        for mode, flag, _ in _MODES:
            if flags & flag:
                return mode
    at_terminal = not master.detached and figures.has_terminal(master.pid)
    return jpi.K_INTERACTIVE if at_terminal else jpi.K_OTHER


def _job_type(process: Process) -> int:
    types = {jpi.K_INTERACTIVE: jpi.K_LOCAL, jpi.K_OTHER: jpi.K_DETACHED}
    mode = _mode(_master(process))
    return types.get(mode, mode)


def _state(process: Process) -> int:
    return sch.C_CUR if process.pid == figures.process_id() else process.state()


def _status(process: Process) -> int:
    status, its_mode = pcb.M_RES | pcb.M_PHDRES, _mode(process)
    status |= sum(bit for mode, _, bit in _MODES if mode == its_mode)
    for name in _KEPT_FROM_CREATION:
        if process.status_flags & getattr(prc, f"M_{name}"):
            status |= getattr(pcb, f"M_{name}")
    if process.peek("no_resource_wait"):
        status |= pcb.M_SSRWAIT
    if process.peek("wake"):
        status |= pcb.M_WAKEPEN
    if _state(process) == sch.C_SUSP:
        status |= pcb.M_SUSPEN
    return status


def _subprocesses(process: Process) -> int:
    return sum(owner == process.pid for owner in lineage.members(process.master).values())


def _subprocesses_in_job(process: Process) -> int:
    return sum(map(bool, lineage.members(process.master).values()))


def _image(process: Process) -> str:
    """Return what it was created to run, or else what it runs, if Linux tells."""
    if process.creator:
        return process.image.encode("utf-8", "surrogateescape").decode("latin-1")
    try:
        return figures.program_path(process.pid)
    except PermissionError:
        return process.image


VALUES: dict[str, Callable[[Process], Any]] = {
    # Identity
    "PID": lambda p: p.pid,
    "PROC_INDEX": processes.index_of,
    "PRCNAM": lambda p: p.name.decode("latin-1"),
    "USERNAME": lambda p: items.user_name(p.uid),
    "UIC": lambda p: account.uic_longword(p.gid, p.uid),
    "GRP": lambda p: p.gid,
    "MEM": lambda p: p.uid,
    "IMAGNAME": _image,
    "TERMINAL": lambda p: figures.terminal(p.pid),
    # Its job
    "OWNER": lambda p: p.owner,
    "CREATOR": lambda p: p.creator or p.owner,
    "MASTER_PID": lambda p: p.master,
    "PRCCNT": _subprocesses,
    "JOBPRCCNT": _subprocesses_in_job,
    "MODE": _mode,
    "JOBTYPE": _job_type,
    "CREPRC_FLAGS": lambda p: p.status_flags,
    # Scheduling. No priority is ever boosted.
    "STATE": _state,
    "STS": _status,
    "PRI": lambda p: p.priority,
    "PRIB": lambda p: p.priority,
    "AUTHPRI": lambda p: p.authorised_priority,
    "SCHED_POLICY": lambda p: p.peek("policy"),
    # Its account
    "CURPRIV": lambda p: p.privileges[0],
    "PROCPRIV": lambda p: p.privileges[1],
    "AUTHPRIV": lambda p: p.privileges[2],
    # What $PROCESS_SCAN selects by besides
    "KT_COUNT": lambda p: figures.threads(p.pid),
    "ACCOUNT": lambda _: " " * 8,
    "SCHED_CLASS_NAME": lambda _: "",
    "NODENAME": lambda _: items.node_name(),
    "NODE_CSID": lambda _: 0,
    "HW_NAME": lambda _: figures.processor_name(),
}
