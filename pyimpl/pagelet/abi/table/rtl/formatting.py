"""Formatted text and messages."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service

_OUTPUT = dict(ctrstr=k.TEXT, outlen=k.STRING_LENGTH_OUT, outbuf=k.TEXT_OUT)
_PARAMETERS = {f"p{number}": k.QUAD for number in range(1, 18)}
_LONGWORDS = k.Kind(
    "list of longwords, read", "void *", shape=k.BLOCK_SHAPE, decoder="parameters.longword_list"
)
_QUADWORDS = k.Kind(
    "list of quadwords, read", "void *", shape=k.FIXED_SHAPE, decoder="parameters.quadword_list"
)
_FOUR_BYTES = k.Kind(
    "four bytes, written",
    "unsigned char *",
    shape=k.FIXED_SHAPE,
    decoder="scalars.LongOut",
    output=True,
    cell="I",
)
_CONDITIONS = "NORMAL BUFFEROVF ACCVIO BADPARAM"
_NO_MESSAGE_FILES = "A program's own message files are not read."

SERVICES = (
    Service(
        "sys$fao",
        "Format the arguments as a control string directs.",
        _OUTPUT | _PARAMETERS,
        tail=len(_PARAMETERS),
        variadic=True,
        conditions=f"{_CONDITIONS} OVRMAXARG",
        seldom_tested=True,
    ),
    Service(
        "sys$faol",
        "Format a list of longwords as a control string directs.",
        dict(_OUTPUT, prmlst=_LONGWORDS),
        conditions=_CONDITIONS,
        seldom_tested=True,
    ),
    Service(
        "sys$faol_64",
        "Format a list of quadwords as a control string directs.",
        dict(_OUTPUT, quad_prmlst_64=_QUADWORDS),
        conditions=_CONDITIONS,
        seldom_tested=True,
    ),
    Service(
        "sys$getmsg",
        "Return a condition's message.",
        dict(
            msgid=k.STATUS,
            msglen=k.STRING_LENGTH_OUT,
            bufadr=k.TEXT_OUT,
            flags=k.MASK,
            outadr=k.optional(_FOUR_BYTES),
        ),
        conditions="NORMAL BUFFEROVF MSGNOTFND ACCVIO",
        limits=_NO_MESSAGE_FILES,
        seldom_tested=True,
    ),
    Service(
        "sys$putmsg",
        "Write the messages of a vector of conditions to standard error.",
        dict(
            msgvec=k.BLOCK, actrtn=k.optional(k.ROUTINE), facnam=k.optional(k.TEXT), actprm=k.QUAD
        ),
        conditions="NORMAL ACCVIO",
        limits=_NO_MESSAGE_FILES,
        seldom_tested=True,
    ),
)
