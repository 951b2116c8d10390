"""UTC times, which have 16 bytes.

Bits 0 to 63 count ticks of UTC from 15 October 1582, and the next 48 count ticks of inaccuracy.
Then come 12 bits for the minutes by which local time is ahead, and 4 for the version.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host import clock
from pagelet.rtl.time import dates

_BASE = -dates.day_number(1582, 10, 15) * dates.DAY
_UNKNOWN_INACCURACY = (1 << 48) - 1
_VERSION = 1


class Utc:
    """A UTC time taken apart."""

    __slots__ = ("inaccuracy", "local", "zone")

    def __init__(self, local: int, zone: int, inaccuracy: int = _UNKNOWN_INACCURACY) -> None:
        self.local = local
        self.zone = zone
        """In minutes."""
        self.inaccuracy = inaccuracy

    def to_bytes(self) -> bytes:
        ticks = dates.fitting(self.local + _BASE - self.zone * dates.MINUTE)
        value = ticks | self.inaccuracy << 64 | (self.zone & 0xFFF) << 112 | _VERSION << 124
        return value.to_bytes(16, "little")

    def to_words(self) -> list[int]:
        """Return the thirteen words of $NUMUTC."""
        is_known = self.inaccuracy != _UNKNOWN_INACCURACY
        days, rest = divmod(self.inaccuracy, dates.DAY)
        inaccuracy = [days, *dates.to_words(rest)[3:]] if is_known else [0xFFFF] * 5
        return [*dates.to_words(self.local), *inaccuracy, self.zone & 0xFFFF]


def from_bytes(data: bytes) -> Utc:
    value = int.from_bytes(data, "little")
    if value >> 124 != _VERSION:
        raise Condition(ss.IVTIME, f"the UTC time has version {value >> 124}, not {_VERSION}")
    zone = (value >> 112 & 0xFFF ^ 0x800) - 0x800
    local = int.from_bytes(data[:8], "little", signed=True) - _BASE + zone * dates.MINUTE
    if local < 0:
        raise Condition(ss.IVTIME, "the UTC time is before 17 November 1858")
    return Utc(local, zone, value >> 64 & _UNKNOWN_INACCURACY)


def now() -> Utc:
    local, ahead = clock.now_and_zone()
    zone, odd_seconds = divmod(ahead, dates.MINUTE)
    return Utc(local - odd_seconds, zone)


def of_local(time: int) -> Utc:
    """As on VMS, a local time of any date is taken to have today's distance from UTC."""
    if time < 0:
        raise Condition(ss.IVTIME, "a delta has no UTC form")
    return Utc(time, now().zone)
