"""The items of $GETSYI. tools/item_lists.py makes the manual's list from these rows."""

from __future__ import annotations

from pagelet import account, settings
from pagelet.abi.constants import syi, va
from pagelet.host.processes import figures
from pagelet.processes.information import forms, items, unused_system_items
from pagelet.processes.information.forms import AMOUNT, BYTES, LONGWORD, QUADWORD, TEXT
from pagelet.processes.information.items import VERSION
from pagelet.processes.information.items import node_name as node_name
from pagelet.settings import defaults

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.processes.information.items import Row

_END = (-1, -1)  # of an array of pairs
_processors = items.later("host.processes.activity", "processor_set")


def _process_space() -> int:
    from pagelet.memory.space.pages import P2_END

    return P2_END


def _parameter(name: str) -> Callable[[], int]:
    no_limit = 0 if name == "PQL_DCPULM" else defaults.UNLIMITED
    return lambda: no_limit if (n := settings.parameter(name)) == defaults.UNLIMITED else n


def _used(amount: str) -> int:
    from pagelet.system.sections import store as sections

    used: int = getattr(sections.usage(), amount)
    return used


def _free(parameter: str, amount: str) -> Callable[[], int]:
    return lambda: items.left(settings.parameter(parameter), _used(amount))


def _free_slots() -> int:
    from pagelet.system.processes import table as processes

    return items.left(settings.parameter("MAXPROCESSCNT"), len(processes.everyone()))


def _pages() -> int:
    return figures.memory_bytes() // settings.page_size()


def _machine_pages(label: str) -> Callable[[], int]:
    return lambda: figures.machine_bytes(label) // settings.page_size()


def _mask(which: str, width: int = 64) -> Callable[[], int]:
    return lambda: items.mask(_processors(which), width)


def _bitmap(which: str) -> Callable[[], str]:
    def bitmap() -> str:
        ids = _processors(which)
        size = (max(ids) // 64 + 1) * 8
        return items.mask(ids, 8 * size).to_bytes(size, "little").decode("latin-1")

    return bitmap


def _boot_time() -> int:
    return forms.vms_time(figures.boot_time())


def _configured() -> int:
    return figures.processors(online=False)


def _processors_by_domain() -> str:
    return items.longwords(
        [*(n for cpu in sorted(_processors("present")) for n in (0, cpu)), *_END]
    )


_ONLINE, _CONFIGURED = "The processors that are online", "The processors that are configured"
_ALPHA = "VMS V8.4 on Alpha, to match the predefined macros"
_PEAK = "What is in use now, because no peak is kept"

# fmt: off
TRUE: list[Row] = [
    # Memory
    ("PAGE_SIZE", LONGWORD, settings.page_size, "The page size from the settings"),
    ("PTES_PER_PAGE", LONGWORD, lambda: settings.page_size() // 8, "The page size divided by 8"),
    ("MEMSIZE PHYSICALPAGES", AMOUNT, _pages, "The host's memory, in pages"),
    ("WSMAX", AMOUNT, items.most_working_set, "The host's memory, in pagelets"),
    ("PAGEFILE_PAGE", AMOUNT, _machine_pages("SwapTotal"), "The host's swap space, in pages"),
    ("PAGEFILE_FREE", AMOUNT, _machine_pages("SwapFree"), "The part of it that is free"),
    ("PROCESS_SPACE_LIMIT", QUADWORD, _process_space, "The end of P2"),
    ("VIRTUALPAGECNT", AMOUNT, lambda: _process_space() // va.C_PAGELET_SIZE,
     "The end of P2, in pagelets"),
    ("RAD_MEMSIZE", BYTES, lambda: items.longwords((0, min(_pages(), forms.LARGEST), *_END)),
     "All of the host's memory, in domain 0"),
    # Global sections
    ("FREE_GBLSECTS", AMOUNT, _free("GBLSECTIONS", "sections"),
     "GBLSECTIONS, minus the number of global sections"),
    ("FREE_GBLPAGES CONTIG_GBLPAGES", AMOUNT, _free("GBLPAGES", "pagelets"),
     "GBLPAGES, minus the pagelets that global sections use"),
    ("USED_GBLSECTCNT", AMOUNT, lambda: _used("sections"), "The number of global sections"),
    ("USED_GBLPAGCNT", AMOUNT, lambda: _used("pagelets"), "The pagelets that they use"),
    # Processors
    ("ACTIVECPU_CNT", LONGWORD, lambda: figures.processors(online=True), _ONLINE),
    ("ACTIVE_CPU_MASK", QUADWORD, _mask("online"), _ONLINE),
    ("ACTIVE_CPU_BITMAP", BYTES, _bitmap("online"), _ONLINE),
    ("AVAILCPU_CNT PRESENTCPU_CNT POTENTIALCPU_CNT POWEREDCPU_CNT MAX_CPUS", LONGWORD,
     _configured, _CONFIGURED),
    ("CPUCONF", LONGWORD, _mask("present", 32), _CONFIGURED),
    ("AVAIL_CPU_MASK PRESENT_CPU_MASK POTENTIAL_CPU_MASK POWERED_CPU_MASK", QUADWORD,
     _mask("present"), _CONFIGURED),
    ("AVAIL_CPU_BITMAP PRESENT_CPU_BITMAP POTENTIAL_CPU_BITMAP POWERED_CPU_BITMAP", BYTES,
     _bitmap("present"), _CONFIGURED),
    ("PRIMARY_CPUID", LONGWORD, lambda: min(_processors("online")), "The first that is online"),
    ("RAD_CPUS", BYTES, _processors_by_domain, "All of the processors, in domain 0"),
    ("HW_NAME", TEXT, figures.processor_name, "The name of the host's processor"),
    # Scheduling and channels
    ("DEFPRI", LONGWORD, 4, "It is the usual priority."),
    ("DEF_PRIO_MIN", LONGWORD, 0, "It is the lowest priority of the default policy."),
    ("PSXFIFO_PRIO_MIN PSXRR_PRIO_MIN", LONGWORD, 16, "It is the lowest of a POSIX policy."),
    ("DEF_PRIO_MAX PSXFIFO_PRIO_MAX PSXRR_PRIO_MAX", LONGWORD, 63, "It is the highest priority."),
    ("CHANNELCNT", LONGWORD, 2047, "A process can have that many channels."),
    # Identity
    ("MAXSYSGROUP", LONGWORD, account.MAXSYSGROUP, "It is the last group of system users."),
    ("ARCH_TYPE", LONGWORD, lambda: syi.K_ARCH_ALPHA, _ALPHA),
    ("ARCH_NAME", TEXT, lambda: "Alpha", _ALPHA),
    ("VERSION OLDVERSION", TEXT, lambda: VERSION, _ALPHA),
    ("NODE_SWVERS", TEXT, lambda: VERSION[:4], _ALPHA),
    ("NODE_SWTYPE", TEXT, lambda: "VMS ", _ALPHA),
    ("NODENAME", TEXT, node_name,
     "The host's name up to its first dot, in upper case and cut to 15 characters"),
    ("SCSNODE", TEXT, lambda: node_name().ljust(8), "The same, padded to 8 characters"),
    ("BOOTTIME", forms.TIME, _boot_time, "The time at which the host booted, in local time"),
    *((name, AMOUNT, _parameter(name), "The system parameter, from the settings")
      for name in defaults.PARAMETERS),
]

ESTIMATED: list[Row] = [
    ("USED_GBLSECTMAX", AMOUNT, lambda: _used("sections"), _PEAK),
    ("USED_GBLPAGMAX", AMOUNT, lambda: _used("pagelets"), _PEAK),
    ("MAX_PFN", AMOUNT, lambda: _pages() - 1, "One less than MEMSIZE"),
    ("MAX_PFN_64", QUADWORD, lambda: _pages() - 1, "One less than MEMSIZE"),
    ("MAIN_MEMORY", AMOUNT, _pages, "The same as MEMSIZE"),
    ("PHYSICAL_MEMORY", AMOUNT, lambda: figures.memory_bytes() >> 20, "The host's memory, in MiB"),
    ("AVAIL_PAGES", AMOUNT, _machine_pages("MemAvailable"), "The host's available memory"),
    ("BALSETCNT", AMOUNT, _parameter("MAXPROCESSCNT"), "The same as MAXPROCESSCNT"),
    ("PROC_SLOTS BAL_SLOTS", AMOUNT, _free_slots, "The room that is left in the process table"),
    ("ACTIVE_CORE_CNT HP_CORE_CNT", LONGWORD, lambda: figures.processors(online=True),
     "The same as ACTIVECPU_CNT"),
    ("CPUCAP_MASK", BYTES, lambda: "\0" * 8 * _configured(), "A quadword of 0 for each processor"),
    ("CPU_AUTOSTART CPU_FAILOVER", TEXT, lambda: ",".join("0" * _configured()),
     "A 0 for each processor, with commas between"),
    ("NODE_SWINCARN", QUADWORD, _boot_time, "The same as BOOTTIME"),
    ("PT_BASE SHARED_VA_PTES", QUADWORD, _process_space, "The end of P2. No page table is there."),
]
"""Pagelet's own choices that depend on the host."""
# fmt: on

ITEMS: forms.Items = items.by_code(syi, [*TRUE, *ESTIMATED, *unused_system_items.ROWS])
