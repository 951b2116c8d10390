"""The items of $GETSYI: for each code, its form and the function that gives its value."""

from __future__ import annotations

from pagelet import settings
from pagelet.abi.constants import syi, va
from pagelet.host.processes import figures
from pagelet.processes.information import forms
from pagelet.processes.information.forms import AMOUNT, LONGWORD, TEXT
from pagelet.settings import defaults

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

VERSION = "V8.4    "
"""The version, like the architecture, is the one that the driver's macros claim."""


def node_name() -> str:
    return figures.host_name().upper()[:15]


def _process_space() -> int:
    from pagelet.memory.space.pages import P2_END

    return P2_END


def _parameter(name: str) -> Callable[[], int]:
    return lambda: settings.parameter(name)


def _used(amount: str) -> int:
    from pagelet.system.sections import store as sections

    used: int = getattr(sections.usage(), amount)
    return used


def _free(parameter: str, amount: str) -> Callable[[], int]:
    return lambda: max(0, settings.parameter(parameter) - _used(amount))


ITEMS: forms.Items = {
    # Memory
    syi.PAGE_SIZE: (LONGWORD, settings.page_size),
    syi.PTES_PER_PAGE: (LONGWORD, lambda: settings.page_size() // 8),
    syi.MEMSIZE: (AMOUNT, lambda: figures.memory_bytes() // settings.page_size()),
    syi.WSMAX: (AMOUNT, lambda: figures.memory_bytes() // va.C_PAGELET_SIZE),
    syi.PAGEFILE_PAGE: (AMOUNT, lambda: figures.machine_bytes("SwapTotal") // settings.page_size()),
    syi.PAGEFILE_FREE: (AMOUNT, lambda: figures.machine_bytes("SwapFree") // settings.page_size()),
    syi.PROCESS_SPACE_LIMIT: (forms.QUADWORD, _process_space),
    syi.VIRTUALPAGECNT: (AMOUNT, lambda: _process_space() // va.C_PAGELET_SIZE),
    # Global sections
    syi.FREE_GBLSECTS: (AMOUNT, _free("GBLSECTIONS", "sections")),
    syi.FREE_GBLPAGES: (AMOUNT, _free("GBLPAGES", "pagelets")),
    syi.CONTIG_GBLPAGES: (AMOUNT, _free("GBLPAGES", "pagelets")),
    syi.USED_GBLSECTCNT: (AMOUNT, lambda: _used("sections")),
    syi.USED_GBLPAGCNT: (AMOUNT, lambda: _used("pagelets")),
    # Processors
    syi.ACTIVECPU_CNT: (LONGWORD, lambda: figures.processors(online=True)),
    syi.AVAILCPU_CNT: (LONGWORD, lambda: figures.processors(online=False)),
    syi.PRESENTCPU_CNT: (LONGWORD, lambda: figures.processors(online=False)),
    syi.POTENTIALCPU_CNT: (LONGWORD, lambda: figures.processors(online=False)),
    syi.MAX_CPUS: (LONGWORD, lambda: figures.processors(online=False)),
    syi.HW_NAME: (TEXT, figures.processor_name),
    # Identity
    syi.ARCH_TYPE: (LONGWORD, lambda: syi.K_ARCH_ALPHA),
    syi.ARCH_NAME: (TEXT, lambda: "Alpha"),
    syi.VERSION: (TEXT, lambda: VERSION),
    syi.NODE_SWVERS: (TEXT, lambda: VERSION[:4]),
    syi.NODE_SWTYPE: (TEXT, lambda: "VMS "),
    syi.NODENAME: (TEXT, node_name),
    syi.SCSNODE: (TEXT, lambda: node_name().ljust(8)),
    syi.CLUSTER_MEMBER: (forms.FLAG, lambda: 0),
    syi.NODE_CSID: (forms.IDENTIFIER, lambda: 0),
    syi.BOOTTIME: (forms.TIME, lambda: forms.vms_time(figures.boot_time())),
    **{getattr(syi, name): (AMOUNT, _parameter(name)) for name in defaults.PARAMETERS},
}
