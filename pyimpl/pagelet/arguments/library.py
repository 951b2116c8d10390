"""Checks that the run-time library's routines make, and the system services do not."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import dsc, lib
from pagelet.arguments import descriptors
from pagelet.host.shim import caller
from pagelet.host.shim.bridge import CURRENT_CALL

_CLASS_OFFSET = 3


def require_count(fewest: int, most: int) -> None:
    if not fewest <= CURRENT_CALL.count <= most:
        reason = f"it takes {fewest} to {most} arguments, not {CURRENT_CALL.count}"
        raise Condition(lib.WRONUMARG, reason)


def read_text(address: int, layout: int) -> str:
    """Read a string whose descriptor must have a class that exists."""
    kind = caller.load(address + _CLASS_OFFSET, 1)
    if dsc.K_CLASS_UBSB < kind != dsc.K_CLASS_BFA:
        raise Condition(lib.INVSTRDES, f"there is no descriptor class {kind}")
    return descriptors.read_text(address, layout)
