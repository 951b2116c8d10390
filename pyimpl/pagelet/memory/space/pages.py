"""The page size, and the fixed bounds of the address space."""

from __future__ import annotations

from pagelet import settings
from pagelet.abi.constants import va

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
