"""The longwords by which a program knows what a routine keeps for it."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Container

_FIRST = 1 << 30  # far from the small numbers that a stray longword is likely to hold
_count = 0


def new(in_use: Container[int | None]) -> int:
    """Return a handle. One that has been freed does not come back for a billion calls."""
    global _count
    while True:
        _count = (_count + 1) % _FIRST
        if _FIRST + _count not in in_use:
            return _FIRST + _count
