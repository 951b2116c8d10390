"""Waiting for a time."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib, ss
from pagelet.arguments import floats
from pagelet.events import hibernation
from pagelet.host.sync import waiting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.shim.steps import Steps

_LONGEST = 100_000
_HUNDREDTH = 10_000_000  # nanoseconds


def lib_wait(seconds: floats.Float, flags: int | None, float_type: int | None) -> Steps[int]:
    if float_type is None or float_type not in floats.SIZES:
        float_type = lib.K_VAX_F
    time = seconds.read(float_type)
    if not 0 <= time <= _LONGEST:
        raise Condition(lib.INVARG, f"{time} seconds is not from 0 to {_LONGEST}")
    deadline = waiting.now() + int(time * 100 + 0.5) * _HUNDREDTH
    if (flags or 0) & lib.K_NOWAKE:
        yield from waiting.until(lambda: False, deadline=deadline)
    else:
        yield from hibernation.hibernate(deadline)
    return ss.NORMAL
