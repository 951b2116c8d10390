"""Regions."""

from pagelet.abi import kinds as k
from pagelet.abi.constants import va
from pagelet.abi.notations import DECIMAL
from pagelet.abi.table import Service

_FLAGS = k.flags(
    k.LONG,
    "VA$M_",
    valid=va.M_DESCEND | va.M_SHARED_PTS | va.M_P0_SPACE | va.M_P1_SPACE,
    only="DESCEND P0_SPACE P1_SPACE PERMANENT EXPAND_ON_ACCVIO SHARED_PTS",
)

SERVICES = (
    Service(
        "sys$create_region_64",
        "Set aside a range of addresses in P0, P1 or P2 as a new region, with no pages yet.",
        dict(
            length_64=k.BYTE_COUNT,
            region_prot=k.code(k.LONG, "VA$C_REGION_"),
            flags=_FLAGS,
            return_region_id_64=k.REGION_ID_OUT,
            return_va_64=k.ADDRESS_64_OUT,
            return_length_64=k.BYTE_COUNT_OUT,
            start_va_64=k.ADDRESS,
        ),
        tail=1,
        conditions="NORMAL ACCVIO IVREGFLG IVREGPROT LEN_NOTPAGMULT VASFULL VA_IN_USE "
        "VA_NOTPAGALGN",
    ),
    Service(
        "sys$delete_region_64",
        "Delete a region's pages, from low to high, and then the region.",
        dict(
            region_id_64=k.REGION_ID,
            acmode=k.ACMODE,
            return_va_64=k.RETURN_VA,
            return_length_64=k.BYTE_COUNT_OUT,
        ),
        conditions="NORMAL ACCVIO IVREGID PAGOWNVIO REGISFULL REGOWNVIO VA_IN_USE",
    ),
    Service(
        "sys$get_region_info",
        "Describe a region in a REGSUM: by its id, by an address in it, or as the next one up.",
        dict(
            function_code=k.code(k.LONG, "VA$_"),
            region_id_64=k.REGION_ID_UNREAD,
            start_va_64=k.ADDRESS,
            reserved=k.ADDRESS,
            buffer_length=k.LONG,
            buffer_address_64=k.BUFFER_OUT,
            return_length_64=k.optional(k.shown(k.LONG_OUT, DECIMAL)),
        ),
        conditions="NORMAL ACCVIO BADPARAM IVREGID NOMOREREG PAGNOTINREG",
    ),
)
