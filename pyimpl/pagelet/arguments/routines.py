"""The addresses of routines that a service will call."""

from __future__ import annotations

from pagelet.host.shim import caller


def routine(address: int, _layout: int) -> int:
    """Refuse a bad address now, rather than fault in some later service. 0 is no routine."""
    if address:
        caller.load(address, 1)
    return address
