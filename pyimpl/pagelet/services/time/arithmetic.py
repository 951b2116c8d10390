"""Arithmetic on times."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib, ss
from pagelet.rtl.time import dates, parts

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.floats import Float, FloatOut
    from pagelet.arguments.scalars import LongOut
    from pagelet.arguments.times import Time

_SHORTEST_DELTA = -1
_UNITS = (dates.WEEK, dates.DAY, dates.HOUR, dates.MINUTE, dates.SECOND)
_END_OF_LIB_DAY = (1 << 31) * 100 * dates.SECOND  # in the year 8663


def lib_add_times(time1: int, time2: int, result: Time) -> int:
    delta, other = sorted((time1, time2))
    if delta >= 0:
        raise Condition(lib.ONEDELTIM, "both times are absolute")
    result.put(dates.fitting(other + delta if other < 0 else other - delta))
    return lib.NORMAL


def lib_sub_times(time1: int, time2: int, result: Time) -> int:
    if time1 < 0 <= time2:
        raise Condition(lib.INVARGORD, "an absolute time cannot be taken from a delta")
    difference = abs(time1) - abs(time2)
    if difference < 0:
        raise Condition(lib.NEGTIM, "time2 is later or longer than time1")
    result.put(difference if time2 < 0 <= time1 else min(-difference, _SHORTEST_DELTA))
    return lib.NORMAL


def _ratio(name: str, number: float) -> tuple[int, int]:
    """Return a number above 0 as an exact fraction."""
    if not 0 < number < float("inf"):
        raise Condition(lib.IVTIME, f"the {name} is {number}, not a finite number above 0")
    return number.as_integer_ratio()


def lib_mult_delta_time(multiplier: float, delta: Time) -> int:
    time = delta.get()
    if time >= 0:
        raise Condition(lib.IVTIME, "the time is absolute, not a delta")
    above, below = _ratio("multiplier", abs(multiplier))
    delta.put(dates.fitting(time * above // below))  # a part of a tick makes it longer
    return lib.NORMAL


def lib_multf_delta_time(multiplier: Float, delta: Time) -> int:
    return lib_mult_delta_time(multiplier.read(lib.K_VAX_F), delta)


def _unit(operation: int, weeks: int) -> int:
    """Return the ticks in an operation's unit. `weeks` is the first of five operations."""
    if not 0 <= operation - weeks < len(_UNITS):
        last = weeks + len(_UNITS) - 1
        raise Condition(lib.INVOPER, f"the operation is {operation}, not from {weeks} to {last}")
    return _UNITS[operation - weeks]


def _length(time: int) -> int:
    if time >= 0:
        raise Condition(
            lib.DELTIMREQ, "the time is absolute, and the operation is not one on dates"
        )
    return -time


def lib_cvt_from_internal_time(operation: int, result: LongOut, given: int | None) -> int:
    time = dates.or_now(given)
    if operation in parts.OPERATIONS:
        if time < 0:
            raise Condition(lib.ABSTIMREQ, "the time is a delta, and the operation is one on dates")
        count = parts.part(time, operation)
    else:
        count = _length(time) // _unit(operation, lib.K_DELTA_WEEKS)
    if count >> 32:
        raise Condition(lib.IVTIME, f"the result, {count}, is too large for a longword")
    result.put(count)
    return lib.NORMAL


def lib_cvtf_from_internal_time(operation: int, result: FloatOut, time: int) -> int:
    unit = _unit(operation, lib.K_DELTA_WEEKS_F)
    result.put(_length(time) / unit)
    return lib.NORMAL


def _put_delta(result: Time, unit: int, count: float) -> int:
    above, below = _ratio("count", count)
    result.put(dates.fitting(-(unit * above // below)))  # a part of a tick is dropped
    return lib.NORMAL


def lib_cvt_to_internal_time(operation: int, count: int, result: Time) -> int:
    return _put_delta(result, _unit(operation, lib.K_DELTA_WEEKS), count)


def lib_cvtf_to_internal_time(operation: int, count: Float, result: Time) -> int:
    return _put_delta(result, _unit(operation, lib.K_DELTA_WEEKS_F), count.read(lib.K_VAX_F))


lib_mults_delta_time = lib_multf_delta_time
lib_cvts_from_internal_time = lib_cvtf_from_internal_time
lib_cvts_to_internal_time = lib_cvtf_to_internal_time


def lib_cvt_vectim(words: list[int], result: Time) -> int:
    result.put(dates.join(dates.from_words(words)))
    return lib.NORMAL


def _days(time: int) -> int:
    """Return a time's whole days, which for a delta are negative."""
    return -(-time // dates.DAY) if time < 0 else time // dates.DAY


def lib_day(days: LongOut, given: int | None, hundredths: LongOut | None) -> int:
    time = dates.or_now(given)
    if abs(time) >= _END_OF_LIB_DAY:
        raise Condition(ss.INTOVF, "the time has more than 2**31 hundreds of seconds")
    days.put(_days(time) & 0xFFFFFFFF)
    if hundredths:
        hundredths.put(abs(time) % dates.DAY // dates.HUNDREDTH)
    return ss.NORMAL


def lib_day_of_week(time: int | None, day: LongOut) -> int:
    day.put(dates.weekday(_days(dates.or_now(time))) + 1)
    return ss.NORMAL
