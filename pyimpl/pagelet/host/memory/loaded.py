"""The program and the shared libraries that the loader has mapped."""

from __future__ import annotations

from pagelet.host.memory import image, mapping
from pagelet.host.shim import caller
from pagelet.host.shim.bridge import ffi, lib

_E_PHOFF, _E_PHNUM = 32, 56


def base_of(address: int) -> int:
    """Return the lowest address of the image that holds an address, or 0 if none does."""
    space = bytearray(ffi.sizeof("Dl_info"))  # ffi.new would use the program's heap
    found = ffi.from_buffer("Dl_info *", space)
    if not lib.dladdr(ffi.cast("void *", address), found):
        return 0
    return int(ffi.cast("uintptr_t", found.dli_fbase))


def main_base() -> int:
    return base_of(lib.getauxval(image.AT_PHDR))


def segments(base: int) -> list[tuple[int, int]]:
    """Return the range of each segment of an image, in order."""
    table = base + caller.load(base + _E_PHOFF, 8)
    headers = image.program_headers(table, caller.load(base + _E_PHNUM, 2))
    loads = [(start, size) for kind, _, start, size in headers if kind == image.PT_LOAD and size]
    shift = base - (loads[0][0] & -mapping.HOST_PAGE)
    return [(start + shift, start + shift + size) for start, size in loads]
