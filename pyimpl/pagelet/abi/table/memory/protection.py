"""Page protection and access modes."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service

_ARGUMENTS_64 = k.Kind("count and arguments, in quadwords", "void *", shape=k.FIXED_SHAPE)
_PROTECTION = k.code(k.LONG, "PRT$C_")
_ONE_STACK = "Every mode runs on the calling thread's stack, so this changes only the record."

SERVICES = (
    Service(
        "sys$setprt",
        "Give pages a PRT$C_ protection, and return the former one of the last page.",
        dict(
            inadr=k.INADR,
            retadr=k.RETADR,
            acmode=k.ACMODE,
            prot=_PROTECTION,
            prvprt=k.optional(k.code(k.BYTE_OUT, "PRT$C_")),
        ),
        conditions="NORMAL ACCVIO ARG_GTR_32_BITS EXQUOTA INSFMEM IVPROTECT LENVIO NOPRIV "
        "PAGOWNVIO VA_IN_USE",
    ),
    Service(
        "sys$setprt_64",
        "Give every page that a range touches a PRT$C_ protection, and return the former one of "
        "the last page.",
        dict(
            start_va_64=k.ADDRESS,
            length_64=k.BYTE_COUNT,
            acmode=k.ACMODE,
            prot=_PROTECTION,
            return_va_64=k.RETURN_VA,
            return_length_64=k.BYTE_COUNT_OUT,
            return_prot_64=k.optional(k.code(k.LONG_OUT, "PRT$C_")),
        ),
        conditions="NORMAL ACCVIO EXPGFLQUOTA INSFMEM IVPROTECT NOSUCHPAG PAGNOTINREG PAGOWNVIO "
        "PAGTYPVIO VA_IN_USE",
    ),
    Service(
        "sys$cmkrnl",
        "Call a routine in kernel mode, and return what it returns.",
        dict(routin=k.ROUTINE, arglst=k.optional(k.BLOCK)),
        conditions="ACCVIO INSFMEM NOPRIV",
    ),
    Service(
        "sys$cmexec",
        "Call a routine in executive mode, and return what it returns.",
        dict(routin=k.ROUTINE, arglst=k.optional(k.BLOCK)),
        conditions="ACCVIO INSFMEM NOPRIV",
    ),
    Service(
        "sys$cmkrnl_64",
        "Call a routine in kernel mode with 64-bit arguments, and return what it returns.",
        dict(routin_64=k.ROUTINE, arglst_64=_ARGUMENTS_64),
        conditions="ACCVIO BADPARAM INSFMEM NOCMKRNL",
    ),
    Service(
        "sys$cmexec_64",
        "Call a routine in executive mode with 64-bit arguments, and return what it returns.",
        dict(routin_64=k.ROUTINE, arglst_64=_ARGUMENTS_64),
        conditions="ACCVIO BADPARAM INSFMEM NOCMEXEC",
    ),
    Service(
        "sys$adjstk",
        "Move the stack pointer of an outer mode, and return it.",
        dict(acmode=k.ACMODE, adjust=k.SIGNED_WORD, newadr=k.ADDRESS_OUT),
        conditions="NORMAL ACCVIO NOPRIV",
        limits=_ONE_STACK,
    ),
    Service(
        "sys$setstk",
        "Set the stack limits of an inner mode, and return the former ones.",
        dict(inadr=k.INADR, retadr=k.RETADR, acmode=k.ACMODE),
        conditions="NORMAL ACCVIO",
        limits=_ONE_STACK,
    ),
)
