"""Common event flag clusters."""

from pagelet.abi import kinds as k
from pagelet.abi.notations import HEX
from pagelet.abi.table import Service

SERVICES = (
    Service(
        "sys$ascefc",
        "Associate flags 64 to 95, or 96 to 127, with a named cluster, creating it if need be.",
        dict(efn=k.EFN, name=k.TEXT, prot=k.shown(k.BYTE, HEX), perm=k.BYTE),
        conditions="NORMAL ACCVIO EXQUOTA ILLEFC INSFMEM IVLOGNAM NOPRIV",
    ),
    Service(
        "sys$dacefc",
        "End the association with a common event flag cluster.",
        dict(efn=k.EFN),
        conditions="NORMAL ILLEFC",
    ),
    Service(
        "sys$dlcefc",
        "Have a permanent common event flag cluster go with its last association.",
        dict(name=k.TEXT),
        conditions="NORMAL ACCVIO IVLOGNAM NOPRIV",
    ),
)
