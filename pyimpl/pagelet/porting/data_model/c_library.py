"""The parts of the C library that a program of the `vms` model sees with VMS's sizes.

All else in Linux's headers keeps its Linux layout.
"""

from __future__ import annotations

import re
from functools import cache

from pagelet.installation import VMS_LIBRARY

ADAPTOR = "pagelet$vms$"
"""What stands before the name of a function or variable in that of its adaptor."""

TIME_T = "__time_t"
NARROW_TYPES = {
    "size_t": "unsigned int",
    "ptrdiff_t": "int",
    "__ssize_t": "int",
    "__intptr_t": "int",
    "intptr_t": "int",
    "uintptr_t": "unsigned int",
    "__off_t": "int",
    TIME_T: "unsigned long",
    **dict.fromkeys(("__clock_t", "__suseconds_t", "__u_long", "ulong", "__caddr_t"), ""),
    **dict.fromkeys(("int_fast16_t", "int_fast32_t", "uint_fast16_t", "uint_fast32_t"), ""),
    **dict.fromkeys(("__sighandler_t", "__gnuc_va_list", "va_list"), ""),
}
"""With the type that each is on VMS, or nothing if the header's own words say it."""

NARROW_ALIASES = frozenset(
    ("ssize_t", "off_t", "time_t", "clock_t", "suseconds_t", "u_long", "caddr_t", "sig_t")
) | {"sighandler_t"}
"""These are narrow if the type that they stand for is."""

NARROW_STRUCTS = frozenset(("tm", "timeval", "timespec"))
"""Tags, or the typedef of a structure that has none. Each function that takes one is adapted."""

NARROW_VARIABLES = frozenset(("stdin", "stdout", "stderr", "optarg", "timezone"))
"""Their values fit in their low halves. Adapted variables are narrow too."""

HIGH_RESULTS = frozenset(("__errno_location", "__h_errno_location", "__res_state")) | {
    f"__ctype_{table}_loc" for table in ("b", "tolower", "toupper")
}
"""These return a thread's own data, which lies above 2 GB."""

ALLOCATORS = frozenset(("malloc", "calloc", "realloc"))
"""Under --pointer-size=64 stdlib.h makes them the 64-bit forms, whose pointers are long."""

LINUX_MACROS = {"__NO_INLINE__": "1", "_FORTIFY_SOURCE": None}
"""What Linux's headers see, so that they leave the library's work to the library."""

ARCHITECTURE_MACROS = (
    *("__x86_64__", "__amd64", "__amd64__", "__k8", "__k8__", "__tune_k8__", "__MMX__"),
    *("__SSE__", "__SSE2__", "__SSE_MATH__", "__SSE2_MATH__", "__FXSR__"),
)
"""Linux's headers need them, and a program that sees __ALPHA does not get them."""

_SIGNED, _UNSIGNED = "2147483647", "4294967295U"
PROGRAM_MACROS: dict[str, str | None] = {
    "__LP64__": None,
    "_LP64": None,
    **{f"__SIZEOF_{name}__": "4" for name in ("LONG", "POINTER", "SIZE_T", "PTRDIFF_T")},
    **{f"__{name}_WIDTH__": "32" for name in ("LONG", "POINTER", "SIZE", "PTRDIFF", "INTPTR")},
    **dict.fromkeys(("__UINTPTR_WIDTH__", "__WORDSIZE", "LONG_BIT"), "32"),
    "__LONG_MAX__": f"{_SIGNED}L",
    **dict.fromkeys(("__PTRDIFF_MAX__", "__INTPTR_MAX__", "PTRDIFF_MAX", "INTPTR_MAX"), _SIGNED),
    **dict.fromkeys(("INT_FAST16_MAX", "INT_FAST32_MAX"), _SIGNED),
    **dict.fromkeys(("PTRDIFF_MIN", "INTPTR_MIN"), f"(-{_SIGNED} - 1)"),
    **dict.fromkeys(("INT_FAST16_MIN", "INT_FAST32_MIN"), f"(-{_SIGNED} - 1)"),
    **dict.fromkeys(("__SIZE_MAX__", "__UINTPTR_MAX__", "SIZE_MAX", "UINTPTR_MAX"), _UNSIGNED),
    **dict.fromkeys(("UINT_FAST16_MAX", "UINT_FAST32_MAX"), _UNSIGNED),
    **dict.fromkeys(("__SIZE_TYPE__", "__UINTPTR_TYPE__"), "unsigned int"),
    **dict.fromkeys(("__PTRDIFF_TYPE__", "__INTPTR_TYPE__"), "int"),
    **dict.fromkeys(("__INT64_TYPE__", "__INTMAX_TYPE__"), "long long"),
    **dict.fromkeys(("__UINT64_TYPE__", "__UINTMAX_TYPE__"), "unsigned long long"),
    **{f"{name}_C(n)": "n##LL" for name in ("__INT64", "INT64", "INTMAX")},
    **{f"{name}_C(n)": "n##ULL" for name in ("__UINT64", "UINT64", "UINTMAX")},
    "__PRI64_PREFIX": '"ll"',
    "__PRIPTR_PREFIX": "",
    "__FD_MASK(d)": "((__fd_mask)(1ULL << ((d) % __NFDBITS)))",
}
"""What the program sees in place of each that Linux's headers define. None hides it."""


@cache
def adapted() -> frozenset[str]:
    """Return the symbols that have adaptors."""
    pattern = re.escape(ADAPTOR.encode()) + rb"(\w+)\0"
    return frozenset(name.decode() for name in re.findall(pattern, VMS_LIBRARY.read_bytes()))
