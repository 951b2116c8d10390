"""The VAX's interlocked instructions, as routines."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service

_BIT = dict(
    position=k.Kind("signed longword, read", "int *", shape=k.FIXED_SHAPE, cell="i"),
    bit_zero_address=k.BITS,
)

SERVICES = (
    Service(
        "lib$bbssi",
        "Set a bit atomically, and return it as it was.",
        _BIT,
        conditions="",
        native=True,
        returns_status=False,
    ),
    Service(
        "lib$bbcci",
        "Clear a bit atomically, and return it as it was.",
        _BIT,
        conditions="",
        native=True,
        returns_status=False,
    ),
    Service(
        "lib$adawi",
        "Add to an aligned word atomically, and give the sum's sign.",
        dict(
            add=k.Kind("signed word, read", "short *", shape=k.FIXED_SHAPE, cell="h"),
            sum=k.Kind(
                "signed word, changed",
                "short *",
                shape=k.FIXED_SHAPE,
                cell="h",
                output=True,
                role=k.UPDATED,
            ),
            sign=k.Kind(
                "signed word, written", "short *", shape=k.FIXED_SHAPE, cell="h", output=True
            ),
        ),
        conditions="LIB$_NORMAL ROPRAND LIB$_INTOVF",
        native=True,
        seldom_tested=True,
    ),
)
