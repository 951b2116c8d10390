"""What a service does when another process has something that it needs.

It must not wait under the service mutex, and most code that could meet a holder cannot take steps.
So that code raises `Busy`, and `retries` runs the service again after the wait. Work that is past
its point of no return is put off instead, until the service is about to return.
docs/internals/lock-order.md has the rules. The commands, which have no service mutex, just sleep.
"""

from __future__ import annotations

import posix
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# These three are the call's that has the service mutex. It leaves none of them to another.
waited: dict[object, float] = {}
"""The seconds that it has waited, by what for."""
in_hand: dict[object, int] = {}
"""The descriptors of the folders that are locked for it."""
put_off: list[Callable[[], object]] = []
"""What it must do before it returns."""


class Busy(Exception):
    """Nothing has been done that may not be done again. It never becomes a status."""

    def __init__(self, key: object, seconds: float, is_over: Callable[[], object]) -> None:
        self.key = key
        self.seconds = seconds
        self.is_over = is_over


def wait_for(
    holds: Callable[[], object],
    key: object,
    seconds: float,
    is_over: Callable[[], object] | None = None,
) -> bool:
    """Tell whether a condition holds within a time. In a service, to wait is to raise `Busy`.

    `key` names what is waited for. The service is run again when `is_over`, which must need nothing
    that the exception closes, or by default after a moment.
    """
    if holds():
        return True
    import time

    if is_in_service():
        if waited.get(key, 0) >= seconds:
            return False
        soonest = time.monotonic() + _moment()
        raise Busy(key, seconds, is_over or (lambda: time.monotonic() >= soonest))
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        time.sleep(_moment())
        if holds():
            return True
    return False


def soon(action: Callable[..., object], *arguments: object) -> None:
    """Do something now, or put it off if it would have to wait. It may raise only `Busy`."""
    try:
        action(*arguments)
    except Busy:
        put_off.append(lambda: action(*arguments))


def is_in_service() -> bool:
    bridge = sys.modules.get("pagelet.host.shim.bridge")
    return bool(bridge and bridge.lib.pagelet_is_in_service())


def _moment() -> float:
    """Return up to 3.2 ms at random, so that processes that have met do not meet again."""
    return (1 + posix.urandom(1)[0] % 32) * 0.0001
