"""Regions."""

from pagelet.abi import kinds as k
from pagelet.abi.constants import va
from pagelet.abi.table import Service

SERVICES = (
    Service(
        "sys$create_region_64",
        "Set aside a range of addresses in P0, P1 or P2 as a new region, with no pages yet.",
        dict(
            length_64=k.QUAD,
            region_prot=k.LONG,
            flags=k.LONG,
            return_region_id_64=k.REGION_ID_OUT,
            return_va_64=k.ADDRESS_64_OUT,
            return_length_64=k.QUAD_OUT,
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
            acmode=k.LONG,
            return_va_64=k.RETURN_VA,
            return_length_64=k.QUAD_OUT,
        ),
        conditions="NORMAL ACCVIO IVREGID PAGOWNVIO REGOWNVIO VA_IN_USE",
    ),
    Service(
        "sys$get_region_info",
        "Describe a region in a REGSUM: by its id, by an address in it, or as the next one up.",
        dict(
            function_code=k.LONG,
            region_id_64=k.REGION_ID_UNREAD,
            start_va_64=k.ADDRESS,
            reserved=k.ADDRESS,
            buffer_length=k.LONG,
            buffer_address_64=k.BUFFER_OUT,
            return_length_64=k.optional(k.LONG_OUT),
        ),
        conditions="NORMAL ACCVIO BADPARAM IVREGID NOMOREREG PAGNOTINREG",
    ),
)

FLAGS = {
    "sys$create_region_64": va.M_DESCEND | va.M_SHARED_PTS | va.M_P0_SPACE | va.M_P1_SPACE,
}
