"""File sections by the 64-bit services."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service
from pagelet.abi.table.sections._conditions import (
    FILE,
    FILE_FLAGS,
    GLOBAL_FLAGS,
    MAKE,
    NAME,
    PART,
    PLACE,
    PLACE_FLAGS,
    section_flags,
)

_CHANNEL = FILE + "CHANVIO IVIDENT LEN_NOTBLKMULT OFF_NOTBLKALGN ENDOFFILE "

SERVICES = (
    Service(
        "sys$crmpsc_file_64",
        "Map blocks of the file on a channel as a private section. A length of 0 reaches its end.",
        dict(
            region_id_64=k.REGION_ID,
            file_offset_64=k.BYTE_COUNT,
            length_64=k.BYTE_COUNT,
            chan=k.WORD,
            acmode=k.ACMODE,
            flags=section_flags(FILE_FLAGS | PLACE_FLAGS),
            return_va_64=k.RETURN_VA,
            return_length_64=k.BYTE_COUNT_OUT,
            fault_cluster=k.LONG,
            start_va_64=k.ADDRESS,
        ),
        tail=2,
        conditions="NORMAL ACCVIO IVSECFLG NOSHPTS " + _CHANNEL + PLACE,
        makes_pages=True,
    ),
    Service(
        "sys$crmpsc_gfile_64",
        "Map a global section, creating it from blocks of the file on a channel if there is none.",
        dict(
            gs_name_64=k.TEXT,
            ident_64=k.IDENT,
            file_offset_64=k.BYTE_COUNT,
            length_64=k.BYTE_COUNT,
            chan=k.WORD,
            region_id_64=k.REGION_ID,
            section_offset_64=k.BYTE_COUNT,
            acmode=k.ACMODE,
            flags=section_flags(FILE_FLAGS | GLOBAL_FLAGS | PLACE_FLAGS),
            return_va_64=k.RETURN_VA,
            return_length_64=k.BYTE_COUNT_OUT,
            fault_cluster=k.LONG,
            start_va_64=k.ADDRESS,
            map_length_64=k.BYTE_COUNT,
        ),
        tail=3,
        conditions="NORMAL CREATED ACCONFLICT NOSHPTS NOSUCHFILE NOWRTACC "
        + (NAME + MAKE + _CHANNEL + PLACE + PART),
        makes_pages=True,
    ),
    Service(
        "sys$create_gfile",
        "Create a permanent global section from blocks of a file, without mapping it.",
        dict(
            gs_name_64=k.TEXT,
            ident_64=k.IDENT,
            file_offset_64=k.BYTE_COUNT,
            length_64=k.BYTE_COUNT,
            chan=k.WORD,
            acmode=k.ACMODE,
            flags=section_flags(FILE_FLAGS | GLOBAL_FLAGS),
            return_length_64=k.BYTE_COUNT_OUT,
            fault_cluster=k.LONG,
        ),
        tail=1,
        conditions="CREATED DUPLNAM " + NAME + MAKE + _CHANNEL,
    ),
)
