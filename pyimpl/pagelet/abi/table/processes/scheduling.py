"""Hibernation, and a process's name, priority and resource wait mode."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service
from pagelet.abi.table.processes._targets import PROCESS, TARGET

SERVICES = (
    Service(
        "sys$hiber",
        "Sleep until woken, delivering ASTs.",
        {},
        conditions="NORMAL NOSLOT",
        native=True,
        seldom_tested=True,
        may_not_return=True,
    ),
    Service(
        "sys$wake",
        "End a process's hibernation, or else its next one.",
        PROCESS,
        conditions=TARGET,
        native=True,
        seldom_tested=True,
    ),
    Service(
        "sys$resched",
        "Give up the rest of the thread's turn on the processor.",
        {},
        conditions="NORMAL",
        seldom_tested=True,
    ),
    Service(
        "sys$setprn",
        "Set or remove the name of the calling process.",
        dict(prcnam=k.optional(k.TEXT)),
        conditions="NORMAL ACCVIO DUPLNAM IVLOGNAM NOSLOT",
    ),
    Service(
        "sys$setpri",
        "Set a process's base priority and scheduling policy.",
        dict(
            **PROCESS,
            pri=k.LONG,
            prvpri=k.optional(k.LONG_OUT),
            policy=k.optional(k.LONG_IN),
            prvpol=k.optional(k.LONG_OUT),
        ),
        tail=2,
        conditions=f"{TARGET} ILLPOLICY ILLPRIPOL",
        limits="A priority becomes a nice value, where Linux allows that and its undoing. "
        "No priority or policy gives real-time scheduling.",
    ),
    Service(
        "sys$setrwm",
        "Set whether services wait for a resource that is used up.",
        dict(watflg=k.BYTE),
        conditions="WASCLR WASSET NOSLOT",
        limits="The mode is kept and reported, but in either mode a service fails at once.",
    ),
)
