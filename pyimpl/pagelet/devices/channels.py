"""Channels: the numbers by which a program names what it has open."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import rms, ss
from pagelet.account import modes

_STEP = 16  # as on VMS, the low four bits of a number do not count
_LAST = 0x7FF0  # programs keep the number in a `short`


class Channel:
    """What a number is assigned to. Each kind of device has a subclass."""

    def __init__(self) -> None:
        self.number = 0
        self.mode = modes.current()

    @property
    def is_closed(self) -> bool:
        """Whether `close` has been called. The number stays assigned until $DASSGN."""
        raise NotImplementedError

    def prepare_to_close(self) -> None:
        """Have any wait now that `close` would need, while the service can still be run again."""

    def close(self) -> None:
        raise NotImplementedError


_channels: dict[int, Channel] = {}


def everything() -> list[Channel]:
    return list(_channels.values())


def free_number() -> int:
    """Return the lowest free number or, failing that, one whose channel has been closed."""
    for number in range(_STEP, _LAST + 1, _STEP):
        if number not in _channels:
            return number
    for number, channel in _channels.items():
        if channel.is_closed:
            return number
    raise Condition(rms.CHN, f"all {len(_channels)} channels are in use")


def assign(number: int, channel: Channel) -> None:
    """Give a channel the number that `free_number` returned."""
    channel.number = number
    _channels[number] = channel


def lookup(number: int) -> Channel | None:
    return _channels.get(number & -_STEP)


def assigned(number: int, older: bool = False) -> Channel:
    """Return a channel that the caller may use. The `older` services have fewer statuses."""
    if number & -_STEP > _LAST:
        status = ss.IVCHAN if older else ss.IVIDENT
        raise Condition(status, f"channel {number} is above the highest, {_LAST}")
    channel = lookup(number)
    if channel is None:
        status = ss.NOPRIV if older and number else ss.IVCHAN
        raise Condition(status, f"channel {number} is not assigned")
    if channel.mode < modes.current():
        status = ss.NOPRIV if older else ss.CHANVIO
        raise Condition(status, f"channel {number} was assigned in an inner mode")
    return channel


def deassign(channel: Channel) -> None:
    channel.prepare_to_close()
    del _channels[channel.number]
    channel.close()
