"""The layouts that a program has noted of the objects that its lists lead to.

shim/call/notes.c keeps them. They hold only for a list whose own layout word has the NOTED bit.
"""

from __future__ import annotations

from pagelet.host.shim.bridge import CURRENT_CALL
from pagelet.host.shim.direct import peek

_BITS = 12


def at(address: int) -> int:
    """Return the layout word of the object at an address, or 0 if it holds no `long`."""
    found: int = CURRENT_CALL.layouts[len(CURRENT_CALL.layouts) - 1]
    for shift in range(4 * _BITS, -1, -_BITS):
        if found:
            found = peek(found + 8 * ((address >> shift) % (1 << _BITS)), 8)
    return found
