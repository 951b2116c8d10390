"""Locking pages, and the working set."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service

_RANGE = dict(inadr=k.INADR, retadr=k.RETADR, acmode=k.ACMODE)
_SPAN = dict(
    start_va_64=k.ADDRESS,
    length_64=k.BYTE_COUNT,
    acmode=k.ACMODE,
    return_va_64=k.RETURN_VA,
    return_length_64=k.BYTE_COUNT_OUT,
)
_LOCK = "SS$_WASSET says that some page already had this lock."
_UNLOCK = "SS$_WASSET says that every page had it."
_ONE_RANGE = "An address in an image locks the given pages, not the whole image."
_STAYING = "Some pages stay; see [Working set](topics/memory/working-set.md#purging)."
_MAIN = "An address of 0 means the main program, even in a shared library."


def _deferred(kind: k.Kind) -> k.Kind:
    """Return the same kind, which the service probes only when it comes to it."""
    kind = k.shown(kind, kind.notation)
    kind.decoder = "deferred.Deferred"
    return kind


def _pair(
    name: str, summary: str, both: str, old: str, new: str, limits: str, inadr: k.Kind = k.INADR
) -> list[Service]:
    """Return a service's 32-bit and 64-bit forms, given the conditions of both and of each."""

    def conditions(own: str) -> str:
        return " ".join(["WASCLR WASSET", *sorted(f"ACCVIO {both} {own}".split())])

    old = f"ARG_GTR_32_BITS NOPRIV {old}"
    new = f"PAGNOTINREG {new}"
    return [
        Service(
            name, summary, _RANGE | dict(inadr=inadr), conditions=conditions(old), limits=limits
        ),
        Service(f"{name}_64", summary, _SPAN, conditions=conditions(new), limits=limits),
    ]


SERVICES = (
    *_pair(
        "sys$lkwset",
        f"Bring pages in and lock them in the working set. {_LOCK}",
        "INSFMEM LKWSETFUL PAGOWNVIO PAGRDERR",
        "",
        "NOPRIV",
        _ONE_RANGE,
    ),
    *_pair("sys$ulwset", f"Take the working set lock off pages. {_UNLOCK}", "INSFMEM", "", "", ""),
    *_pair(
        "sys$lckpag",
        f"Bring pages in and lock them in memory. Needs PSWAPM. {_LOCK}",
        "INSFMEM LCKPAGFUL LKWSETFUL PAGOWNVIO PAGRDERR",
        "",
        "NOPSWAPM",
        "",
        _deferred(k.INADR),
    ),
    *_pair("sys$ulkpag", f"Take the memory lock off pages. {_UNLOCK}", "INSFMEM", "", "", ""),
    Service(
        "sys$purgws",
        "Take the unlocked pages of a range out of the working set. Their contents are kept.",
        dict(inadr=k.INADR),
        conditions="NORMAL ACCVIO ARG_GTR_32_BITS INSFMEM NOPRIV",
        limits=_STAYING,
        seldom_tested=True,
    ),
    Service(
        "sys$purge_ws",
        "Take the unlocked pages of a range out of the working set. The length may be 2^64-1.",
        dict(start_va_64=k.ADDRESS, length_64=k.BYTE_COUNT),
        conditions="NORMAL INSFMEM",
        limits=_STAYING,
        seldom_tested=True,
    ),
    Service(
        "sys$adjwsl",
        "Change the working set limit by `pagcnt` pagelets, and return the new limit.",
        dict(pagcnt=k.SIGNED_LONG, wsetlm=_deferred(k.optional(k.LONG_OUT))),
        conditions="NORMAL ACCVIO",
        limits="Linux does not trim the resident set to the limit.",
    ),
    Service(
        "sys$setswm",
        "Forbid (1) or allow (0) swapping. Needs PSWAPM. SS$_WASSET says that it was forbidden.",
        dict(swpflg=k.BYTE),
        conditions="WASCLR WASSET INSFMEM LCKPAGFUL NOPRIV",
        limits="It locks only the pages that the program has, as far as `ulimit -l` allows.",
    ),
    Service(
        "lib$lock_image",
        "Lock the image that holds an address in the working set. The locks are counted.",
        dict(address=k.ADDRESS),
        conditions="WASCLR WASSET ACCVIO INSFMEM LKWSETFUL PAGRDERR",
        limits=_MAIN,
    ),
    Service(
        "lib$unlock_image",
        "Undo one LIB$LOCK_IMAGE. SS$_WASCLR says that the image was not locked.",
        dict(address=k.ADDRESS),
        conditions="WASCLR WASSET ACCVIO INSFMEM",
        limits=_MAIN,
    ),
)
