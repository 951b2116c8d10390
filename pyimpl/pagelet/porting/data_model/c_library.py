"""The parts of the C library that a program of the `vms` model sees with VMS's sizes.

All else in Linux's headers keeps its Linux layout.
"""

from __future__ import annotations

import re
from functools import cache

from pagelet.installation import VMS_LIBRARY

ADAPTOR = "pagelet$vms$"
"""What stands before the name of a function or variable in that of its adaptor."""
MISSING = "pagelet$not_in_the_vms_data_model$"
"""The same for one that is refused. Nothing defines such a name, so the link fails."""

TIME_T, FILE_OFFSET = "__time_t", "__off_t"
NARROW_TYPES = {
    "size_t": "unsigned int",
    "ptrdiff_t": "int",
    "__ssize_t": "int",
    "__intptr_t": "int",
    "intptr_t": "int",
    "uintptr_t": "unsigned int",
    FILE_OFFSET: "int",
    TIME_T: "unsigned long",
    **dict.fromkeys(("__clock_t", "__suseconds_t", "__u_long", "ulong", "__caddr_t"), ""),
    **dict.fromkeys(("__syscall_slong_t", "__syscall_ulong_t", "__size_t"), ""),
    **dict.fromkeys(("__ftw_func_t", "__ftw64_func_t", "__nftw_func_t", "__nftw64_func_t"), ""),
    **dict.fromkeys(("int_fast16_t", "int_fast32_t"), "int"),
    **dict.fromkeys(("uint_fast16_t", "uint_fast32_t"), "unsigned int"),
    **{f"atomic_{name}": "" for name in ("long", "ulong", "size_t", "ptrdiff_t")},
    **{f"atomic_{u}int{kind}_t": "" for u in ("", "u") for kind in ("ptr", "_fast16", "_fast32")},
    **dict.fromkeys(("__sighandler_t", "__gnuc_va_list", "va_list"), ""),
}
"""With the type that each is on VMS, or nothing if the header's own words say it."""

NARROW_ALIASES = frozenset(
    ("ssize_t", "off_t", "time_t", "clock_t", "suseconds_t", "u_long", "caddr_t", "sig_t")
) | {"sighandler_t"}
"""These are narrow if the type that they stand for is."""

NARROW_STRUCTS = frozenset(
    (
        *("tm", "timeval", "timespec", "timeb", "itimerval", "itimerspec", "tms", "rusage"),
        *("stat", "stat64", "utimbuf", "glob_t", "glob64_t", "iovec", "msghdr", "msgbuf"),
        *("hostent", "netent", "servent", "protoent", "group", "qelem", "ldiv_t"),
    )
)
"""Tags, or the typedef of a structure that has none. Each function that takes one is adapted."""

LARGE_STAT = "stat64"
"""Its FILE_OFFSET has 64 bits, as has every one in a program with large files."""

NARROW_VARIABLES = frozenset(("stdin", "stdout", "stderr", "optarg", "timezone")) | {
    f"program_invocation_{kind}" for kind in ("name", "short_name")
}
"""Their values fit in their low halves. Adapted variables are narrow too."""

HIGH_RESULTS = frozenset(("__errno_location", "__h_errno_location", "__res_state")) | {
    f"__ctype_{table}_loc" for table in ("b", "tolower", "toupper")
}
"""These return a thread's own data, which lies above 2 GB."""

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
    "CMSG_ALIGN(n)": "(((n) + 7U) & ~7U)",
    "CLOCKS_PER_SEC": "((__clock_t)100)",
    "BLKBSZGET": "_IOR(0x12, 112, long long)",
    "BLKBSZSET": "_IOW(0x12, 113, long long)",
    "BLKGETSIZE64": "_IOR(0x12, 114, long long)",
    # Linux stores its own `long`, `size_t` or time for these requests of `ioctl`.
    **dict.fromkeys(("BLKGETSIZE", "BLKRAGET", "BLKFRAGET", "SIOCGSTAMP", "SIOCGSTAMPNS")),
}
"""What the program sees in place of each that Linux's headers define. None hides it."""

_FLOATS = ("f32", "f64", "f32x", "f64x", "f128")
REFUSED = frozenset(
    """
    __environ __tzname __argp_error __argp_failure __argp_parse __argz_create __argz_extract adjtime
    aio_suspend aio_suspend64 argp_error argp_failure argp_parse argz_add argz_add_sep argz_append
    argz_create argz_create_sep argz_delete argz_extract argz_insert argz_replace backtrace
    backtrace_symbols backtrace_symbols_fd dladdr1 dlinfo dlmopen dlvsym dn_comp envz_add envz_merge
    envz_remove envz_strip epoll_pwait2 execveat fgetgrent_r fgetpwent_r fgetsgent_r fgetspent_r
    fopencookie fts_open fts64_open futimesat gai_suspend getaddrinfo_a getaliasbyname_r
    getaliasent_r getdate_r getdirentries getgrent_r gethostent_r getnetent_r getnetgrent
    getnetgrent_r getprotoent_r getpwent_r getrpcbyname_r getrpcbynumber_r getrpcent_r getservent_r
    getsgent_r getsgnam_r getspent_r getspnam_r getutent_r getutid_r getutline_r inet6_opt_append
    inet6_opt_find inet6_opt_next inet6_option_find inet6_option_init inet6_option_next jrand48_r
    lio_listio lio_listio64 lrand48_r mrand48_r nrand48_r ns_name_compress ns_name_pack
    ns_name_rollback ns_name_skip ns_parse_ttl obstack_printf obstack_vprintf _obstack_begin
    _obstack_begin_1 open_wmemstream preadv2 preadv64v2 printf_size process_madvise process_vm_readv
    process_vm_writev pthread_attr_getstackaddr pthread_attr_setsigmask_np pthread_clockjoin_np
    ptrace putgrent pwritev2 pwritev64v2 rcmd rcmd_af recvmmsg register_printf_function
    register_printf_specifier rexec rexec_af sendmmsg sgetsgent_r sgetspent_r sprofil
    timespec_getres vmsplice
    """.split()  # noqa: SIM905
) | {f"{kind}to{size}{end}" for kind in ("str", "wcs") for size in _FLOATS for end in ("", "_l")}
"""These would meet memory of the wrong width, and have no adaptor."""


@cache
def renamed() -> dict[str, str]:
    """Return the name that a program uses in place of each symbol that is adapted or refused."""
    return {name: MISSING + name for name in REFUSED} | {name: ADAPTOR + name for name in adapted()}


@cache
def adapted() -> frozenset[str]:
    """Return the symbols that have adaptors."""
    pattern = re.escape(ADAPTOR.encode()) + rb"(\w+)\0"
    return frozenset(name.decode() for name in re.findall(pattern, VMS_LIBRARY.read_bytes()))
