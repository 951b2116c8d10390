"""The calendar of VMS times.

A time counts ticks of 100 ns. An absolute one counts from 17 November 1858, and a delta is
negative. Its fields are those of $NUMTIM, except that the last is in ticks: year, month, day, hour,
minute, second and fraction. A delta has 0 for its year and month.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host import clock

HUNDREDTH = 100_000
SECOND = 100 * HUNDREDTH
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR
WEEK = 7 * DAY

LAST_YEAR = 9999
"""The last that can be written."""
MOST_DAYS = 9999
"""Those of the longest delta that can be written."""

MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip

_BASE_DAY = 678881  # 17 November 1858, in days from 1 March of the year 0
_CLOCK = (("hour", HOUR, 24), ("minute", MINUTE, 60), ("second", SECOND, 60))


def _march_first(year: int) -> int:
    """Years are counted from March here, so that a leap day is the last of its year."""
    return 365 * year + year // 4 - year // 100 + year // 400 - _BASE_DAY


def day_number(year: int, month: int, day: int) -> int:
    year, months = divmod(12 * year + month - 3, 12)
    return _march_first(year) + (153 * months + 2) // 5 + day - 1


def _date(number: int) -> list[int]:
    year = (number + _BASE_DAY) * 400 // 146097 + 1
    while _march_first(year) > number:
        year -= 1
    months = (5 * (number - _march_first(year)) + 2) // 153
    year, month = divmod(12 * year + months + 2, 12)
    return [year, month + 1, number - day_number(year, month + 1, 1) + 1]


def weekday(number: int) -> int:
    """Return 0 for the number of a Monday, and 6 for that of a Sunday."""
    return (number + 2) % 7


def split(time: int) -> list[int]:
    """Return a time's fields."""
    days, rest = divmod(abs(time), DAY)
    of_day = [rest // unit % count for _, unit, count in _CLOCK]
    return [*([0, 0, days] if time < 0 else _date(days)), *of_day, rest % SECOND]


def join(fields: list[int]) -> int:
    """Return the absolute time or the delta that has some fields."""
    year, month, days = fields[:3]
    return join_date(fields) if year or month else -(days * DAY + _time_of_day(fields))


def join_date(fields: list[int]) -> int:
    """Return the absolute time that has some fields."""
    year, month, day = fields[:3]
    _require("month", month, 1, 12)
    _require("day", day, 1, day_number(year, month + 1, 1) - day_number(year, month, 1))
    days = day_number(year, month, day)
    if days < 0:
        raise Condition(ss.IVTIME, f"the date, in the year {year}, is before 17 November 1858")
    return fitting(days * DAY + _time_of_day(fields))


def _time_of_day(fields: list[int]) -> int:
    ticks = fields[6]
    _require("count of hundredths", ticks // HUNDREDTH, 0, 99)
    for (name, unit, count), value in zip(_CLOCK, fields[3:6], strict=True):
        _require(name, value, 0, count - 1)
        ticks += value * unit
    return ticks


def _require(name: str, value: int, least: int, most: int) -> None:
    if not least <= value <= most:
        raise Condition(ss.IVTIME, f"the {name} is {value}, not from {least} to {most}")


def fitting(time: int) -> int:
    """Return a time if a quadword can hold it."""
    if not -1 << 63 <= time < 1 << 63:
        raise Condition(ss.IVTIME, "the result is too large for a quadword")
    return time


def writable(time: int) -> int:
    """Return a time unless it is a delta with too many days to write."""
    if -time // DAY > MOST_DAYS:
        raise Condition(ss.IVTIME, f"the delta has {-time // DAY} days, more than {MOST_DAYS}")
    return time


def to_words(time: int) -> list[int]:
    """Return the seven words of $NUMTIM."""
    *fields, fraction = split(time)
    return [*fields, fraction // HUNDREDTH]


def from_words(words: list[int]) -> list[int]:
    """Return the fields for the seven words of $NUMTIM."""
    return [*words[:6], words[6] * HUNDREDTH]


def or_now(time: int | None) -> int:
    """Return the present for a time that the caller has left out."""
    return clock.now() if time is None else time
