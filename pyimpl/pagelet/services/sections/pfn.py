"""PFN sections: page frames of the devices that the settings name as physical memory."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss
from pagelet.abi.table.sections.pfn import FLAGS
from pagelet.arguments.scalars import put_span
from pagelet.memory.space import regions
from pagelet.memory.space.pages import PAGE
from pagelet.memory.views import views
from pagelet.memory.views.pfn_views import PfnView
from pagelet.services import checks
from pagelet.services.sections import section_rules
from pagelet.services.sections.section_requests import Request64, target_64
from pagelet.services.sections.section_rules import Name
from pagelet.system import physical_memory
from pagelet.system.sections.record import PFN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.system.sections.record import Record


def _require_creatable(count: int) -> None:
    account.require("PFNMAP", ss.NOPFNMAP)
    if not count:
        raise Condition(ss.ILLPAGCNT, "a PFN section needs a count of pages")


def map_private(target: views.Target, first: int, count: int, flags: int) -> tuple[int, int]:
    """Map frames, and return their range."""
    _require_creatable(count)
    view = PfnView(first * PAGE, count * PAGE, bool(flags & sec.M_WRT), None)
    views.install(view, target)
    return view.start, view.start + view.length


def describe(name: Name, first: int, count: int, prot: int, acmode: int, flags: int) -> Record:
    """Describe a new global section, whose frames must exist."""
    _require_creatable(count)
    record = name.record(PFN, count * PAGE, prot, acmode, flags | sec.M_PERM)
    physical_memory.covering(first * PAGE, (first + count) * PAGE)
    physical_memory.set_address(record, first * PAGE)
    return record


def crmpsc_pfn_64(
    region_id: int,
    first: int,
    count: int,
    acmode: int,
    flags: int,
    return_va: int,
    return_length: int,
    start: int,
) -> int:
    checks.require_flags(flags, FLAGS["sys$crmpsc_pfn_64"], ss.IVSECFLG)
    target = target_64(region_id, start, acmode, flags)
    checks.require_private_page_tables(target.region)
    if target.start is not None:
        regions.require_within(target.region, start, start + count * PAGE)
    put_span(return_va, return_length, *map_private(target, first, count, flags))
    return ss.NORMAL


def create_gpfn(
    text: str, ident: int | None, prot: int, first: int, count: int, acmode: int, flags: int
) -> int:
    checks.require_flags(flags, FLAGS["sys$create_gpfn"], ss.IVSECFLG)
    name = Name(text, ident, flags)
    return section_rules.create(name, describe(name, first, count, prot, acmode, flags))


def _request(
    region_id: int, start: int, relative_page: int, count: int, acmode: int, flags: int
) -> Request64:
    target = target_64(region_id, start, acmode, flags)
    return Request64(target, relative_page * PAGE, count * PAGE, bool(flags & sec.M_WRT), (PFN,))


def crmpsc_gpfn_64(
    text: str,
    ident: int | None,
    prot: int,
    first: int,
    count: int,
    region_id: int,
    relative_page: int,
    acmode: int,
    flags: int,
    return_va: int,
    return_length: int,
    start: int,
    map_count: int,
) -> int:
    checks.require_flags(flags, FLAGS["sys$crmpsc_gpfn_64"], ss.IVSECFLG)
    name = Name(text, ident, flags)
    request = _request(region_id, start, relative_page, map_count, acmode, flags)
    status = section_rules.create_or_map(
        name, request, lambda: describe(name, first, count, prot, acmode, flags)
    )
    put_span(return_va, return_length, *request.mapped)
    return status


def mgblsc_gpfn_64(
    text: str,
    ident: int | None,
    region_id: int,
    relative_page: int,
    count: int,
    acmode: int,
    flags: int,
    return_va: int,
    return_length: int,
    start: int,
) -> int:
    checks.require_flags(flags, FLAGS["sys$mgblsc_gpfn_64"], ss.IVSECFLG)
    name = Name(text, ident, flags)
    request = _request(region_id, start, relative_page, count, acmode, flags)
    section_rules.map_existing(name, request)
    put_span(return_va, return_length, *request.mapped)
    return ss.NORMAL
