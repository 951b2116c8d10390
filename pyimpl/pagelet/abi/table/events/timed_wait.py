"""Waiting for a time."""

from pagelet.abi import kinds as k
from pagelet.abi.notations import HEX
from pagelet.abi.table import Service

_SECONDS = k.Kind(
    "floating-point number, read", "void *", shape=k.FLOAT_SHAPE, decoder="floats.Float"
)

SERVICES = (
    Service(
        "lib$wait",
        "Hibernate for a number of seconds.",
        dict(
            seconds=_SECONDS,
            flags=k.optional(k.shown(k.LONG_IN, HEX)),
            float_type=k.optional(k.LONG_IN),
        ),
        tail=2,
        fewest=1,
        conditions="NORMAL ACCVIO LIB$_INVARG LIB$_WRONUMARG",
        limits="The VAX types stand for the compiler's `float`, `double` and `long double`.",
        seldom_tested=True,
    ),
)
