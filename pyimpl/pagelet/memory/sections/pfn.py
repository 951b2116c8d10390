"""PFN sections: page frames of the devices that the settings name as physical memory."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.abi.quoting import quoted
from pagelet.memory.sections import records
from pagelet.memory.space.pages import PAGE
from pagelet.memory.views import views
from pagelet.memory.views.pfn_views import PfnView
from pagelet.system import physical_memory
from pagelet.system.folder import StateError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.memory.sections.options import Options
    from pagelet.system.sections.names import Name
    from pagelet.system.sections.record import Record
    from pagelet.system.sections.store import OpenSection


def _require_creatable(options: Options) -> None:
    account.require("PFNMAP", ss.NOPFNMAP)
    if not options.size:
        raise Condition(ss.ILLPAGCNT, "a PFN section needs a count of pages")


def map_private(options: Options) -> None:
    _require_creatable(options)
    view = PfnView(options.origin, options.size, options.write, None)
    views.install(view, options.target)
    options.mapped = view.start, view.start + view.length


def describe(name: Name, options: Options) -> Record:
    """Describe a new global section, whose frames must exist."""
    _require_creatable(options)
    record = records.new(name, options)
    physical_memory.covering(options.origin, options.origin + options.size)
    physical_memory.set_address(record, options.origin)
    return record


def map_global(held: OpenSection, offset: int, length: int, options: Options) -> int:
    """Map a part of a global section, and return the address of its first page."""
    record = held.record
    if options.write and not record.writable:
        raise Condition(ss.NOWRTACC, "the section was created without SEC$M_WRT")
    if record.page_size != PAGE:
        raise StateError(
            ss.GBLSEC_MISMATCH,
            f"the frames of PFN section {quoted(record.name)} are of another size: "
            f"run with PAGELET_PAGE_SIZE={record.page_size}",
        )
    view = PfnView(physical_memory.address_of(record) + offset, length, options.write, held)
    views.install(view, options.target)
    return view.start
