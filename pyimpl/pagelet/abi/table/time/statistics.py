"""Timing a part of a program."""

from pagelet.abi import kinds as k
from pagelet.abi.notations import HEX
from pagelet.abi.table import Service
from pagelet.abi.table.time._kinds import CODE_IN, HANDLE_CELL

_HANDLE = k.optional(k.shown(CODE_IN, HEX))
_VALUE = k.Kind(
    "longword or quadword, written",
    "void *",
    shape=k.PAIR_SHAPE,
    decoder="answers.ValueOut",
    output=True,
    role=k.ITEM_VALUE,
)
_CONDITIONS = "NORMAL ACCVIO LIB$_INVARG"

SERVICES = (
    Service(
        "lib$init_timer",
        "Start counting time, I/O and page faults. A handle starts as 0.",
        dict(context=k.optional(HANDLE_CELL)),
        tail=1,
        conditions=_CONDITIONS,
        seldom_tested=True,
    ),
    Service(
        "lib$stat_timer",
        "Return the elapsed time (code 1), CPU time (2), buffered I/O (3), direct I/O (4) or page"
        " faults (5).",
        dict(code=CODE_IN, value_argument=_VALUE, handle_address=_HANDLE),
        tail=1,
        conditions=_CONDITIONS,
        seldom_tested=True,
    ),
    Service(
        "lib$show_timer",
        "Print one statistic or all five, or pass the line to a routine and return its status.",
        dict(
            handle_address=_HANDLE,
            code=k.optional(CODE_IN),
            user_action_procedure=k.ROUTINE,
            user_argument_value=k.QUAD,
        ),
        tail=4,
        conditions=_CONDITIONS,
        seldom_tested=True,
    ),
    Service(
        "lib$free_timer",
        "Free a handle, and set it to 0.",
        dict(handle_address=HANDLE_CELL),
        conditions=_CONDITIONS,
        seldom_tested=True,
    ),
)
