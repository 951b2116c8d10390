"""Sections by 32-bit ranges."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service
from pagelet.abi.table.sections._conditions import FILE, NAME, OLDER, OLDER_FLAGS

SERVICES = (
    Service(
        "sys$crmpsc",
        "Map a section, creating it if there is none. `retadr` gets the usable range.",
        dict(
            inadr=k.optional(k.INADR),
            retadr=k.RETADR,
            acmode=k.LONG,
            flags=k.LONG,
            gsdnam=k.TEXT_UNREAD,
            ident=k.IDENT_UNREAD,
            relpag=k.LONG,
            chan=k.WORD,
            pagcnt=k.SIGNED_LONG,
            vbn=k.LONG,
            prot=k.LONG,
            pfc=k.LONG,
        ),
        conditions="NORMAL CREATED "
        + NAME
        + OLDER
        + FILE
        + "EXGBLPAGFIL GPTFULL GSDFULL ILLPAGCNT NOSUCHFILE SECTBLFUL",
    ),
    Service(
        "sys$mgblsc",
        "Map an existing global section from pagelet `relpag` on, read-only unless SEC$M_WRT is "
        "set. `retadr` gets the usable range.",
        dict(
            inadr=k.INADR,
            retadr=k.RETADR,
            acmode=k.LONG,
            flags=k.LONG,
            gsdnam=k.TEXT,
            ident=k.IDENT,
            relpag=k.LONG,
        ),
        conditions="NORMAL " + NAME + OLDER + "NOSUCHFILE NOSUCHSEC",
    ),
)

FLAGS = {
    "sys$crmpsc": OLDER_FLAGS,
    "sys$mgblsc": OLDER_FLAGS,
}
