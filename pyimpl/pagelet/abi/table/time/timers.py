"""Timers that set an event flag and queue an AST."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service

SERVICES = (
    Service(
        "sys$setimr",
        "Set an event flag, and queue an AST, at a time or after one.",
        dict(efn=k.EFN, daytim=k.TIME_IN, astadr=k.ROUTINE, reqidt=k.QUAD, flags=k.MASK),
        conditions="NORMAL ACCVIO EXQUOTA ILLEFC INSFMEM UNASEFC",
        limits="Its AST does not interrupt a library function, or an image that defines `malloc`.",
    ),
    Service(
        "sys$cantim",
        "Cancel the timers that have an identifier, or all of them.",
        dict(reqidt=k.QUAD, acmode=k.ACMODE),
        conditions="NORMAL",
        seldom_tested=True,
    ),
)
