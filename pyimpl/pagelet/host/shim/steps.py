"""Steps: C routines that a service has the shim call outside the service mutex.

A service that calls the program back, waits or exits is a generator. It yields a `Call` and is sent
the routine's 64-bit result. Other calls, of any thread, may run in between. If the routine never
returns because of a longjmp, an exception or the thread's end, the generator is closed, so its
`finally` clauses run.
"""

from __future__ import annotations

from pagelet.host.shim.bridge import ffi, lib

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Generator
    from typing import TypeVar

    _Result = TypeVar("_Result")
    Steps = Generator["Call", int, _Result]


class Call:
    """A request to call the routine at an address."""

    __slots__ = ("arguments", "routine")

    def __init__(self, routine: int, *arguments: int) -> None:
        self.routine = routine
        self.arguments = arguments


def address_of(name: str) -> int:
    """Return the address of a function that the extension module declares."""
    return int(ffi.cast("uintptr_t", ffi.addressof(lib, name)))


on_return: list[Callable[[], Steps[object]]] = []
"""Steps to take, once, when the service in progress is about to return."""


def before_each(work: Steps[_Result], action: Callable[[], None]) -> Steps[_Result]:
    """Take some steps, and do something before each of them."""
    try:
        step = next(work)
        while True:
            action()
            step = work.send((yield step))
    except StopIteration as end:
        result: _Result = end.value
        return result
    finally:
        work.close()
