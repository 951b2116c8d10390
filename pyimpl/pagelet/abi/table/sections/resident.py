"""Memory-resident global sections."""

from pagelet.abi import kinds as k
from pagelet.abi.constants import sec
from pagelet.abi.table import Service
from pagelet.abi.table.sections._conditions import (
    GLOBAL_FLAGS,
    MAKE,
    NAME,
    PART,
    PLACE,
    PLACE_FLAGS,
    section_flags,
)

_RESIDENT = "CREATED CREATED_SHPT BADRAD INSFLPGS IVPROTECT MRES_PFNSMALL NOMEMRESID "
_LIMITS = "There is one RAD and no Galaxy: SEC$M_SHMGS is SS$_IVSECFLG."
_CREATE = GLOBAL_FLAGS | sec.M_DZRO | sec.M_MRES | sec.M_WRT | sec.M_RAD_HINT | sec.M_READ_ONLY_SHPT

SERVICES = (
    Service(
        "sys$crmpsc_gdzro_64",
        "Map a memory-resident global section, creating it of zero pages if there is none.",
        dict(
            gs_name_64=k.TEXT,
            ident_64=k.IDENT,
            prot=k.MASK,
            length_64=k.BYTE_COUNT,
            region_id_64=k.REGION_ID,
            section_offset_64=k.BYTE_COUNT,
            acmode=k.ACMODE,
            flags=section_flags(_CREATE | PLACE_FLAGS),
            return_va_64=k.RETURN_VA,
            return_length_64=k.BYTE_COUNT_OUT,
            start_va_64=k.ADDRESS,
            map_length_64=k.BYTE_COUNT,
            reserved_length_64=k.optional(k.QUAD_OUT),
            rad_mask=k.QUAD,
        ),
        tail=4,
        conditions="NORMAL " + _RESIDENT + NAME + MAKE + PLACE + PART,
        limits=_LIMITS,
        makes_pages=True,
    ),
    Service(
        "sys$create_gdzro",
        "Create a permanent memory-resident global section of zero pages, without mapping it.",
        dict(
            gs_name_64=k.TEXT,
            ident_64=k.IDENT,
            prot=k.MASK,
            length_64=k.BYTE_COUNT,
            acmode=k.ACMODE,
            flags=section_flags(_CREATE),
            reserved_length_64=k.optional(k.QUAD_OUT),
            rad_mask=k.QUAD,
        ),
        tail=2,
        conditions=_RESIDENT + NAME + MAKE + "DUPLNAM IVACMODE LEN_NOTPAGMULT",
        limits=_LIMITS,
    ),
)
