"""Work that the Python interface has done under the service mutex."""

from __future__ import annotations

from _thread import get_ident
from collections.abc import Callable

from pagelet.abi.constants import ss

work: dict[int, list[Callable[[], None]]] = {}
"""A stack for each thread, because a finaliser can interrupt one request with another."""


def run(has_work: int) -> int:
    if has_work:
        work[get_ident()][-1]()
    return ss.NORMAL
