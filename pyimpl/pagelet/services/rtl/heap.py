"""Blocks, pagelets and statistics. shim/rtl/slabs.c answers most calls for a default zone."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib, ss
from pagelet.memory.space.pages import PAGELET
from pagelet.rtl.heap import report, routines
from pagelet.rtl.heap.heaps import Heap, both
from pagelet.rtl.heap.user_zone import UserZone
from pagelet.rtl.heap.zone import Zone

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.numbers import Result
    from pagelet.host.shim.steps import Steps
    from pagelet.rtl.heap.heaps import Outcome


def _require_positive(size: int) -> None:
    if size <= 0:
        raise Condition(lib.BADBLOSIZ, f"a block cannot have {size} bytes")


def _get_vm(heap: Heap, size: int, base: Result, zone_id: int | None) -> Outcome:
    zone = heap.zone(zone_id)
    _require_positive(size)
    if isinstance(zone, UserZone):
        return _get_by_user(heap, zone, size, base)
    if 0 < zone.largest_request < size:
        reason = f"the zone's blocks have {zone.largest_request} bytes, not {size}"
        raise Condition(lib.BADBLOSIZ, reason)
    size = zone.rounded(size)
    if zone is heap.default and (address := heap.slabs.get(size)):
        base.put(address)
    elif address := zone.get(size):
        heap.gets += 1
        base.put(address)
    else:
        return _extend_and_get(heap, zone, size, base)
    return ss.NORMAL


def _extend_and_get(heap: Heap, zone: Zone, size: int, base: Result) -> Steps[int]:
    while not (address := zone.get(size)):
        yield from zone.extend(size)
    heap.gets += 1
    base.put(address)
    return ss.NORMAL


def _get_by_user(heap: Heap, zone: UserZone, size: int, base: Result) -> Steps[int]:
    base.put((yield from zone.call("get", size, 0)))
    heap.gets += 1
    return ss.NORMAL


def _free_vm(heap: Heap, size: int | None, base: int, zone_id: int | None) -> Outcome:
    zone = heap.zone(zone_id)
    if isinstance(zone, Zone) and not size and zone.flags & lib.M_VM_BOUNDARY_TAGS:
        size = zone.size_of(base)
    if size is None:
        raise Condition(ss.ACCVIO, "the size is left out, and the zone has no boundary tags")
    _require_positive(size)
    heap.frees += 1  # VMS counts a call that names a bad address too
    if isinstance(zone, UserZone):
        return _free_by_user(zone, size, base)
    size = zone.rounded(size)
    if base % zone.quantum:
        raise Condition(lib.BADBLOADR, f"{base:#x} is not a multiple of {zone.quantum}")
    if zone is heap.default and heap.slabs.holds(base):
        heap.slabs.free(base, base + size)
    else:
        zone.free(base, base + size)
    return ss.NORMAL


def _free_by_user(zone: UserZone, size: int, base: int) -> Steps[int]:
    yield from zone.call("free", size, base)
    return ss.NORMAL


def _bytes_in(count: int) -> int:
    if count <= 0:
        raise Condition(lib.BADBLOSIZ, f"a block cannot have {count} pagelets")
    return count * PAGELET


def _get_vm_page(heap: Heap, count: int, base: Result) -> int:
    base.put(heap.pool.lend(_bytes_in(count), page_aligned=heap.is_64))
    return ss.NORMAL


def _free_vm_page(heap: Heap, count: int, base: int) -> int:
    heap.pool.take_back(base, base + _bytes_in(count))
    return ss.NORMAL


def _stat_vm(heap: Heap, code: int, value: Result) -> int:
    figures = heap.statistics()
    if code not in figures:
        raise Condition(lib.INVARG, f"the code is {code}, not one of {list(figures)}")
    value.put(figures[code] if heap.is_64 else figures[code] & 0xFFFFFFFF)
    return ss.NORMAL


def show(lines: list[str], action: int, argument: int) -> Steps[int]:
    """Pass each line to the program's routine, or print it if there is none."""
    for line in lines:
        if action:
            yield from routines.call_with_text(action, line, argument)
        else:
            yield from routines.print_line(line)
    return ss.NORMAL


def _show_vm(heap: Heap, code: int | None, action: int, argument: int) -> Steps[int]:
    return show([report.statistics(heap, code or 0)], action, argument)


lib_get_vm, lib_get_vm_64 = both(_get_vm)
lib_free_vm, lib_free_vm_64 = both(_free_vm)
lib_get_vm_page, lib_get_vm_page_64 = both(_get_vm_page)
lib_free_vm_page, lib_free_vm_page_64 = both(_free_vm_page)
lib_stat_vm, lib_stat_vm_64 = both(_stat_vm)
lib_show_vm, lib_show_vm_64 = both(_show_vm)
