"""The parts of an absolute time that LIB$CVT_FROM_INTERNAL_TIME can return."""

from __future__ import annotations

from pagelet.abi.constants import lib
from pagelet.rtl.time import dates
from pagelet.rtl.time.dates import DAY, HOUR, MINUTE, SECOND

_UNITS_OF_PERIODS = {
    lib.K_DAY_OF_YEAR: (DAY, "year"),
    lib.K_HOUR_OF_YEAR: (HOUR, "year"),
    lib.K_MINUTE_OF_YEAR: (MINUTE, "year"),
    lib.K_SECOND_OF_YEAR: (SECOND, "year"),
    lib.K_DAY_OF_MONTH: (DAY, "month"),
    lib.K_HOUR_OF_MONTH: (HOUR, "month"),
    lib.K_MINUTE_OF_MONTH: (MINUTE, "month"),
    lib.K_SECOND_OF_MONTH: (SECOND, "month"),
    lib.K_DAY_OF_WEEK: (DAY, "week"),
    lib.K_HOUR_OF_WEEK: (HOUR, "week"),
    lib.K_MINUTE_OF_WEEK: (MINUTE, "week"),
    lib.K_SECOND_OF_WEEK: (SECOND, "week"),
    lib.K_HOUR_OF_DAY: (HOUR, "day"),
    lib.K_MINUTE_OF_DAY: (MINUTE, "day"),
    lib.K_SECOND_OF_DAY: (SECOND, "day"),
    lib.K_MINUTE_OF_HOUR: (MINUTE, "hour"),
    lib.K_SECOND_OF_HOUR: (SECOND, "hour"),
    lib.K_SECOND_OF_MINUTE: (SECOND, "minute"),
}
OPERATIONS = {lib.K_MONTH_OF_YEAR, lib.K_JULIAN_DATE, *_UNITS_OF_PERIODS}


def part(time: int, operation: int) -> int:
    """The months and days of a period count from 1, and its smaller units from 0."""
    year, month = dates.split(time)[:2]
    days = time // DAY
    if operation == lib.K_MONTH_OF_YEAR:
        return month
    if operation == lib.K_JULIAN_DATE:
        return days
    unit, period = _UNITS_OF_PERIODS[operation]
    starts = {
        "year": dates.day_number(year, 1, 1) * DAY,
        "month": dates.day_number(year, month, 1) * DAY,
        "week": (days - dates.weekday(days)) * DAY,
        "day": days * DAY,
        "hour": time - time % HOUR,
        "minute": time - time % MINUTE,
    }
    return (time - starts[period]) // unit + (unit == DAY)
