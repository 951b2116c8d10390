"""The items of $GETJPI. tools/item_lists.py makes the manual's list from these rows.

Each function is given the process, or None for the caller, which joins the process table only for
the items that need it.
"""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import jpi, sch, va
from pagelet.host.processes import figures
from pagelet.processes.information import forms, items, unused_process_items
from pagelet.processes.information.forms import (
    AMOUNT,
    IDENTIFIER,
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

    from pagelet.processes.information.items import Row
    from pagelet.system.processes.table import Process

    Value = Callable[[Process | None], Any]


def own_id() -> int:
    """Return the caller's pid, having joined the table if it can, so that the pid is of use."""
    from pagelet.system.processes import table as processes

    try:
        return processes.own().pid
    except Condition:
        return figures.process_id()


def _listed(item: str, own: Callable[[], Any] | None = None) -> Value:
    """Ask the process table, unless the caller knows the answer without it."""

    def ask(process: Process | None) -> Any:
        if own and not process:
            return own()
        from pagelet.processes.information import table_items
        from pagelet.system.processes import table as processes

        return table_items.VALUES[item](process or processes.own())

    return ask


def _linux(figure: Callable[[int], Any]) -> Value:
    return lambda process: figure(process.pid if process else 0)


def _activity(function: str) -> Value:
    return _linux(items.later("host.processes.activity", function))


def _memory(function: str, *more: object) -> Value:
    return items.later("processes.information.memory_use", function, *more)


def _state(function: str, *more: object) -> Value:
    return items.later("processes.information.process_state", function, *more)


def _quota(name: str) -> Value:
    return lambda process: items.limit(process, name)


def _quota_or_0(name: str, most: int) -> Value:
    return lambda p: 0 if (n := items.limit(p, name)) == account.UNLIMITED else min(n, most)


def _names(words: str) -> forms.Form:
    return forms.named({getattr(jpi, f"K_{word}"): word for word in words.split()})


_MODE = _names("OTHER NETWORK BATCH INTERACTIVE")
_JOB_TYPE = _names("DETACHED NETWORK BATCH LOCAL")
_STATE = forms.named({value: name[2:] for name, value in vars(sch).items() if name[:2] == "C_"})
_HELD = account.Privileges
_NEXT_PAGE = "The address of the page that expansion would create next"
_WHOLE = "The whole quota, because nothing is charged to it"

# fmt: off
TRUE: list[Row] = [
    # Addresses
    ("FREP0VA", LONGWORD, _memory("first_free", va.C_P0), _NEXT_PAGE),
    ("FREP1VA", LONGWORD, _memory("first_free", va.C_P1), _NEXT_PAGE),
    *((f"P{n}_FIRST_FREE_VA_64", QUADWORD, _memory("first_free", region), _NEXT_PAGE)
      for n, region in enumerate((va.C_P0, va.C_P1, va.C_P2))),
    ("FREPTECNT", LARGE_AMOUNT, _memory("free_addresses"),
     "The address space left for expansion, in pagelets"),
    # Memory in use
    ("WSSIZE", AMOUNT, _memory("working_set_limit"), "The working set limit that $ADJWSL sets"),
    ("PPGCNT", AMOUNT, _linux(lambda pid: items.pagelets("PPGCNT", pid)),
     "The resident pagelets of private memory"),
    ("GPGCNT", AMOUNT, _memory("in_working_set", "GPGCNT"),
     "The resident pagelets of files and shared memory, other than memory-resident sections"),
    ("WSPEAK", AMOUNT, _memory("in_working_set", "WSPEAK"),
     "Linux's peak of resident pagelets, less the memory-resident sections that are now mapped"),
    ("VIRTPEAK", LARGE_AMOUNT, _linux(lambda pid: items.pagelets("VIRTPEAK", pid)),
     "Linux's peak of mapped pagelets"),
    ("PAGEFLTS", LONGWORD, _linux(figures.page_faults), "The faults of Linux's 4 KiB pages"),
    # Quotas
    *((names, AMOUNT, _quota(name), "The quota") for names, name in (
        ("PGFLQUOTA", "PGFLQUOTA"), ("ASTLM", "ASTLM"), ("TQLM", "TQELM"), ("PRCLM", "PRCLM"),
        ("DFWSCNT", "WSDEFAULT"), ("WSQUOTA WSAUTH", "WSQUOTA"), ("WSEXTENT WSAUTHEXT", "WSEXTENT"),
    )),
    ("CPULIM", AMOUNT, _quota_or_0("CPULM", forms.LARGEST), "The quota, or 0 if there is none"),
    ("MAXDETACH", forms.WORD, _quota_or_0("MAXDETACH", 0xFFFF), "The quota, or 0 if there is none"),
    *((f"{n}LM {n}CNT", AMOUNT, _quota(f"{n}LM"), _WHOLE) for n in ("BIO", "DIO", "ENQ", "FIL")),
    ("BYTLM BYTCNT ORG_BYTLM", AMOUNT, _quota("BYTLM"), _WHOLE),
    ("PAGFILCNT", AMOUNT, _memory("page_file_left"), "What the job has left of PGFLQUOTA"),
    ("TQCNT", AMOUNT, _state("timer_entries_left"),
     "TQELM, minus the job's timers, scheduled wakes and temporary event flag clusters"),
    ("ASTCNT", AMOUNT, _state("asts_left"), "ASTLM, minus the ASTs that are queued or asked for"),
    # Privileges and rights
    ("CURPRIV PERSONA_WORKPRIV", PRIVILEGES, _listed("CURPRIV", lambda: _HELD.current),
     "The current privileges"),
    ("PROCPRIV PERSONA_PERMPRIV", PRIVILEGES, _listed("PROCPRIV", lambda: _HELD.permanent),
     "The permanent privileges"),
    ("AUTHPRIV PERSONA_AUTHPRIV", PRIVILEGES, _listed("AUTHPRIV", lambda: _HELD.authorised),
     "The authorised privileges"),
    ("RIGHTSLIST PROCESS_RIGHTS PERSONA_RIGHTS", forms.BYTES, _state("rights"),
     "The UIC, the identifiers of the process's mode, and the rights from the settings"),
    ("RIGHTS_SIZE PERSONA_RIGHTS_SIZE", LONGWORD, _state("rights_size"), "The size of that list"),
    # Identity
    ("PID INITIAL_THREAD_PID", IDENTIFIER, _listed("PID", own_id), "The Linux pid"),
    ("PROC_INDEX", LONGWORD, _listed("PROC_INDEX"),
     "The lowest number from 1 that no other process had when this one joined"),
    ("PRCNAM", TEXT, _listed("PRCNAM"), "The process name"),
    ("IMAGNAME", TEXT, _listed("IMAGNAME", figures.program_path), "The Linux path of the program"),
    ("USERNAME", TEXT, _listed("USERNAME", lambda: items.user_name(account.uic()[1])),
     "The name of the effective Linux user, in upper case"),
    ("GRP", LONGWORD, _listed("GRP", lambda: account.uic()[0]), "The effective gid"),
    ("MEM", LONGWORD, _listed("MEM", lambda: account.uic()[1]), "The effective uid"),
    ("UIC", forms.UIC, _listed("UIC", lambda: account.uic_longword(*account.uic())),
     "Both together, with 65534 in place of one that is above 65535"),
    ("TERMINAL TT_PHYDEVNAM", TEXT, _linux(figures.terminal),
     "The Linux terminal of one of the standard streams, or an empty string"),
    ("NODENAME", TEXT, lambda _: items.node_name(), "The same as from $GETSYI"),
    ("NODE_VERSION", TEXT, lambda _: items.VERSION, "The same as from $GETSYI"),
    ("POSIX_SID", LONGWORD, _activity("session"), "The Linux session"),
    ("POSIX_PGID", LONGWORD, _activity("process_group"), "The Linux process group"),
    # The job
    ("OWNER", IDENTIFIER, _listed("OWNER"), "The owner of a subprocess, or else 0"),
    ("CREATOR", IDENTIFIER, _listed("CREATOR"), "The caller of $CREPRC, or else the owner"),
    ("MASTER_PID", IDENTIFIER, _listed("MASTER_PID"), "The first process of the job"),
    ("PRCCNT", LONGWORD, _listed("PRCCNT"), "The number of subprocesses that the process has"),
    ("JOBPRCCNT", LONGWORD, _listed("JOBPRCCNT"), "The number of subprocesses in its job"),
    ("MODE", _MODE, _listed("MODE"), "See the notes."),
    ("JOBTYPE", _JOB_TYPE, _listed("JOBTYPE"), "See the notes."),
    ("STATE", _STATE, _listed("STATE", lambda: sch.C_CUR), "See the notes."),
    ("STS", LONGWORD, _listed("STS"), "See the notes."),
    ("CREPRC_FLAGS", LONGWORD, _listed("CREPRC_FLAGS"), "The `stsflg` with which it was created"),
    # Scheduling
    ("PRI PRIB", LONGWORD, _listed("PRIB"), "The base priority, because none is ever boosted"),
    ("AUTHPRI", LONGWORD, _listed("AUTHPRI"), "The authorised priority"),
    ("SCHED_POLICY", LONGWORD, _listed("SCHED_POLICY"), "The scheduling policy"),
    ("KT_COUNT", LONGWORD, _linux(figures.threads), "The number of Linux threads"),
    ("CPU_ID", LONGWORD, _activity("last_processor"),
     "The processor on which it last ran, or -1 if the host has only one"),
    ("CURRENT_AFFINITY_MASK PERMANENT_AFFINITY_MASK", QUADWORD, _activity("explicit_affinity"),
     "The processors to which Linux confines it, or 0 if it can use all"),
    # What it has done
    ("LOGINTIM", forms.TIME, _linux(lambda pid: forms.vms_time(figures.start_time(pid))),
     "The time at which it started"),
    ("CPUTIM", LONGWORD, _linux(lambda pid: round(figures.cpu_seconds(pid) * 100)),
     "The processor time that it has used"),
    ("USERTIM", LONGWORD, _activity("user_ticks"), "The part of that time outside Linux's kernel"),
    ("KRNLTIM", LONGWORD, _activity("kernel_ticks"), "The part of that time in Linux's kernel"),
    ("BUFIO", LONGWORD, _activity("reads_and_writes"), "The number of its Linux reads and writes"),
    ("DIRIO", LONGWORD, _activity("disk_pages"),
     "The number of 4 KiB pages that it has had read from or written to a disk"),
    # Events
    ("EFCS", LONGWORD, _state("event_flags", 0), "The local event flags"),
    ("EFCU", LONGWORD, _state("event_flags", 1), "The local event flags"),
    ("ASTEN", LONGWORD, _state("asts_enabled"), "A bit for each mode whose ASTs are enabled"),
    ("ASTACT", LONGWORD, _state("asts_active"), "A bit for each mode that is running an AST"),
]
# fmt: on

_ROWS = [*TRUE, *unused_process_items.UNUSED, *unused_process_items.CHOSEN]
ITEMS: forms.Items = items.by_code(jpi, _ROWS, None)
"""The caller's own."""

CONTROL_FLAGS = jpi.GETJPI_CONTROL_FLAGS & 0xFFFF
"""A code that a list may hold too, which asks for nothing."""


def items_of(process: Process) -> forms.Items:
    """Return the items of a process that is not the caller."""
    return items.by_code(jpi, _ROWS, process)
