"""PFN sections: page frames of the devices that the settings name as physical memory."""

from pagelet.abi import kinds as k
from pagelet.abi.constants import sec
from pagelet.abi.table import Service
from pagelet.abi.table.sections._conditions import (
    GLOBAL_FLAGS,
    MAKE,
    NAME,
    PLACE,
    PLACE_FLAGS,
    section_flags,
)

_FRAMES = "INVPFN NOPRIV NOSUCHDEV "
_NEW = "ILLPAGCNT NOPFNMAP "
_PART = "GBLSEC_MISMATCH ILLRELPAG NOSHPTS NOWRTACC PROTVIO "
_SECTION = dict(
    gs_name_64=k.TEXT, ident_64=k.IDENT, prot=k.MASK, start_pfn=k.LONG, page_count=k.LONG
)
_RESULTS = dict(
    return_va_64=k.RETURN_VA,
    return_length_64=k.BYTE_COUNT_OUT,
    start_va_64=k.ADDRESS,
)
_LIMITS = "Frames are those of the devices that the settings name. Frame numbers have 32 bits."
_PFN_FLAGS = sec.M_PFNMAP | sec.M_WRT

SERVICES = (
    Service(
        "sys$crmpsc_pfn_64",
        "Map page frames as a private section.",
        dict(
            region_id_64=k.REGION_ID,
            start_pfn=k.LONG,
            page_count=k.LONG,
            acmode=k.ACMODE,
            flags=section_flags(_PFN_FLAGS | PLACE_FLAGS),
            **_RESULTS,
        ),
        tail=1,
        conditions="NORMAL ACCVIO IVSECFLG NOSHPTS " + PLACE + _NEW + _FRAMES,
        limits=_LIMITS,
        makes_pages=True,
    ),
    Service(
        "sys$create_gpfn",
        "Create a permanent global section of page frames, without mapping it.",
        dict(**_SECTION, acmode=k.ACMODE, flags=section_flags(_PFN_FLAGS | GLOBAL_FLAGS)),
        conditions="CREATED DUPLNAM " + NAME + MAKE + _NEW + _FRAMES,
        limits=_LIMITS,
    ),
    Service(
        "sys$crmpsc_gpfn_64",
        "Map a global section of page frames, creating a permanent one if there is none.",
        dict(
            **_SECTION,
            region_id_64=k.REGION_ID,
            relative_page=k.LONG,
            acmode=k.ACMODE,
            flags=section_flags(_PFN_FLAGS | GLOBAL_FLAGS | PLACE_FLAGS),
            **_RESULTS,
            map_page_count=k.LONG,
        ),
        tail=2,
        conditions="NORMAL CREATED " + NAME + MAKE + PLACE + _PART + _NEW + _FRAMES,
        limits=_LIMITS,
        makes_pages=True,
    ),
    Service(
        "sys$mgblsc_gpfn_64",
        "Map an existing global section of page frames. A `page_count` of 0 reaches its end.",
        dict(
            gs_name_64=k.TEXT,
            ident_64=k.IDENT,
            region_id_64=k.REGION_ID,
            relative_page=k.LONG,
            page_count=k.LONG,
            acmode=k.ACMODE,
            flags=section_flags(_PFN_FLAGS | GLOBAL_FLAGS | PLACE_FLAGS | sec.M_PAGFIL),
            **_RESULTS,
        ),
        tail=1,
        conditions="NORMAL NOSUCHSEC " + NAME + PLACE + _PART + _FRAMES,
        limits=_LIMITS,
        makes_pages=True,
    ),
)
