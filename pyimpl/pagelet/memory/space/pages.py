"""The page size, whole pages, and the fixed bounds of the address space."""

from __future__ import annotations

from pagelet import settings
from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss, va

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

PAGE: Final = settings.page_size()
PAGELET: Final = va.C_PAGELET_SIZE
PAGE_TABLE_SPAN: Final = PAGE * (PAGE // 8)
"""The bytes that one page of page table entries maps."""

P1_START: Final = va.M_P1
P2_START: Final = va.M_SYSTEM
P2_END: Final = 1 << 43
"""8 TiB: far below where Linux puts libraries, stacks and a PIE."""


def round_down(value: int, unit: int = PAGE) -> int:
    return value & -unit


def round_up(value: int, unit: int = PAGE) -> int:
    return (value + unit - 1) & -unit


def require_aligned(address: int, unit: int = PAGE) -> None:
    if address % unit:
        raise Condition(ss.VA_NOTPAGALGN, f"address {address:#x} is not aligned to {_name(unit)}")


def require_multiple(length: int, unit: int = PAGE) -> None:
    if length % unit:
        raise Condition(ss.LEN_NOTPAGMULT, f"length {length} is not a multiple of {_name(unit)}")


def _name(unit: int) -> str:
    return f"the {unit}-byte page" if unit == PAGE else f"the {unit} bytes of a page table page"
