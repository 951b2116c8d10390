"""Information about the process and the system."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service

_ID = k.Kind(
    "longword, read and perhaps written",
    "unsigned int *",
    shape=k.LONGWORD_SHAPE,
    decoder="answers.Identifier",
    optional=True,
)
_VALUE = k.Kind(
    "longword or quadword, written",
    "void *",
    shape=k.PAIR_SHAPE,
    decoder="answers.ValueOut",
    output=True,
    optional=True,
)
_STRING = k.optional(k.STRING_OUT)
_CODE = k.Kind("longword, read", "const void *", shape=k.LONGWORD_SHAPE, decoder=k.LONG_IN.decoder)
_NAME = k.optional(k.TEXT)
_REQUEST = dict(
    itmlst=k.ITEMS, iosb=k.optional(k.PAIR_OUT), astadr=k.optional(k.ROUTINE), astprm=k.QUAD
)
_RESULTS = dict(
    resultant_value=_VALUE, resultant_string=_STRING, resultant_length=k.optional(k.WORD_OUT)
)

_OF_PROCESS = "NORMAL ACCVIO BADPARAM IVLOGNAM NOMOREPROC NONEXPR NOPRIV NOSLOT NOSUCHNODE"
_OF_SYSTEM = "NORMAL ACCVIO BADPARAM NOMORENODE NOSUCHNODE"
_OF_REQUEST = " EXQUOTA ILLEFC UNASEFC"
_OF_ROUTINE = " INSFMEM LIB$_INVARG LIB$_STRTRU"
_SOME_ITEMS = "Only the items in [Information](topics/processes/information.md)."
_ANY_PROCESS = f"{_SOME_ITEMS} A few are known only of the calling process."

SERVICES = (
    *(
        Service(
            name,
            "Return items of information about a process. It completes at once.",
            dict(efn=k.LONG, pidadr=_ID, prcnam=_NAME, **_REQUEST),
            conditions=_OF_PROCESS + _OF_REQUEST,
            limits=_ANY_PROCESS,
        )
        for name in ("sys$getjpi", "sys$getjpiw")
    ),
    *(
        Service(
            name,
            "Return items of information about the system. It completes at once.",
            dict(efn=k.LONG, csidadr=_ID, nodename=_NAME, **_REQUEST),
            conditions=_OF_SYSTEM + _OF_REQUEST,
            limits=_SOME_ITEMS,
        )
        for name in ("sys$getsyi", "sys$getsyiw")
    ),
    Service(
        "sys$process_scan",
        "Make a context with which $GETJPI finds the processes that meet some criteria.",
        dict(pidctx=_ID, itmlst=k.optional(k.ITEMS)),
        conditions="NORMAL ACCVIO BADPARAM IVBUFLEN IVSSRQ NOSLOT",
        limits="No scan of threads, or by hardware model. "
        "See [Processes](topics/processes/processes.md).",
    ),
    Service(
        "lib$getjpi",
        "Return one item about a process, as a number, as text, or both.",
        dict(item_code=_CODE, process_id=_ID, process_name=_NAME, **_RESULTS),
        tail=5,
        conditions=_OF_PROCESS + _OF_ROUTINE,
        limits=_ANY_PROCESS,
    ),
    Service(
        "lib$getsyi",
        "Return one item about the system, as a number, as text, or both.",
        dict(item_code=_CODE, **_RESULTS, cluster_system_id=_ID, node_name=_NAME),
        tail=5,
        conditions=_OF_SYSTEM + _OF_ROUTINE,
        limits=_SOME_ITEMS,
    ),
)
