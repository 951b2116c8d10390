"""An ordinary Python program that calls the services through ctypes. argv[1] is the library."""

import ctypes
import mmap
import sys
from concurrent.futures import ThreadPoolExecutor
from ctypes import byref, c_uint32, c_uint64

NORMAL, ACCVIO, P2, PAGE = 1, 12, 2, 8192
library = ctypes.CDLL(sys.argv[1])

# A range is two 32-bit words.
retadr = (c_uint32 * 3)(0, 0, 7)
assert library["sys$expreg"](17, retadr, 0, 0) == NORMAL
assert (retadr[1] - retadr[0] + 1, retadr[2]) == (2 * PAGE, 7)
ctypes.memmove(retadr[0], b"low", 3)
assert ctypes.string_at(retadr[0], 4) == b"low\0"
assert library["SYS$DELTVA"](retadr, None, 0) == NORMAL
assert library["sys$expreg"](1, c_uint64(8), 0, 0) == ACCVIO


def new_page(_):
    va, length = c_uint64(), c_uint64()
    arguments = byref(c_uint64(P2)), c_uint64(PAGE), 0, 0, byref(va), byref(length)
    assert (library["SYS$EXPREG_64"](*arguments), length.value) == (NORMAL, PAGE)
    ctypes.memset(va.value, 1, PAGE)
    return va.value


with ThreadPoolExecutor(4) as pool:
    assert sorted(pool.map(new_page, range(100))) == [2**31 + PAGE * n for n in range(100)]

# The host's image may lie in P0. No request takes it, or any other of the host's mappings.
own = mmap.mmap(-1, PAGE)
own[:4] = b"mine"
for ends in (0x10000, 0x7FFFFFFF), (0x7FFFFFFF, 0x10000):
    library["sys$deltva"]((c_uint32 * 2)(*ends), None, 0)
    library["sys$cretva"]((c_uint32 * 2)(*ends), None, 0)
assert own[:4] == b"mine"
print("passed")
