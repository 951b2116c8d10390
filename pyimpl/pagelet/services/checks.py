"""Rules that several families of services share."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import psl, ss, va
from pagelet.account import modes
from pagelet.memory.space.pages import (
    P1_START,
    P2_START,
    PAGE,
    PAGE_TABLE_SPAN,
    require_aligned,
    require_multiple,
    round_up,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.ranges import RangeOut
    from pagelet.memory.space.records import Region

_PROCESS_END = 1 << 47


def pages_of(inadr: tuple[int, int], retadr: RangeOut | None) -> tuple[int, int, bool]:
    """Widen a 32-bit range to whole pages, and tell whether it runs downward, as `retadr` will.

    A single page runs the way that its space grows.
    """
    first, second = inadr
    if (first | second) >> 32:
        raise Condition(ss.ARG_GTR_32_BITS, f"{max(inadr):#x} is not a 32-bit address")
    if (first | second) >= P2_START:
        raise Condition(ss.NOPRIV, f"{max(inadr):#x} is in system space")
    first &= -PAGE
    second &= -PAGE
    downward = first > second or first == second >= P1_START
    if retadr:
        retadr.downward = downward
    return (second, first + PAGE, True) if downward else (first, second + PAGE, False)


def require_flags(flags: int, allowed: int, status: int) -> None:
    if flags & ~allowed:
        raise Condition(status, f"flag bits {flags & ~allowed:#x} are not valid here")


def require_create_mode(region: Region) -> None:
    if modes.current() > region.create_mode:
        raise Condition(ss.IVACMODE, f"only an inner mode may add pages to region {region.id:#x}")


def require_mode(acmode: int) -> None:
    if acmode > psl.C_USER:
        raise Condition(ss.IVACMODE, f"{acmode} is not an access mode")


def require_section_length(length: int) -> None:
    if not length:
        raise Condition(ss.LEN_NOTPAGMULT, "a section cannot be empty")
    require_multiple(length)


def require_place(region: Region, start: int, expand: bool) -> None:
    """Check where a 64-bit service is to map a section. `expand` is SEC$M_EXPREG."""
    require_create_mode(region)
    if expand and start:
        raise Condition(ss.IVSECFLG, "SEC$M_EXPREG and a starting address exclude each other")
    require_aligned(start, PAGE_TABLE_SPAN if region.flags & va.M_SHARED_PTS else PAGE)


def rounded(start: int, length: int) -> tuple[int, int]:
    """Widen a 64-bit range to whole pages. One of no bytes stays empty."""
    if start + length > _PROCESS_END:
        raise Condition(ss.PAGNOTINREG, f"{length} bytes at {start:#x} are not process addresses")
    return start & -PAGE, round_up(start + length) if length else start & -PAGE
