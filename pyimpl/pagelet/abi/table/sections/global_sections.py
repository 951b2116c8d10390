"""Page-file sections by the 64-bit services, and mapping and deleting any global section."""

from pagelet.abi import kinds as k
from pagelet.abi.constants import sec, ss
from pagelet.abi.table import Service
from pagelet.abi.table.sections._conditions import (
    GLOBAL_FLAGS,
    MAKE,
    NAME,
    OLDER_FLAGS,
    PART,
    PLACE,
    PLACE_FLAGS,
    section_flags,
)

_CREATE = GLOBAL_FLAGS | sec.M_DZRO | sec.M_PAGFIL | sec.M_WRT

SERVICES = (
    Service(
        "sys$crmpsc_gpfile_64",
        "Map a global section, creating a page-file section of zero pages if there is none.",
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
        ),
        tail=2,
        conditions="NORMAL CREATED " + NAME + MAKE + PLACE + PART + "EXGBLPAGFIL NOSHPTS NOWRTACC",
        makes_pages=True,
    ),
    Service(
        "sys$create_gpfile",
        "Create a permanent page-file section of zero pages, without mapping it.",
        dict(
            gs_name_64=k.TEXT,
            ident_64=k.IDENT,
            prot=k.MASK,
            length_64=k.BYTE_COUNT,
            acmode=k.ACMODE,
            flags=section_flags(_CREATE),
        ),
        conditions="CREATED " + NAME + MAKE + "DUPLNAM EXGBLPAGFIL LEN_NOTPAGMULT",
    ),
    Service(
        "sys$mgblsc_64",
        "Map an existing global section, read-only unless SEC$M_WRT is set.",
        dict(
            gs_name_64=k.TEXT,
            ident_64=k.IDENT,
            region_id_64=k.REGION_ID,
            section_offset_64=k.BYTE_COUNT,
            length_64=k.BYTE_COUNT,
            acmode=k.ACMODE,
            flags=section_flags(PLACE_FLAGS | sec.M_GBL | sec.M_SYSGBL | sec.M_WRT),
            return_va_64=k.RETURN_VA,
            return_length_64=k.BYTE_COUNT_OUT,
            start_va_64=k.ADDRESS,
        ),
        tail=1,
        conditions="NORMAL "
        + NAME
        + PLACE
        + PART
        + "ACCONFLICT ENDOFFILE LEN_NOTBLKMULT NOSHPTS NOSUCHFILE NOSUCHSEC NOWRTACC",
        makes_pages=True,
    ),
    Service(
        "sys$dgblsc",
        "Delete a global section's name. Its memory goes when the last process unmaps it.",
        dict(flags=section_flags(OLDER_FLAGS), gsdnam=k.TEXT, ident=k.IDENT),
        conditions="NORMAL " + NAME + "NOPRIV NOSUCHSEC",
        renames={ss.PROTVIO: ss.NOPRIV},
    ),
)
