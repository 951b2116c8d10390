"""The caller's memory. What it cannot reach raises SS$_ACCVIO, and never faults."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.shim.bridge import MEMORY, PROCESS
from pagelet.host.shim.direct import peek, peek_bytes, poke, probe

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

ALL_ONES: Final[int] = 0xFFFF_FFFF_FFFF_FFFF


def _violation(address: int, size: int, verb: str) -> Condition:
    return Condition(ss.ACCVIO, f"the {size} bytes at {address:#x} cannot be {verb}")


class _Stack:
    """The pages that hold the call's own frames. They need neither a probe nor a call into C."""

    start = 0
    end = 0


_STACK: Final = _Stack()


def begin_call(stack_start: int, stack_end: int) -> None:
    _STACK.start = stack_start
    _STACK.end = stack_end


def stack_pages() -> tuple[int, int]:
    return _STACK.start, _STACK.end


def _require(address: int, size: int, write: bool) -> None:
    if address >= _STACK.start and address + size <= _STACK.end:
        return
    if size and ((address | size) >> 57 or not probe(address, size, write)):
        raise _violation(address, size, "written" if write else "read")


def require_writable(address: int, size: int) -> None:
    _require(address, size, True)


def load(address: int, size: int) -> int:
    """Return an unsigned number of 1, 2, 4 or 8 bytes."""
    _require(address, size, False)
    return peek(address, size)


def load_address(address: int, size: int) -> int:
    """Return an address of 4 or 8 bytes. In the `vms` data model a short one never lies in P2."""
    value = load(address, size)
    if size == 4 and value >> 31 and PROCESS.is_vms_model:
        return value | 0xFFFFFFFF << 32
    return value


def store(address: int, size: int, value: int) -> None:
    """Write the low 1, 2, 4 or 8 bytes of a number."""
    _require(address, size, True)
    poke(address, size, value)


def read(address: int, size: int) -> bytes:
    _require(address, size, False)
    return peek_bytes(address, size)


def write(address: int, data: bytes) -> None:
    _require(address, len(data), True)
    MEMORY[address : address + len(data)] = data
