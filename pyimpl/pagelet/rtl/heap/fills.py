"""Filling a zone's blocks with zeros or ones, and noticing a write to one that was freed."""

from __future__ import annotations

from pagelet.abi.constants import lib
from pagelet.host.shim import caller
from pagelet.rtl.heap.ranges import Ranges

ON_GET = lib.M_VM_GET_FILL0 | lib.M_VM_GET_FILL1
ON_FREE = lib.M_VM_FREE_FILL0 | lib.M_VM_FREE_FILL1
_ZEROS = lib.M_VM_GET_FILL0 | lib.M_VM_FREE_FILL0
_PIECE = 1 << 20


def _byte(flags: int) -> bytes:
    return b"\0" if flags & _ZEROS else b"\xff"


def _pieces(start: int, end: int) -> list[tuple[int, int]]:
    return [(at, min(_PIECE, end - at)) for at in range(start, end, _PIECE)]


def fill(start: int, end: int, flags: int) -> None:
    """Fill as a zone's ON_GET or ON_FREE flags say."""
    for address, size in _pieces(start, end):
        caller.write(address, _byte(flags) * size)


def first_change(filled: Ranges, flags: int) -> int:
    """Return the first address that no longer holds its fill, or 0."""
    for start, end in filled.all():
        for address, size in _pieces(start, end):
            if rest := caller.read(address, size).lstrip(_byte(flags)):
                return address + size - len(rest)
    return 0
