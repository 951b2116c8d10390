"""Scheduled wakes."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service
from pagelet.abi.table.processes._targets import PROCESS, TARGET

SERVICES = (
    Service(
        "sys$schdwk",
        "Have a process woken at a time, and perhaps again at an interval.",
        dict(PROCESS, daytim=k.TIME_IN, reptim=k.optional(k.TIME_IN)),
        conditions=f"{TARGET} EXQUOTA INSFMEM IVTIME UNSUPPORTED",
        limits="The wake is charged to its target, and ends with its image.",
    ),
    Service(
        "sys$canwak",
        "Cancel every wake that is scheduled for a process.",
        PROCESS,
        conditions=f"{TARGET} EXQUOTA UNSUPPORTED",
        seldom_tested=True,
    ),
)
