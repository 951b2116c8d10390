"""Times by reference, which programs hold as one 64-bit integer or as two longwords."""

from __future__ import annotations

from pagelet.arguments.cells import read_pair


def read_time(address: int, layout: int) -> int:
    """Return a time with its sign: a delta is negative."""
    value = read_pair(address, layout)
    return value - (value >> 63 << 64)
