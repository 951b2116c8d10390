"""The calls into C that every service makes. Numbers count modulo 2**64.

In a compiled module, a call of one of these is a plain C call of its twin in shim/call/direct.h,
with no Python object made for an argument. Unlike cffi, the twins keep the interpreter lock.
mypyc finds the twin only if the call gives every argument, by position.

The commands import this module too, so it loads cffi only when one of its own functions runs.
"""

from __future__ import annotations

import errno
import sys
from _struct import pack
from _thread import _local

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Final

SCRATCH_SIZE: Final = 256
_MASK = (1 << 64) - 1

_loaded_bridge: Any = None
_this_thread = _local()


def _bridge() -> Any:
    global _loaded_bridge
    if _loaded_bridge is None:
        from pagelet.host.shim import bridge

        _loaded_bridge = bridge
    return _loaded_bridge


def syscall(
    number: int, a: int = 0, b: int = 0, c: int = 0, d: int = 0, e: int = 0, f: int = 0
) -> int:
    """Make a system call. A failure returns the negated error number."""
    result: int = _bridge().lib.pagelet_syscall(
        number, a & _MASK, b & _MASK, c & _MASK, d & _MASK, e & _MASK, f & _MASK
    )
    return result


def file_syscall(number: int, file: int, a: int, b: int) -> int:
    """Make a system call that changes no mapping, and repeat it if a signal interrupts it."""
    while (result := syscall(number, file, a, b)) == -errno.EINTR:
        pass
    return result


def path_syscall(number: int, path: str, argument: int) -> int:
    """Make a `file_syscall` on a path, which is encoded or refused as `posix` would do it."""
    text = path.encode(sys.getfilesystemencoding(), sys.getfilesystemencodeerrors())
    if b"\0" in text:
        raise ValueError("embedded null byte")
    return file_syscall(number, _bridge().start_of(text), argument, 0)


def probe(address: int, size: int, write: bool) -> bool:
    reached: bool = _bridge().lib.pagelet_probe(address & _MASK, size & _MASK, write)
    return reached


def peek(address: int, size: int) -> int:
    """Return an unsigned number of 1, 2, 4 or 8 bytes that are known to be readable."""
    return int.from_bytes(_bridge().MEMORY[address : address + size], "little")


def peek_bytes(address: int, size: int) -> bytes:
    data: bytes = _bridge().MEMORY[address : address + size].tobytes()
    return data


def poke(address: int, size: int, value: int) -> None:
    """Write the low 1, 2, 4 or 8 bytes of a number where it is known that they can go."""
    _bridge().MEMORY[address : address + size] = (value & _MASK).to_bytes(8, "little")[:size]


def mirror(count: int, a: int, b: int, c: int, d: int, e: int, f: int) -> bool:
    """Append the first `count` quadwords to the mirror's log, and tell whether they fitted."""
    fitted: bool = _bridge().lib.pagelet_mirror_append(pack("<6q", a, b, c, d, e, f), 8 * count)
    return fitted


def mirror_bytes(data: bytes) -> bool:
    fitted: bool = _bridge().lib.pagelet_mirror_append(data, len(data))
    return fitted


def scratch() -> int:
    """Return the address of SCRATCH_SIZE bytes for a system call's result. Read them at once."""
    if not hasattr(_this_thread, "scratch"):  # cffi lets other threads run during the call
        _this_thread.scratch = bytearray(SCRATCH_SIZE)
    address: int = _bridge().start_of(_this_thread.scratch)
    return address
