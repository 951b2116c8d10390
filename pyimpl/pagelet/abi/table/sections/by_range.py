"""Sections by 32-bit ranges."""

from pagelet.abi import kinds as k
from pagelet.abi.constants import sec
from pagelet.abi.table import Service
from pagelet.abi.table.sections._conditions import FILE, NAME, OLDER, OLDER_FLAGS, section_flags

SERVICES = (
    Service(
        "sys$crmpsc",
        "Map a section, creating it if there is none. `retadr` gets the usable range.",
        dict(
            inadr=k.optional(k.INADR),
            retadr=k.RETADR,
            acmode=k.ACMODE,
            flags=section_flags(OLDER_FLAGS),
            gsdnam=k.read_if(k.TEXT_UNREAD, "flags", sec.M_GBL),
            ident=k.read_if(k.IDENT_UNREAD, "flags", sec.M_GBL),
            relpag=k.LONG,
            chan=k.WORD,
            pagcnt=k.SIGNED_LONG,
            vbn=k.LONG,
            prot=k.MASK,
            pfc=k.LONG,
        ),
        conditions="NORMAL CREATED "
        + NAME
        + OLDER
        + FILE
        + "ACCONFLICT EXGBLPAGFIL GPTFULL GSDFULL ILLPAGCNT NOSUCHFILE SECTBLFUL",
        makes_pages=True,
    ),
    Service(
        "sys$mgblsc",
        "Map an existing global section from pagelet `relpag` on, read-only unless SEC$M_WRT is "
        "set. `retadr` gets the usable range.",
        dict(
            inadr=k.INADR,
            retadr=k.RETADR,
            acmode=k.ACMODE,
            flags=section_flags(OLDER_FLAGS),
            gsdnam=k.TEXT,
            ident=k.IDENT,
            relpag=k.LONG,
        ),
        conditions="NORMAL " + NAME + OLDER + "ACCONFLICT NOSUCHFILE NOSUCHSEC",
        makes_pages=True,
    ),
)
