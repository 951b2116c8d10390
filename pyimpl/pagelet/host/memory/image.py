"""Where the loader and the C library put the main program's segments and heap."""

from __future__ import annotations

from _struct import iter_unpack

from pagelet.host.memory import mapping
from pagelet.host.shim import caller
from pagelet.host.shim.bridge import ffi, lib

AT_PHDR, _AT_PHNUM = 3, 5
PT_LOAD, _PT_PHDR, _PT_GNU_RELRO = 1, 6, 0x6474E552
_PF_X, _PF_W = 1, 2
_HEADER_SIZE = 56


def program_headers(table: int, count: int) -> list[tuple[int, ...]]:
    """Return the kind, flags, start and size that each entry of an ELF table gives."""
    return list(iter_unpack("II8xQ16xQ8x", caller.read(table, count * _HEADER_SIZE)))


def fixed_segments() -> list[tuple[int, int, int]]:
    """Return (start, end, access) of each segment, in order; none if the program is a PIE."""
    table = lib.getauxval(AT_PHDR)
    headers = program_headers(table, lib.getauxval(_AT_PHNUM))
    if not any(kind == _PT_PHDR and start == table for kind, _, start, _ in headers):
        return []
    relocated = [start + size for kind, _, start, size in headers if kind == _PT_GNU_RELRO]
    sealed_until = max(relocated, default=0) & -mapping.HOST_PAGE
    segments = []
    for kind, flags, start, size in headers:
        if kind != PT_LOAD or not size:
            continue
        end = start + size
        access = mapping.READ | (mapping.EXECUTE if flags & _PF_X else 0)
        if flags & _PF_W and start < sealed_until:
            segments.append((start, min(end, sealed_until), access))
            start = sealed_until
        if start < end:
            segments.append((start, end, access | (mapping.WRITE if flags & _PF_W else 0)))
    return segments


def heap_break() -> int:
    """Return the end of the C library's heap."""
    return int(ffi.cast("uintptr_t", lib.sbrk(0)))
