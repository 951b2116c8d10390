"""The names of DEC C's library functions and built-ins that other systems may lack.

A name here is reported only if the linker cannot find it, so the list may hold too many.
"""

from __future__ import annotations

import re

_FUNCTIONS = """
    atoq cfree delete fgetname fwait getclock gethostaddr getname gsignal hostalias isapipe l64a_r
    lwait qabs qdiv sigmask sigstack sigvec ssignal stime ftime getipnodebyaddr getipnodebyname
    freehostent encrypt setkey socket_fd va_count va_start_1 wclrattr wsetattr winsstr mvwinsstr
    cmul cdiv sincosd sinhcosh asm fasm dasm
"""
_MATHEMATICS = "acosd asind atand atand2 cosd cot cotd fp_class nint sind tand unordered"
_VAX_BUILT_INS = """
    ADAWI BBCCI BBSSI FFC FFS HALT INSQHI INSQTI INSQUE LDPCTX LOCC MFPR MOVC3 MOVC5 MOVPSL MTPR
    PROBER PROBEW READ_GPR REMQHI REMQTI REMQUE SCANC SCSVPCTX SKPC SPANC WRITE_GPR
"""
_NAMES = frozenset(
    (
        *_FUNCTIONS.split(),
        *(name + suffix for name in _MATHEMATICS.split() for suffix in ("", "f", "l")),
        *(f"_{name}" for name in _VAX_BUILT_INS.split()),
    )
)
_FAMILIES = re.compile(
    r"__[A-Z][A-Z0-9_]+[a-z]?"  # the built-ins of Alpha and Itanium
    r"|_(?:popcnt|poppar|leadz|trailz|Interlocked\w+)"
    r"|__(?:[gs]et(?:Ind)?Reg|break2?|dsrlz|fc|flushrs|fwb|invalat?|isrlz|itc[di]|itr[di]|loadrs)"
    r"|__(?:probe[rw]|ptc[egl]a?|ptr[di]|[rs][su]m|synci|tak|thash|tpa|ttag)"
    r"|_[a-z][a-z_]+(?:32|64)"  # a function's forms for each pointer size
    r"|pthread_\w+_np|pthread_(?:attr|condattr|mutexattr)_(?:create|delete)"  # DECthreads
    r"|pthread_(?:keycreate|yield|set(?:async)?cancel|(?:attr_)?[gs]et(?:prio|sched(?:uler)?))"
    r"|(?:tis|cma|exc)_[a-z_]+"
)


def has(name: str) -> bool:
    """Whether VMS's C compiler or its libraries define a function."""
    return name in _NAMES or bool(_FAMILIES.fullmatch(name))
