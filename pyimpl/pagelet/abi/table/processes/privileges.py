"""Privileges."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service

SERVICES = (
    Service(
        "sys$setprv",
        "Enable or disable privileges, and return those that were enabled before.",
        dict(
            enbflg=k.BYTE,
            prvadr=k.PRIVILEGES,
            prmflg=k.BYTE,
            prvprv=k.PRIVILEGES_OUT,
        ),
        conditions="NORMAL NOTALLPRIV ACCVIO IVSTSFLG",
    ),
)
