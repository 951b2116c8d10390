"""Writing sections to their files."""

from pagelet.abi import kinds as k
from pagelet.abi.constants import updflg
from pagelet.abi.notations import AS_NUMBER
from pagelet.abi.table import Service

_SUMMARY = (
    "Write the modified pages of the file sections in a range, and return when they are on disk."
)
_CONDITIONS = (
    "NORMAL NOTMODIFIED ACCONFLICT ACCVIO DEVICEFULL DRVERR ENDOFFILE ILLEFC IVSECFLG PAGOWNVIO "
    "UNASEFC "
)


def _flags(kind: k.Kind) -> k.Kind:
    return k.flags(kind, "UPDFLG$M_", updflg.M_WRT_MODIFIED, style=AS_NUMBER)


SERVICES = (
    *(
        Service(
            name,
            _SUMMARY,
            dict(
                inadr=k.INADR,
                retadr=k.RETADR,
                acmode=k.ACMODE,
                updflg=_flags(k.BYTE),
                efn=k.EFN,
                iosb=k.IOSB_OUT,
                astadr=k.optional(k.ROUTINE),
                astprm=k.QUAD,
            ),
            conditions=_CONDITIONS + "ARG_GTR_32_BITS EXQUOTA NOPRIV",
        )
        for name in ("sys$updsec", "sys$updsecw")
    ),
    *(
        Service(
            name,
            _SUMMARY,
            dict(
                start_va_64=k.ADDRESS,
                length_64=k.BYTE_COUNT,
                acmode=k.ACMODE,
                updflg=_flags(k.LONG),
                efn=k.EFN,
                iosa_64=k.optional(k.BUFFER_OUT),
                return_va_64=k.ADDRESS_64_OUT,
                return_length_64=k.BYTE_COUNT_OUT,
                astadr_64=k.optional(k.ROUTINE),
                astprm_64=k.QUAD,
            ),
            tail=2,
            conditions=_CONDITIONS + "EXASTLM PAGNOTINREG",
        )
        for name in ("sys$updsec_64", "sys$updsec_64w")
    ),
)
