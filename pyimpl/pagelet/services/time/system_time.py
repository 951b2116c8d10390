"""Reading the clock, and times as text and numbers."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib, ss
from pagelet.host import clock
from pagelet.host.shim.bridge import CURRENT_CALL
from pagelet.rtl.time import dates, text
from pagelet.services.time import _strings

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.descriptors import StringOut, TextOut
    from pagelet.arguments.times import Time, Words

_SINCE_BOOT = 1


def gettim(timadr: Time, flags: int) -> int:
    # Few callers know of the flags, so in a call without a count they are whatever a register held.
    if not flags or not CURRENT_CALL.site:
        return gettim_prec(timadr)
    if flags != _SINCE_BOOT:
        raise Condition(ss.BADPARAM, f"the flags are {flags:#x}, not 0 or {_SINCE_BOOT}")
    timadr.put(clock.since_boot())
    return ss.NORMAL


def gettim_prec(timadr: Time) -> int:
    timadr.put(clock.now())
    return ss.NORMAL


def bintim(timbuf: str, timadr: Time) -> int:
    timadr.put(text.parse(timbuf, clock.now()))
    return ss.NORMAL


def asctim(timlen: int | None, timbuf: TextOut, timadr: int | None, cvtflg: int) -> int:
    return _strings.put_as_service(timlen, timbuf, dates.or_now(timadr), cvtflg)


def numtim(timbuf: Words, timadr: int | None) -> int:
    timbuf.put(dates.to_words(dates.writable(dates.or_now(timadr))))
    return ss.NORMAL


def lib_sys_asctim(
    length: int | None, string: StringOut, time: int | None, flags: int | None
) -> int:
    _, rest = _strings.put_time(length, string, dates.or_now(time), flags or 0)
    return lib.STRTRU if rest else ss.NORMAL


def lib_date_time(string: StringOut) -> int:
    return lib_sys_asctim(None, string, None, None)
