"""The calls into C that every service makes. Numbers count modulo 2**64.

In a compiled module, a call of one of these is a plain C call of its twin in shim/call/direct.h,
with no Python object made for an argument. Unlike cffi, the twins keep the interpreter lock.
"""

from __future__ import annotations

from _struct import pack

from pagelet.host.shim.bridge import ffi, lib

_MASK = (1 << 64) - 1

MEMORY = memoryview(ffi.buffer(ffi.cast("char *", 0), 1 << 57))
"""Every address that a process can have."""


def syscall(number: int, a: int, b: int, c: int, d: int, e: int, f: int) -> int:
    """Make a system call. A failure returns the negated error number."""
    result: int = lib.pagelet_syscall(
        number, a & _MASK, b & _MASK, c & _MASK, d & _MASK, e & _MASK, f & _MASK
    )
    return result


def probe(address: int, size: int, write: bool) -> bool:
    reached: bool = lib.pagelet_probe(address & _MASK, size & _MASK, write)
    return reached


def peek(address: int, size: int) -> int:
    """Return an unsigned number of 1, 2, 4 or 8 bytes that are known to be readable."""
    return int.from_bytes(MEMORY[address : address + size], "little")


def peek_bytes(address: int, size: int) -> bytes:
    return MEMORY[address : address + size].tobytes()


def poke(address: int, size: int, value: int) -> None:
    """Write the low 1, 2, 4 or 8 bytes of a number where it is known that they can go."""
    MEMORY[address : address + size] = (value & _MASK).to_bytes(8, "little")[:size]


def mirror(count: int, a: int, b: int, c: int, d: int, e: int, f: int) -> bool:
    """Append the first `count` quadwords to the mirror's log, and tell whether they fitted."""
    fitted: bool = lib.pagelet_mirror_append(pack("<6q", a, b, c, d, e, f), 8 * count)
    return fitted


def mirror_bytes(data: bytes) -> bool:
    fitted: bool = lib.pagelet_mirror_append(data, len(data))
    return fitted


def scratch() -> int:
    """Return the address of 256 bytes for a system call's result. Interpreted code gets 0.

    Only compiled code can be sure that no other thread runs before it has read them.
    """
    return 0


def c_string(text: str) -> int:
    """Return where a text lies as a C string, or 0. Only compiled code can tell, and for ASCII."""
    return 0
