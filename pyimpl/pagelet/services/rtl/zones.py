"""Creating, emptying, deleting and inspecting zones."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib, ss
from pagelet.abi.table import valid_flags
from pagelet.abi.table.rtl.zones import SERVICES
from pagelet.memory.space.pages import PAGELET, round_up
from pagelet.rtl.heap import report
from pagelet.rtl.heap.heaps import DEFAULT_ID, Heap, both
from pagelet.rtl.heap.user_zone import UserZone
from pagelet.rtl.heap.zone import Zone
from pagelet.services.rtl.heap import show

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.numbers import Result
    from pagelet.host.shim.steps import Steps

_ANY = (1 << 63) - 1
_ALL_FLAGS = valid_flags(SERVICES)["lib$create_vm_zone"]
_FILLS = (lib.M_VM_GET_FILL0, lib.M_VM_GET_FILL1), (lib.M_VM_FREE_FILL0, lib.M_VM_FREE_FILL1)
_MOST_DETAIL = 3
_LARGEST_ARGUMENT = {lib.K_VM_QUICK_FIT: 128, lib.K_VM_FREQ_SIZES: 16, lib.K_VM_FIXED: _ANY}


def _number(name: str, value: int | None, default: int, least: int, most: int = _ANY) -> int:
    value = default if value is None else value
    if not least <= value <= most:
        raise Condition(lib.INVARG, f"{name} is {value}, not from {least} to {most}")
    return value


def _power_of_two(name: str, value: int | None, default: int, least: int) -> int:
    value = _number(name, value, default, least, PAGELET)
    if value & (value - 1):
        raise Condition(lib.INVARG, f"{name} is {value}, not a power of 2")
    return value


def _create_vm_zone(
    heap: Heap,
    zone_id: Result,
    algorithm: int | None,
    argument: int | None,
    flags: int | None,
    extend_size: int | None,
    initial_size: int | None,
    block_size: int | None,
    alignment: int | None,
    page_limit: int | None,
    smallest_block_size: int | None,
    name: str | None,
    get_page: int,
    free_page: int,
) -> Steps[int]:
    zone = Zone(heap.pool, heap.quantum, name or "")
    zone.algorithm = _number("algorithm", algorithm, zone.algorithm, 1, lib.K_VM_FIXED)
    if most := _LARGEST_ARGUMENT.get(zone.algorithm):
        zone.algorithm_argument = _number("algorithm-argument", argument, 0, 1, most)
    zone.flags = _number("flags", flags, 0, 0, _ALL_FLAGS)
    for zeros, ones in _FILLS:
        if zone.flags & zeros:
            zone.flags &= ~ones
    if extend_size or not zone.flags & lib.M_VM_NO_EXTEND:
        zone.extend_size = _number("extend-size", extend_size, zone.extend_size, 1)
    zone.initial_size = _number("initial-size", initial_size, 0, 0) or zone.extend_size
    block_size = _power_of_two("block-size", block_size, heap.quantum, 8)
    zone.quantum = max(block_size, _power_of_two("alignment", alignment, heap.quantum, 4))
    if zone.algorithm == lib.K_VM_FIXED:
        zone.largest_request = round_up(zone.algorithm_argument, block_size)
    zone.page_limit = _number("page-limit", page_limit, 0, 0)
    least = int(zone.algorithm == lib.K_VM_QUICK_FIT)
    zone.choose_lookaside(_number("smallest-block-size", smallest_block_size, 1, least))
    zone.get_page, zone.free_page = get_page, free_page
    if initial_size and 0 < zone.page_limit < initial_size:
        zone_id.put(heap.add(zone))
        reason = f"initial-size is {initial_size}, above the page-limit of {page_limit}"
        raise Condition(lib.PAGLIMEXC, reason)
    if initial_size:
        yield from zone.add_area(initial_size)
    zone_id.put(heap.add(zone))
    return ss.NORMAL


def _create_user_vm_zone(
    heap: Heap,
    zone_id: Result,
    argument: int | None,
    get: int,
    free: int,
    reset: int,
    delete: int,
    name: str | None,
) -> int:
    operations = {"get": get, "free": free, "reset": reset, "delete": delete}
    zone_id.put(heap.add(UserZone(name or "", argument or 0, operations)))
    return ss.NORMAL


def _created(heap: Heap, zone_id: int) -> Zone | UserZone:
    zone = heap.zone(zone_id)
    if zone is heap.default:
        raise Condition(lib.BADBLOADR, "the default zone cannot be reset or deleted")
    return zone


def _reset_vm_zone(heap: Heap, zone_id: int) -> Steps[int]:
    zone = _created(heap, zone_id)
    if isinstance(zone, UserZone):
        yield from zone.call("reset")
    else:
        zone.reset()
    return ss.NORMAL


def _delete_vm_zone(heap: Heap, zone_id: int) -> Steps[int]:
    zone = _created(heap, zone_id)
    try:
        if isinstance(zone, UserZone):
            yield from zone.call("delete")
        else:
            yield from zone.delete()
    finally:  # even if the program's routine fails, or there is none
        heap.zones.pop(zone_id, None)
    return ss.NORMAL


def _find_vm_zone(heap: Heap, context: Result, zone_id: Result) -> int:
    last = context.get()
    for number in heap.zones:
        if number > last:
            context.put(number)
            zone_id.put(number)
            return ss.NORMAL
    raise Condition(lib.NOTFOU, "there are no more zones")


def _inspected(heap: Heap, zone_id: int | None) -> Zone | UserZone:
    if zone_id is None:
        raise Condition(lib.INVARG, "zone-id is left out; a zone-id of 0 names the default zone")
    return heap.zone(zone_id, lib.BADZONE)


def _verify_vm_zone(heap: Heap, zone_id: int | None) -> int:
    zone = _inspected(heap, zone_id)
    if isinstance(zone, Zone) and (damage := zone.damage()):
        raise Condition(lib.BADZONE, damage)
    return ss.NORMAL


def _show_vm_zone(
    heap: Heap, zone_id: int | None, detail: int | None, action: int, argument: int
) -> Steps[int]:
    zone = _inspected(heap, zone_id)
    detail = detail or 0
    if not 0 <= detail <= _MOST_DETAIL:
        detail = _MOST_DETAIL
    damage = zone.damage() if detail == _MOST_DETAIL and isinstance(zone, Zone) else ""
    yield from show(
        report.zone(heap, zone_id or DEFAULT_ID, zone, detail, damage), action, argument
    )
    if damage:
        raise Condition(lib.BADZONE, damage)
    return ss.NORMAL


lib_create_vm_zone, lib_create_vm_zone_64 = both(_create_vm_zone)
lib_create_user_vm_zone, lib_create_user_vm_zone_64 = both(_create_user_vm_zone)
lib_reset_vm_zone, lib_reset_vm_zone_64 = both(_reset_vm_zone)
lib_delete_vm_zone, lib_delete_vm_zone_64 = both(_delete_vm_zone)
lib_find_vm_zone, lib_find_vm_zone_64 = both(_find_vm_zone)
lib_verify_vm_zone, lib_verify_vm_zone_64 = both(_verify_vm_zone)
lib_show_vm_zone, lib_show_vm_zone_64 = both(_show_vm_zone)
