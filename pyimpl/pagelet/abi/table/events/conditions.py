"""Signalling and handling conditions."""

from pagelet.abi import kinds as k
from pagelet.abi.notations import HEX
from pagelet.abi.table import Service

HANDLER = k.Kind("condition handler", k.ROUTINE.ctype, notation=HEX)
_ARRAY = k.Kind("a handler's array", "void *", shape=k.FIXED_SHAPE)
_CONDITION = k.Kind("condition value, read", "void *", shape=k.FIXED_SHAPE)
_DEPTH = k.Kind("longword, read", "void *", shape=k.FIXED_SHAPE, optional=True)

SERVICES = (
    Service(
        "lib$signal",
        "Offer a condition to the handlers. If none takes it, print its message; a severe condition"
        " then ends the program.",
        dict(condition=k.STATUS),
        variadic=True,
        native=True,
        conditions="NORMAL",
        seldom_tested=True,
        may_not_return=True,
    ),
    Service(
        "lib$stop",
        "Signal a condition as severe. Only an unwind keeps the program from ending.",
        dict(condition=k.STATUS),
        variadic=True,
        native=True,
        conditions="",
        seldom_tested=True,
        may_not_return=True,
    ),
    Service(
        "lib$establish",
        "Set the calling function's condition handler, and return the one that it had.",
        dict(new_handler=HANDLER),
        native=True,
        conditions="",
        returns_status=False,
        sets_frame_handler=True,
    ),
    Service(
        "vaxc$establish",
        "The same as LIB$ESTABLISH.",
        dict(new_handler=HANDLER),
        native=True,
        conditions="",
        returns_status=False,
        sets_frame_handler=True,
    ),
    Service(
        "lib$revert",
        "Remove the calling function's condition handler, and return it.",
        {},
        native=True,
        conditions="",
        returns_status=False,
        sets_frame_handler=True,
    ),
    Service(
        "sys$unwind",
        "Remove frames when the running handler returns: by default, up to its establisher's.",
        dict(depadr=_DEPTH, newpc=k.ADDRESS),
        native=True,
        conditions="NORMAL ACCVIO BADPARAM INSFRAME NOSIGNAL UNWINDING",
        limits="A `newpc` other than 0 is refused with SS$_BADPARAM.",
        seldom_tested=True,
    ),
    Service(
        "sys$setexv",
        "Set the primary (0), secondary (1) or last-chance (2) handler of an access mode.",
        dict(vector=k.LONG, addres=HANDLER, acmode=k.ACMODE, prvhnd=k.optional(k.ADDRESS_OUT)),
        native=True,
        conditions="NORMAL ACCVIO ARG_GTR_32_BITS BADPARAM",
        seldom_tested=True,
    ),
    Service(
        "lib$sig_to_ret",
        "Make the establisher return the condition to its caller. It can itself be the handler.",
        dict(signal_arguments=_ARRAY, mechanism_arguments=_ARRAY),
        native=True,
        conditions="NORMAL INSFRAME NOSIGNAL UNWINDING",
        seldom_tested=True,
    ),
    Service(
        "lib$sig_to_stop",
        "Treat the condition as if LIB$STOP had signalled it. As the handler, it ends the program.",
        dict(signal_arguments=_ARRAY, mechanism_arguments=_ARRAY),
        native=True,
        conditions="NORMAL ACCVIO LIB$_INVARG",
        seldom_tested=True,
    ),
    Service(
        "lib$match_cond",
        "Return the position of the first later argument that is the same condition, or 0.",
        dict(match_condition_value=_CONDITION, compare_condition_value=_CONDITION),
        variadic=True,
        native=True,
        conditions="",
        returns_status=False,
    ),
)
