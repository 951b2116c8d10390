"""The lines of LIB$SHOW_VM and LIB$SHOW_VM_ZONE."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib
from pagelet.memory.space.pages import PAGELET
from pagelet.rtl.heap.user_zone import UserZone
from pagelet.rtl.heap.zone import Zone

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.rtl.heap.heaps import Heap

_LABELS = {
    1: "calls to LIB$GET_VM{}",
    2: "calls to LIB$FREE_VM{}",
    3: "bytes still allocated",
    5: "calls to LIB$GET_VM_PAGE{}",
    6: "calls to LIB$FREE_VM_PAGE{}",
    7: "pagelets still allocated",
}


def statistics(heap: Heap, code: int) -> str:
    """Return one statistic, or for 0 and 4 the three that follow."""
    if not 0 <= code <= max(_LABELS):
        raise Condition(lib.INVARG, f"the code is {code}, not from 0 to {max(_LABELS)}")
    figures = heap.statistics()
    codes = [code] if code in _LABELS else range(code + 1, code + 4)
    return ",".join(f" {figures[each]} {_LABELS[each].format(heap.suffix)}" for each in codes)


def _names(prefix: str) -> dict[int, str]:
    return {value: f"LIB${name}" for name, value in vars(lib).items() if name.startswith(prefix)}


def zone(heap: Heap, number: int, zone: Zone | UserZone, detail: int, damage: str) -> list[str]:
    """Describe a zone, at a level of detail from 0 to 3. Only the last tells of damage."""
    lines = [f'Zone Id = {number:08X},  Zone name = "{zone.name}"']
    if not detail:
        return lines
    if isinstance(zone, UserZone):
        return [*lines, f"    The program's own routines manage it, with argument {zone.argument}"]
    areas, in_use = zone.areas.bounds(), zone.bytes_in_use
    if zone is heap.default:
        areas, in_use = areas | heap.slabs.areas(), in_use + heap.slabs.totals()[2]
    size = sum(end - start for start, end in areas.items())
    argument = f" ({zone.algorithm_argument})" if zone.algorithm_argument else ""
    limit = f"{zone.page_limit} pages" if zone.page_limit else "None"
    lines += [
        f"    Algorithm = {_names('K_VM_')[zone.algorithm]}{argument}",
        f"    Flags = {zone.flags:08X}",
        *(f"        {name}" for flag, name in _names("M_VM_").items() if zone.flags & flag),
        f"    Initial size = {zone.initial_size} pages",
        f"    Current size = {size // PAGELET} pages in {len(areas)} areas",
        f"    Extend size = {zone.extend_size} pages",
        f"    Page limit = {limit}",
        f"    Block size = {zone.quantum} bytes, aligned to {zone.quantum}",
        f"    {in_use} bytes are allocated, and {size - in_use} are not",
    ]
    if detail >= 2:
        lines += [f"    Area {start:08X} to {areas[start] - 1:08X}" for start in sorted(areas)]
    if detail >= 3:
        lines.append(f"**** ERROR -- {damage} ****" if damage else "    No damage was found")
    return lines
