"""Information about the process and the system."""

from pagelet.abi import kinds as k
from pagelet.abi.item_codes import TEXT, ItemCodes
from pagelet.abi.table import Service

_MODEL = "processes.information"
_JPI = ItemCodes(
    "JPI$_",
    accepted=(f"{_MODEL}.process_items.ITEMS", f"{_MODEL}.process_items.CONTROL_FLAGS"),
    forms=f"{_MODEL}.process_items.ITEMS",
)
_SYI = ItemCodes(
    "SYI$_", accepted=(f"{_MODEL}.system_items.ITEMS",), forms=f"{_MODEL}.system_items.ITEMS"
)
_PSCAN = ItemCodes(
    "PSCAN$_",
    accepted=(f"{_MODEL}.criteria.ITEMS", f"{_MODEL}.criteria.CONTROLS"),
    is_input=True,
    is_immediate=True,
    usual_size=TEXT,
    sizes={"PSCAN$_CURPRIV": 8},
)


def _identifier(role: str = "") -> k.Kind:
    return k.Kind(
        "longword, read and perhaps written",
        "unsigned int *",
        shape=k.LONGWORD_SHAPE,
        decoder="answers.Identifier",
        optional=True,
        role=role,
    )


_PID = _identifier(k.PERHAPS_WRITTEN)
_NODE_ID = _identifier()
_VALUE = k.Kind(
    "longword or quadword, written",
    "void *",
    shape=k.PAIR_SHAPE,
    decoder="answers.ValueOut",
    output=True,
    optional=True,
    role=k.ITEM_VALUE,
)
_STRING = k.optional(k.STRING_OUT)
_CODE = k.Kind("longword, read", "const void *", shape=k.LONGWORD_SHAPE, decoder=k.LONG_IN.decoder)
_NAME = k.optional(k.TEXT)
_REQUEST = dict(iosb=k.IOSB_OUT, astadr=k.optional(k.ROUTINE), astprm=k.QUAD)
_RESULTS = dict(
    resultant_value=_VALUE, resultant_string=_STRING, resultant_length=k.STRING_LENGTH_OUT
)

_OF_PROCESS = "NORMAL ACCVIO BADPARAM IVLOGNAM NOMOREPROC NONEXPR NOPRIV NOSLOT NOSUCHNODE"
_OF_SYSTEM = "NORMAL ACCVIO BADPARAM NOMORENODE NOSUCHNODE"
_OF_REQUEST = " EXQUOTA ILLEFC UNASEFC"
_OF_ROUTINE = " INSFMEM LIB$_INVARG LIB$_STRTRU LIB$_WRONUMARG"
_FIXED = "Many items have a fixed value. See [Information](topics/processes/information.md)."

SERVICES = (
    *(
        Service(
            name,
            "Return items of information about a process. It completes at once.",
            dict(efn=k.EFN, pidadr=_PID, prcnam=_NAME, itmlst=k.items(k.ITEMS, _JPI), **_REQUEST),
            conditions=_OF_PROCESS + _OF_REQUEST,
            limits=_FIXED,
        )
        for name in ("sys$getjpi", "sys$getjpiw")
    ),
    *(
        Service(
            name,
            "Return items of information about the system. It completes at once.",
            dict(
                efn=k.EFN,
                csidadr=_NODE_ID,
                nodename=_NAME,
                itmlst=k.optional(k.items(k.ITEMS, _SYI)),
                **_REQUEST,
            ),
            conditions=_OF_SYSTEM + _OF_REQUEST,
            limits=_FIXED,
        )
        for name in ("sys$getsyi", "sys$getsyiw")
    ),
    Service(
        "sys$process_scan",
        "Make a context with which $GETJPI finds the processes that meet some criteria.",
        dict(pidctx=_PID, itmlst=k.optional(k.items(k.ITEMS, _PSCAN))),
        conditions="NORMAL ACCVIO BADPARAM IVBUFLEN IVSSRQ NOSLOT",
        limits="No scan of threads, or by hardware model. "
        "See [Processes](topics/processes/processes.md).",
    ),
    Service(
        "lib$getjpi",
        "Return one item about a process, as a number, as text, or both.",
        dict(item_code=k.items(_CODE, _JPI), process_id=_PID, process_name=_NAME, **_RESULTS),
        tail=5,
        fewest=4,
        conditions=_OF_PROCESS + _OF_ROUTINE,
        limits=_FIXED,
    ),
    Service(
        "lib$getsyi",
        "Return one item about the system, as a number, as text, or both.",
        dict(
            item_code=k.items(_CODE, _SYI), **_RESULTS, cluster_system_id=_NODE_ID, node_name=_NAME
        ),
        tail=5,
        fewest=1,
        conditions=_OF_SYSTEM + _OF_ROUTINE,
        limits=_FIXED,
    ),
)
