"""Calls of VMS routines that Pagelet lacks."""

from __future__ import annotations

from pagelet.porting.source import lexer
from pagelet.porting.source.lexer import Token

_FACILITIES = frozenset(
    (
        *(
            "sys",
            "lib",
            "str",
            "ots",
            "smg",
            "mth",
            "cli",
            "lbr",
            "sor",
            "fdl",
            "conv",
            "mail",
            "scr",
        ),
        *("tpu", "edt", "cma", "ppl", "dtk", "ncs", "psm", "dcx", "cvt", "decc", "vaxc"),
    )
)
_RECORD_IO = frozenset(
    f"sys${name}"
    for name in (
        *("get", "put", "connect", "disconnect", "find", "update", "delete", "read", "write"),
        *("rewind", "truncate", "flush", "free", "release", "space", "nxtvol", "wait"),
    )
)


def is_routine(text: str, name: Token) -> bool:
    """Whether a name belongs to a VMS facility, and a parenthesis follows it."""
    facility, _, rest = name.text.lower().partition("$")
    if facility not in _FACILITIES or not rest[:1].isalpha():
        return False
    return bool(next(lexer.code(text, name.end), name).text == "(")


def message(name: str) -> str:
    """Return what to tell the caller of a routine that Pagelet lacks."""
    if name.lower() in _RECORD_IO:
        return (
            f"{name} is RMS record I/O, which is outside Pagelet's scope and will not be added;"
            " use stdio, or read and write"
        )
    return f"Pagelet has no {name}; the link will fail unless you define or replace it"
