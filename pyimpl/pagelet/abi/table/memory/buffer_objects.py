"""Buffer objects."""

from pagelet.abi import kinds as k
from pagelet.abi.constants import cbo
from pagelet.abi.table import Service

_HANDLE_TYPE = "struct _generic_64 *"
_HANDLE = k.Kind("handle, read", _HANDLE_TYPE, shape=k.QUADWORD_SHAPE, decoder="scalars.read_quad")
_HANDLE_OUT = k.Kind(
    "handle, written", _HANDLE_TYPE, shape=k.QUADWORD_SHAPE, decoder="scalars.quad_out", output=True
)
_FLAGS = k.flags(k.LONG, "CBO$M_", cbo.M_RETSVA | cbo.M_EXMAXLIM | cbo.M_SVA_32 | cbo.M_NOSVA)
_SUMMARY = "Lock writable pages in memory, and keep them from deletion, until $DELETE_BUFOBJ."
_LIMITS = "MAXBOBMEM applies to each process apart. CBO$M_RETSVA returns the process address."

SERVICES = (
    Service(
        "sys$create_bufobj",
        _SUMMARY,
        dict(
            inadr=k.INADR, retadr=k.RETADR, acmode=k.ACMODE, flags=_FLAGS, buffer_handle=_HANDLE_OUT
        ),
        conditions="NORMAL ACCVIO ARG_GTR_32_BITS BADPARAM EXBUFOBJLM INSFMEM NOBUFOBJID NOPRIV "
        "PAGNOTWRITE PAGOWNVIO PAGRDERR",
        limits=_LIMITS,
    ),
    Service(
        "sys$create_bufobj_64",
        _SUMMARY,
        dict(
            start_va_64=k.ADDRESS,
            length_64=k.BYTE_COUNT,
            acmode=k.ACMODE,
            flags=_FLAGS,
            return_va_64=k.RETURN_VA,
            return_length_64=k.BYTE_COUNT_OUT,
            buffer_handle_64=_HANDLE_OUT,
        ),
        conditions="NORMAL ACCVIO BADPARAM EXBUFOBJLM INSFMEM NOBUFOBJID NOPRIV PAGNOTINREG "
        "PAGNOTWRITE PAGOWNVIO PAGRDERR",
        limits=_LIMITS,
    ),
    Service(
        "sys$delete_bufobj",
        "Delete a buffer object. Its pages stay mapped.",
        dict(buffer_handle=_HANDLE),
        conditions="NORMAL ACCVIO BADPARAM INSFMEM NOPRIV",
    ),
)
