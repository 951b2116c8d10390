"""Times, UICs and identifiers as VMS writes them."""

from __future__ import annotations

from pagelet.arguments.parameters import quadword
from pagelet.host import clock
from pagelet.rtl.time import text


def _day_and_clock(address: int) -> tuple[str, str]:
    """Return the halves of the time at an address, or of the present."""
    if not address:
        return text.halves(clock.now())
    time = quadword(address)
    return text.halves(time - (time >> 63 << 64))


def date_and_time(address: int) -> str:
    return " ".join(_day_and_clock(address))


def time_of_day(address: int) -> str:
    return _day_and_clock(address)[1]


def uic(value: int) -> str:
    return f"[{value >> 16 & 0xFFFF:o},{value & 0xFFFF:o}]"


def identifier(value: int) -> str:
    """Return a UIC by its Linux group and user names, if it has them. Bit 31 marks a non-UIC."""
    from pagelet.host import users

    value &= 0xFFFFFFFF
    if value >> 31:
        return f"%X{value:08X}"
    names = users.group_name(value >> 16), users.name(value & 0xFFFF)
    if None in names:
        return uic(value)
    return "[{},{}]".format(*names).encode("ascii", "replace").decode().upper()


DIRECTIVES = {"%D": date_and_time, "%T": time_of_day, "%U": uic, "%I": identifier}
