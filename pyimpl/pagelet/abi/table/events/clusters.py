"""Common event flag clusters."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service

SERVICES = (
    Service(
        "sys$ascefc",
        "Associate flags 64 to 95, or 96 to 127, with a named cluster, creating it if need be.",
        dict(efn=k.LONG, name=k.TEXT, prot=k.BYTE, perm=k.BYTE),
        conditions="NORMAL ACCVIO EXQUOTA ILLEFC INSFMEM IVLOGNAM NOPRIV",
    ),
    Service(
        "sys$dacefc",
        "End the association with a common event flag cluster.",
        dict(efn=k.LONG),
        conditions="NORMAL ILLEFC",
    ),
    Service(
        "sys$dlcefc",
        "Have a permanent common event flag cluster go with its last association.",
        dict(name=k.TEXT),
        conditions="NORMAL ACCVIO IVLOGNAM NOPRIV",
    ),
)
