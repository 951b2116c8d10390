"""Channels: the numbers by which a program names its open files."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import rms, ss
from pagelet.account import modes
from pagelet.host.files import disk
from pagelet.host.shim import lifecycle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.rms.names.specs import Found

_STEP = 16  # as on VMS, the low four bits of a number do not count
_LAST = 0x7FF0  # programs keep the number in a `short`


class Channel:
    """An open file. It takes over the descriptor, which is O_RDWR if `writable`."""

    def __init__(self, fd: int, path: str, writable: bool, found: Found | None) -> None:
        self.fd = fd
        self.path = path
        """Absolute. For a file without a name, its folder and a slash."""
        self.writable = writable
        self.found = found
        """Its directory entry, if it has one."""
        self.delete: Callable[[], None] | None = None
        """Takes the file's name away when it is closed."""
        self.number = 0
        self.mode = modes.current()
        self.opener = 0
        """The address of the FAB that opened it."""
        self._identity = disk.identity(fd)
        self._process = disk.getpid()

    @property
    def temporary(self) -> bool:
        """Whether the file has no name, or loses it on close."""
        return not self.found or self.delete is not None

    @property
    def is_open(self) -> bool:
        """Whether the descriptor is still this file. The program may have closed or reused it."""
        return self.fd >= 0 and disk.identity(self.fd) == self._identity

    def close(self) -> None:
        """Close the file. Its mappings stay, and a forked child's close deletes nothing."""
        delete, self.delete = self.delete, None
        try:
            if delete and self._process == disk.getpid():
                delete()
        finally:
            fd, self.fd = self.fd if self.is_open else -1, -1
            if fd >= 0:
                disk.close(fd)


_channels: dict[int, Channel] = {}
_closed_at_exit = False


def free_number() -> int:
    """Return the lowest free number or, failing that, one whose file has been closed."""
    for number in range(_STEP, _LAST + 1, _STEP):
        if number not in _channels:
            return number
    for number, channel in _channels.items():
        if channel.fd < 0:
            return number
    raise Condition(rms.CHN, f"all {len(_channels)} channels are in use")


def assign(number: int, channel: Channel) -> None:
    """Give a channel the number that `free_number` returned."""
    global _closed_at_exit
    for other in _channels.values():
        if other.fd == channel.fd:  # the program closed it, and Linux has given it out again
            other.fd = -1
    channel.number = number
    _channels[number] = channel
    if channel.delete and not _closed_at_exit:
        _closed_at_exit = True
        lifecycle.at_rundown(_delete_all)


def lookup(number: int) -> Channel | None:
    return _channels.get(number & -_STEP)


def assigned(number: int) -> Channel:
    """Return a channel that the caller may use, whether or not a file is open on it."""
    if number & -_STEP > _LAST:
        raise Condition(ss.IVIDENT, f"channel {number} is above the highest, {_LAST}")
    channel = lookup(number)
    if channel is None:
        raise Condition(ss.IVCHAN, f"channel {number} is not assigned")
    if channel.mode < modes.current():
        raise Condition(ss.CHANVIO, f"channel {number} was assigned in an inner mode")
    return channel


def find(number: int) -> Channel:
    """Return a channel that has a file open on it."""
    channel = assigned(number)
    if not channel.is_open:
        raise Condition(ss.IVCHNLSEC, f"{channel.path}, on channel {number}, has been closed")
    return channel


def deassign(channel: Channel) -> None:
    del _channels[channel.number]
    channel.close()


def _delete_all() -> None:
    for channel in _channels.values():
        if channel.delete:
            try:
                channel.close()
            except Condition:
                continue  # nobody is left to tell
