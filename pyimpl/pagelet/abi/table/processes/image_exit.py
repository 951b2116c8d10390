"""Ending the program."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service

SERVICES = (
    Service(
        "sys$exit",
        "End the program with a status, after its exit handlers. A failure's message is printed "
        "unless STS$M_INHIB_MSG is set.",
        dict(code=k.STATUS),
        conditions="",
        seldom_tested=True,
        may_not_return=True,
    ),
    Service(
        "sys$dclexh",
        "Declare an exit handler for the caller's mode. The block is read when the image exits.",
        dict(desblk=k.optional(k.EXIT_BLOCK)),
        conditions="NORMAL ACCVIO INSFMEM IVSSRQ NOHANDLER",
        limits="Handlers do not run after `_exit` or a fatal signal that is not a fault.",
    ),
    Service(
        "sys$canexh",
        "Cancel an exit handler of the caller's mode, or all of them.",
        dict(desblk=k.optional(k.BLOCK)),
        conditions="NORMAL ACCVIO IVSSRQ NOHANDLER",
    ),
)
