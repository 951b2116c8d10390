"""Where shim/call/trace.c tells of a routine that it serves itself."""

from __future__ import annotations

from pagelet import settings
from pagelet.abi.constants import ss
from pagelet.host.shim.bridge import lib


def begin(values: int, layouts: int, count: int, service: int, site: int) -> int:
    if settings.is_traced():
        from pagelet.dispatch.trace import calls

        calls.begin_native(values, layouts, count, service, site)
    else:
        lib.pagelet_trace.on = False  # the variable spells "off" in a way that C does not know
    return ss.NORMAL


def end(values: int, status: int) -> int:
    if lib.pagelet_trace.on:
        from pagelet.dispatch.trace import calls

        calls.end_native(values, status)
    return ss.NORMAL
