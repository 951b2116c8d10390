"""Access modes. A lower number is an inner, more privileged mode."""

from __future__ import annotations

from _thread import get_ident

from pagelet.abi.constants import psl

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

inner_threads: Final[dict[int, int]] = {}
"""The mode of each thread that is not in user mode."""
_USER: Final[int] = psl.C_USER


def current() -> int:
    """Return the caller's mode."""
    return inner_threads.get(get_ident(), _USER) if inner_threads else _USER


def effective(acmode: int) -> int:
    """Return the mode that a service acts in: the outer of `acmode` and the caller's."""
    acmode &= 3
    caller = current()
    return acmode if acmode > caller else caller


def processor_status() -> int:
    """Return an Alpha's PS, with the caller's mode as both the current and the previous one."""
    return current() << psl.V_CURMOD | current() << psl.V_PRVMOD
