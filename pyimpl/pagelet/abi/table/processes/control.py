"""Ending, signalling and suspending a process."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service
from pagelet.abi.table.processes._targets import PROCESS, TARGET

SERVICES = (
    Service(
        "sys$delprc",
        "Delete a process. Its user-mode exit handlers run only if the flags ask for them.",
        dict(PROCESS, flags=k.flags(k.LONG, "DELPRC$M_")),
        conditions=TARGET,
        tail=1,
        limits="It waits, for at most two seconds, until the process has gone.",
    ),
    Service(
        "sys$forcex",
        "Have a process call $EXIT with a status, from a user-mode AST.",
        dict(PROCESS, code=k.STATUS),
        conditions=TARGET,
        limits="It does not reach a process that blocks or ignores signal 63.",
    ),
    Service(
        "sys$sigprc",
        "Have a process signal a condition, from a user-mode AST.",
        dict(PROCESS, code=k.STATUS),
        conditions=f"{TARGET} EXQUOTA UNSUPPORTED",
    ),
    Service(
        "sys$suspnd",
        "Stop every thread of a process until $RESUME.",
        dict(PROCESS, flags=k.MASK),
        conditions=f"{TARGET} WAIT_CALLERS_MODE",
        limits="No AST of any mode runs in a suspended process. No process is marked as one that "
        "cannot be suspended, so SS$_NOSUSPEND does not arise.",
    ),
    Service(
        "sys$resume",
        "Let a suspended process go on. If it is not suspended, cancel its next suspension.",
        PROCESS,
        conditions=TARGET,
    ),
)
