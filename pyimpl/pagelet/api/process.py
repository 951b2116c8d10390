"""The calling process, and waking others."""

from __future__ import annotations

from ctypes import c_uint64
from typing import Any

from pagelet import settings
from pagelet.api.calls import call, under_mutex, unsigned


def page_size() -> int:
    """Return the size of a page, in bytes."""
    return under_mutex(settings.page_size)


def address_space() -> dict[str, Any]:
    """Return this process's regions, ranges and quota use, as `pagelet show process --json`."""

    def look() -> dict[str, Any]:
        from pagelet.memory.space import snapshot

        return snapshot.take()

    return under_mutex(look)


def set_process_name(name: str) -> None:
    """$SETPRN."""
    call("sys$setprn", prcnam=name)


def wake(process: int | str | None = None) -> None:
    """$WAKE a process by its id or its name, or else this one."""
    if isinstance(process, str):
        call("sys$wake", prcnam=process)
    else:
        call("sys$wake", pidadr=c_uint64(unsigned("process", process or 0, 32)))


def hibernate() -> None:
    """$HIBER: sleep until this process is woken."""
    call("sys$hiber")
