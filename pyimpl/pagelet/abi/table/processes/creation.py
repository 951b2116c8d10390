"""Creating processes."""

from pagelet.abi import kinds as k
from pagelet.abi.constants import prc
from pagelet.abi.table import Service

_TEXT = k.optional(k.TEXT)
_QUOTAS = k.Kind(
    "quota list", "void *", shape=k.QUOTAS_SHAPE, decoder="quota_lists.read_quotas", optional=True
)
KNOWN_FLAGS = sum({mask for name, mask in vars(prc).items() if name.startswith("M_")})
_UNSUPPORTED = prc.M_SSFEXCU | prc.M_DEBUG | prc.M_DBGTRU | prc.M_CLISPEC

SERVICES = (
    Service(
        "sys$creprc",
        "Create a subprocess or a detached process, which runs an image.",
        dict(
            pidadr=k.optional(k.LONG_OUT),
            image=_TEXT,
            input=_TEXT,
            output=_TEXT,
            error=_TEXT,
            prvadr=k.PRIVILEGES,
            quota=_QUOTAS,
            prcnam=_TEXT,
            baspri=k.LONG,
            uic=k.MASK,
            mbxunt=k.WORD,
            stsflg=k.flags(k.LONG, "PRC$M_", KNOWN_FLAGS & ~_UNSUPPORTED),
            itmlst=k.ADDRESS,
            node=_TEXT,
            home_rad=k.LONG,
        ),
        tail=3,
        conditions="NORMAL ACCVIO BADRAD DUPLNAM EXPRCLM EXQUOTA INSFMEM INVARG IVLOGNAM IVQUOTAL "
        "IVSTSFLG NOPRIV NOSLOT NOSUCHNODE UNSUPPORTED",
        limits="No termination mailbox, command interpreter or other node, so SS$_INCOMPAT, "
        "SS$_NODELEAVE, SS$_REMRSRC and SS$_UNREACHABLE cannot arise. Of the pooled quotas, only "
        "PRCLM is counted across a job. See [Processes](topics/processes/processes.md).",
    ),
)
