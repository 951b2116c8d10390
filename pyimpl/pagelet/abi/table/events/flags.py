"""Event flags and ASTs."""

from pagelet.abi import kinds as k
from pagelet.abi.notations import HEX
from pagelet.abi.table import Service

_BAD_FLAG = "ILLEFC UNASEFC"
_IOSB = k.Kind("status block, read until it is set", "struct _iosb *", shape=k.FIXED_SHAPE)

SERVICES = (
    Service(
        "sys$setef",
        "Set an event flag.",
        dict(efn=k.EFN),
        conditions=f"WASCLR WASSET {_BAD_FLAG}",
        seldom_tested=True,
    ),
    Service(
        "sys$clref",
        "Clear an event flag.",
        dict(efn=k.EFN),
        conditions=f"WASCLR WASSET {_BAD_FLAG}",
        seldom_tested=True,
    ),
    Service(
        "sys$readef",
        "Return the 32 flags of an event flag's cluster.",
        dict(efn=k.EFN, state=k.shown(k.LONG_OUT, HEX)),
        conditions=f"WASCLR WASSET ACCVIO {_BAD_FLAG}",
    ),
    Service(
        "sys$waitfr",
        "Wait until an event flag is set.",
        dict(efn=k.EFN),
        conditions=f"NORMAL {_BAD_FLAG}",
        seldom_tested=True,
    ),
    Service(
        "sys$wflor",
        "Wait until any of some flags of a cluster is set.",
        dict(efn=k.EFN, mask=k.MASK),
        conditions=f"NORMAL {_BAD_FLAG}",
        seldom_tested=True,
    ),
    Service(
        "sys$wfland",
        "Wait until all of some flags of a cluster are set.",
        dict(efn=k.EFN, mask=k.MASK),
        conditions=f"NORMAL {_BAD_FLAG}",
        seldom_tested=True,
    ),
    Service(
        "sys$synch",
        "Wait until a request has written its status block.",
        dict(efn=k.EFN, iosb=k.optional(_IOSB)),
        conditions=f"NORMAL ACCVIO {_BAD_FLAG}",
    ),
    Service(
        "lib$get_ef",
        "Allocate a local event flag.",
        dict(event_flag_number=k.LONG_OUT),
        conditions="NORMAL ACCVIO LIB$_INSEF",
    ),
    Service(
        "lib$free_ef",
        "Give back a local event flag.",
        dict(event_flag_number=k.LONG_IN),
        conditions="NORMAL ACCVIO LIB$_EF_ALRFRE LIB$_EF_RESSYS",
    ),
    Service(
        "lib$reserve_ef",
        "Allocate a given local event flag.",
        dict(event_flag_number=k.LONG_IN),
        conditions="NORMAL ACCVIO LIB$_EF_ALRRES LIB$_EF_RESSYS",
    ),
    Service(
        "sys$dclast",
        "Queue an AST for the caller's mode or an outer one.",
        dict(astadr=k.ROUTINE, astprm=k.QUAD, acmode=k.ACMODE),
        conditions="NORMAL ACCVIO EXQUOTA",
    ),
    Service(
        "sys$setast",
        "Allow or hold up the ASTs of the caller's mode.",
        dict(enbflg=k.BYTE),
        conditions="WASCLR WASSET",
        seldom_tested=True,
    ),
    Service(
        "sys$clrast",
        "Count the caller's AST as over, so that others of its mode can run before it returns.",
        {},
        conditions="NORMAL",
        seldom_tested=True,
    ),
    Service(
        "lib$ast_in_prog",
        "Return 1 if the caller is in an AST, and 0 if not.",
        {},
        conditions="",
        returns_status=False,
    ),
)
