"""Returning the text of a time."""

from __future__ import annotations

from pagelet.abi.constants import ss
from pagelet.host.shim import caller
from pagelet.rtl.time import dates, text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.descriptors import TextOut


def put_time(length: int | None, buffer: TextOut, time: int, flags: int) -> tuple[str, str]:
    """Write a time, without its day if bit 0 of the flags is set. Return what fit, and the rest."""
    day, clock = text.halves(dates.writable(time))
    whole = clock if flags & 1 else f"{day} {clock}"
    written = buffer.put(whole)
    if length:
        caller.store(length, 2, written)
    return whole[:written], whole[written:]


def put_as_service(length: int | None, buffer: TextOut, time: int, flags: int) -> int:
    """A buffer that ends with the blank after the day asks for the day, and does not overflow."""
    written, rest = put_time(length, buffer, time, flags)
    is_day = written.endswith(" ") and len(rest) == len("hh:mm:ss.cc")
    return ss.BUFFEROVF if rest and not is_day else ss.NORMAL
