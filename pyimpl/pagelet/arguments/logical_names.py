"""The names that the logical name services cannot do without."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.arguments import descriptors


def read_name(address: int, layout: int) -> str:
    """Leaving one out is a bad parameter to these services, and no access violation."""
    if not address:
        raise Condition(ss.BADPARAM, "the table name or the logical name is left out")
    return descriptors.read_text(address, layout)
