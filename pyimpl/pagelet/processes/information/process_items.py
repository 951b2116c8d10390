"""The items of $GETJPI: for each code, its form and the function that gives its value.

These are the caller's own. Only the items that need the process table make it join.
"""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import jpi, sch, va
from pagelet.host.processes import figures
from pagelet.processes.information import forms, items
from pagelet.processes.information.forms import (
    AMOUNT,
    LARGE_AMOUNT,
    LONGWORD,
    PRIVILEGES,
    QUADWORD,
    TEXT,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from pagelet.system.processes.table import Process


def own_id() -> int:
    """Return the caller's pid, having joined the table if it can, so that the pid is of use."""
    from pagelet.system.processes import table as processes

    try:
        return processes.own().pid
    except Condition:
        return figures.process_id()


def _listed(item: str) -> Callable[[], Any]:
    """Ask the process table."""

    def ask() -> Any:
        from pagelet.processes.information import table_items
        from pagelet.system.processes import table as processes

        return table_items.VALUES[item](processes.own())

    return ask


def _memory(function: str, *arguments: int) -> Callable[[], Any]:
    """Ask the model, which only a program that wants such an item need load."""

    def ask() -> Any:
        from pagelet.processes.information import memory_use

        return getattr(memory_use, function)(*arguments)

    return ask


def _quota(item: str) -> Callable[[], int]:
    return lambda: items.quota(item, account.quota)


def _timer_entries_left() -> int:
    from pagelet.system import clusters

    return min(account.quota("TQELM"), forms.LARGEST) - clusters.charged()


def _asts_left() -> int:
    from pagelet.events import asts

    return min(account.quota("ASTLM"), forms.LARGEST) - asts.queued()


def _event_flags(cluster: int) -> int:
    from pagelet.events import flags

    return flags.clusters[cluster].read()


def _names(words: str) -> forms.Form:
    return forms.named({getattr(jpi, f"K_{word}"): word for word in words.split()})


_MODE = _names("OTHER NETWORK BATCH INTERACTIVE")
_JOB_TYPE = _names("DETACHED NETWORK BATCH LOCAL")
_STATE = forms.named({value: name[2:] for name, value in vars(sch).items() if name[:2] == "C_"})

ITEMS: forms.Items = {
    # Addresses
    jpi.FREP0VA: (LONGWORD, _memory("first_free", va.C_P0)),
    jpi.FREP1VA: (LONGWORD, _memory("first_free", va.C_P1)),
    jpi.P0_FIRST_FREE_VA_64: (QUADWORD, _memory("first_free", va.C_P0)),
    jpi.P1_FIRST_FREE_VA_64: (QUADWORD, _memory("first_free", va.C_P1)),
    jpi.P2_FIRST_FREE_VA_64: (QUADWORD, _memory("first_free", va.C_P2)),
    jpi.FREPTECNT: (LARGE_AMOUNT, _memory("free_addresses")),
    # Memory in use
    jpi.PAGFILCNT: (AMOUNT, _memory("page_file_left")),
    jpi.WSSIZE: (AMOUNT, _memory("working_set_limit")),
    jpi.PPGCNT: (AMOUNT, lambda: items.pagelets("PPGCNT")),
    jpi.GPGCNT: (AMOUNT, lambda: items.pagelets("GPGCNT")),
    jpi.WSPEAK: (AMOUNT, lambda: items.pagelets("WSPEAK")),
    jpi.VIRTPEAK: (LARGE_AMOUNT, lambda: items.pagelets("VIRTPEAK")),
    jpi.PAGEFLTS: (LONGWORD, figures.page_faults),
    # Quotas
    **{getattr(jpi, item): (AMOUNT, _quota(item)) for item in items.QUOTAS},
    jpi.ASTCNT: (AMOUNT, _asts_left),
    jpi.TQCNT: (AMOUNT, _timer_entries_left),
    # Privileges
    jpi.CURPRIV: (PRIVILEGES, lambda: account.Privileges.current),
    jpi.PROCPRIV: (PRIVILEGES, lambda: account.Privileges.permanent),
    jpi.AUTHPRIV: (PRIVILEGES, lambda: account.Privileges.authorised),
    jpi.IMAGPRIV: (PRIVILEGES, items.COMMON["IMAGPRIV"]),
    # Identity
    jpi.PID: (forms.IDENTIFIER, own_id),
    jpi.PRCNAM: (TEXT, _listed("PRCNAM")),
    jpi.USERNAME: (TEXT, lambda: items.user_name(account.uic()[1])),
    jpi.ACCOUNT: (TEXT, items.COMMON["ACCOUNT"]),
    jpi.UIC: (forms.UIC, lambda: items.uic(*account.uic())),
    jpi.GRP: (LONGWORD, lambda: account.uic()[0]),
    jpi.MEM: (LONGWORD, lambda: account.uic()[1]),
    jpi.IMAGNAME: (TEXT, figures.program_path),
    jpi.NODENAME: (TEXT, items.COMMON["NODENAME"]),
    jpi.NODE_CSID: (forms.IDENTIFIER, items.COMMON["NODE_CSID"]),
    jpi.NODE_VERSION: (TEXT, items.COMMON["NODE_VERSION"]),
    jpi.TERMINAL: (TEXT, figures.terminal),
    # The job
    jpi.OWNER: (forms.IDENTIFIER, _listed("OWNER")),
    jpi.MASTER_PID: (forms.IDENTIFIER, _listed("MASTER_PID")),
    jpi.PRCCNT: (LONGWORD, _listed("PRCCNT")),
    jpi.JOBPRCCNT: (LONGWORD, _listed("JOBPRCCNT")),
    jpi.MODE: (_MODE, _listed("MODE")),
    jpi.JOBTYPE: (_JOB_TYPE, _listed("JOBTYPE")),
    jpi.CREPRC_FLAGS: (LONGWORD, _listed("CREPRC_FLAGS")),
    # Scheduling
    jpi.PRI: (LONGWORD, _listed("PRI")),
    jpi.PRIB: (LONGWORD, _listed("PRIB")),
    jpi.AUTHPRI: (LONGWORD, _listed("AUTHPRI")),
    jpi.SCHED_POLICY: (LONGWORD, _listed("SCHED_POLICY")),
    jpi.SCHED_CLASS_NAME: (TEXT, items.COMMON["SCHED_CLASS_NAME"]),
    jpi.KT_COUNT: (LONGWORD, figures.threads),
    # State
    jpi.STATE: (_STATE, lambda: sch.C_CUR),
    jpi.STS: (LONGWORD, _listed("STS")),
    jpi.CPUTIM: (LONGWORD, lambda: round(figures.cpu_seconds() * 100)),
    jpi.LOGINTIM: (forms.TIME, lambda: forms.vms_time(figures.start_time())),
    jpi.EFCS: (LONGWORD, lambda: _event_flags(0)),
    jpi.EFCU: (LONGWORD, lambda: _event_flags(1)),
}

CONTROL_FLAGS = jpi.GETJPI_CONTROL_FLAGS & 0xFFFF
"""A code that a list may hold too, which asks for nothing."""


def items_of(process: Process) -> forms.Items:
    """Return the items of a process that is not the caller."""
    from pagelet.processes.information.table_items import VALUES

    def asker(name: str) -> Callable[[], Any]:
        return lambda: VALUES[name](process)

    names = {getattr(jpi, name): name for name in VALUES if hasattr(jpi, name)}
    return {code: (ITEMS[code][0], asker(name)) for code, name in names.items()}
