"""Longwords that threads change atomically and sleep on. They may lie in shared memory."""

from __future__ import annotations

from pagelet.host.shim import steps
from pagelet.host.shim.bridge import ffi, lib

_SLEEP = steps.address_of("pagelet_sleep")


class Word:
    """Thirty-two bits."""

    __slots__ = ("address",)

    def __init__(self, address: int) -> None:
        self.address = address

    def read(self) -> int:
        return int(ffi.cast("uint32_t *", self.address)[0])

    def set_bits(self, mask: int) -> int:
        """Return the word as it was."""
        return int(lib.pagelet_set_bits(self.address, mask))

    def clear_bits(self, mask: int) -> int:
        """Return the word as it was."""
        return int(lib.pagelet_clear_bits(self.address, mask))


class Wakeup(Word):
    """A count of notifications. Read it, test what you wait for, then sleep, and none is missed."""

    __slots__ = ()

    def notify(self) -> None:
        lib.pagelet_notify(self.address)

    def sleep(self, seen: int, deadline: int) -> steps.Call:
        """Return the step that sleeps while the count is `seen`. Only `waiting` takes it."""
        return steps.Call(_SLEEP, self.address, seen, deadline)


def _own(*field: str | int) -> int:
    return int(ffi.cast("uintptr_t", ffi.addressof(lib.pagelet_events, *field)))


LOCAL_CLUSTERS = Word(_own("clusters", 0)), Word(_own("clusters", 1))
PROCESS_WAKEUP = Wakeup(_own("wakeup"))
