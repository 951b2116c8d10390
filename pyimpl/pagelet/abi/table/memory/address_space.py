"""Creating and deleting pages."""

from pagelet.abi import kinds as k
from pagelet.abi.constants import va
from pagelet.abi.table import Service

SERVICES = (
    Service(
        "sys$expreg",
        "Add `pagcnt` pagelets, rounded up to pages, at the growing end of P0 (0) or P1 (1).",
        dict(pagcnt=k.SIGNED_LONG, retadr=k.RETADR, acmode=k.ACMODE, region=k.BYTE),
        conditions="NORMAL ACCVIO EXQUOTA ILLPAGCNT INSFWSL IVREGID PAGOWNVIO VASFULL",
        makes_pages=True,
    ),
    Service(
        "sys$cntreg",
        "Remove `pagcnt` pagelets, rounded up to pages, from the growing end of P0 (0) or P1 (1).",
        dict(pagcnt=k.SIGNED_LONG, retadr=k.RETADR, acmode=k.ACMODE, region=k.LONG),
        conditions="NORMAL ACCVIO ILLPAGCNT IVREGID PAGOWNVIO VASFULL VA_IN_USE",
    ),
    Service(
        "sys$cretva",
        "Put zero pages at the given addresses, from the first to the second, in place of any "
        "that are there.",
        dict(inadr=k.INADR, retadr=k.RETADR, acmode=k.ACMODE),
        conditions="NORMAL ACCVIO ARG_GTR_32_BITS EXQUOTA INSFWSL IVACMODE NOPRIV NOSHPTS "
        "PAGOWNVIO VASFULL VA_IN_USE",
        makes_pages=True,
    ),
    Service(
        "sys$deltva",
        "Delete the pages at the given addresses, from the first to the second. Absent pages "
        "count as deleted.",
        dict(inadr=k.INADR, retadr=k.RETADR, acmode=k.ACMODE),
        conditions="NORMAL ACCVIO ARG_GTR_32_BITS NOPRIV NOSHPTS PAGOWNVIO VASFULL VA_IN_USE",
    ),
    Service(
        "sys$expreg_64",
        "Add `length_64` bytes, rounded up to pages, at the growing end of a region.",
        dict(
            region_id_64=k.REGION_ID,
            length_64=k.BYTE_COUNT,
            acmode=k.ACMODE,
            flags=k.flags(k.LONG, "VA$M_", valid=0, only="NO_OVERMAP"),
            return_va_64=k.RETURN_VA,
            return_length_64=k.BYTE_COUNT_OUT,
        ),
        conditions="NORMAL ACCVIO EXPGFLQUOTA INSFWSL IVACMODE IVREGID IVVAFLG NOSHPTS "
        "PAGOWNVIO REGISFULL",
        makes_pages=True,
        rounding="rounds it up",
    ),
    Service(
        "sys$cretva_64",
        "Put zero pages at a page-aligned address in a region, in place of any that are there "
        "unless VA$M_NO_OVERMAP is set.",
        dict(
            region_id_64=k.REGION_ID,
            start_va_64=k.ADDRESS,
            length_64=k.BYTE_COUNT,
            acmode=k.ACMODE,
            flags=k.flags(k.LONG, "VA$M_", valid=va.M_NO_OVERMAP, only="NO_OVERMAP"),
            return_va_64=k.RETURN_VA,
            return_length_64=k.BYTE_COUNT_OUT,
        ),
        conditions="NORMAL ACCVIO EXPGFLQUOTA INSFWSL IVACMODE IVREGID IVVAFLG LEN_NOTPAGMULT "
        "NOSHPTS PAGNOTINREG PAGOWNVIO REGISFULL VA_IN_USE VA_NOTPAGALGN",
        makes_pages=True,
    ),
    Service(
        "sys$deltva_64",
        "Delete every page that a range touches, against the region's direction of growth.",
        dict(
            region_id_64=k.REGION_ID,
            start_va_64=k.ADDRESS,
            length_64=k.BYTE_COUNT,
            acmode=k.ACMODE,
            return_va_64=k.RETURN_VA,
            return_length_64=k.BYTE_COUNT_OUT,
        ),
        conditions="NORMAL ACCVIO IVREGID LEN_NOTPAGMULT PAGNOTINREG PAGOWNVIO REGISFULL "
        "VA_IN_USE VA_NOTPAGALGN",
        rounding="deletes every page that the range touches",
    ),
)
