"""The standard text of a time: `dd-mmm-yyyy hh:mm:ss.cc`, or `dddd hh:mm:ss.cc` for a delta."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.abi.quoting import quoted
from pagelet.rtl.time import dates

_MONTHS = [name[:3].upper() for name in dates.MONTHS]
_FORMS = "dd-MMM-yyyy hh:mm:ss.cc or dddd hh:mm:ss.cc"


def halves(time: int) -> tuple[str, str]:
    """Return a time's day and its time of day. A year of five digits is four asterisks."""
    year, month, day, hour, minute, second, hundredths = dates.to_words(time)
    clock = f"{hour:02}:{minute:02}:{second:02}.{hundredths:02}"
    if time < 0:
        return f"{day:4}", clock
    return f"{day:2}-{_MONTHS[month - 1]}-{year if year <= dates.LAST_YEAR else '****'}", clock


def spelt(time: int) -> str:
    return " ".join(halves(time))


def parse(text: str, now: int) -> int:
    """Read a time. What an absolute one leaves out is taken from `now`, and is 0 in a delta."""
    words = [word for word in text.split(" ") if word]
    if not 1 <= len(words) <= 2:
        raise Condition(ss.IVTIME, f"{quoted(text)} is not of the form {_FORMS}")
    is_absolute = "-" in words[0]
    fields = dates.from_words(dates.to_words(now)) if is_absolute else [0] * 7
    day, month, year = _three(words[0], "-")
    clock, _, fraction = "".join(words[1:]).partition(".")
    if not is_absolute and ":" in day:
        raise Condition(ss.IVTIME, f"{quoted(text)} has no day; start it with '0 ' or '-- '")
    for index, digits in zip((0, 2, 3, 4, 5), (year, day, *_three(clock, ":")), strict=True):
        if digits:
            fields[index] = _number(digits, text)
    if month:
        if month not in _MONTHS:
            raise Condition(ss.IVTIME, f"{quoted(month)} is not a month's first three capitals")
        fields[1] = _MONTHS.index(month) + 1
    carry = 0
    if fraction:
        _require_digits(fraction, text)
        carry, hundredths = divmod((int(fraction[:3].ljust(3, "0")) + 5) // 10, 100)
        fields[6] = hundredths * dates.HUNDREDTH
    time = dates.join(fields) + carry * (dates.SECOND if is_absolute else -dates.SECOND)
    if dates.split(time)[0] > dates.LAST_YEAR:
        raise Condition(ss.IVTIME, f"{quoted(text)} is after the year {dates.LAST_YEAR}")
    return dates.writable(time)


def _three(text: str, separator: str) -> list[str]:
    return [*text.split(separator, 2), "", ""][:3]


def _require_digits(digits: str, text: str) -> None:
    if digits.strip("0123456789"):
        raise Condition(ss.IVTIME, f"{quoted(text)} is not of the form {_FORMS}")


def _number(digits: str, text: str) -> int:
    _require_digits(digits, text)
    digits = digits.lstrip("0")
    if len(digits) > 4:
        raise Condition(ss.IVTIME, f"{quoted(text)} has a number above 9999")
    return int(digits or "0")
