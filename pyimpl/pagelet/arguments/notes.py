"""The layouts that a program has noted of the objects that its lists lead to.

shim/call/notes.c keeps them. They hold only for a list whose own layout word has the NOTED bit.
"""

from __future__ import annotations

from pagelet.host.shim.bridge import lib


def at(address: int) -> int:
    """Return the layout word of the object at an address, or 0 if it holds no `long`."""
    return int(lib.pagelet_noted(address))
