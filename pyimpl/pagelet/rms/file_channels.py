"""The channels on which files are open."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.devices import channels
from pagelet.host.files import disk
from pagelet.host.shim import lifecycle
from pagelet.rms.names import specs

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.rms.names.specs import Found


class FileChannel(channels.Channel):
    """An open file. It takes over the descriptor, which is O_RDWR if `writable`."""

    def __init__(self, fd: int, path: str, writable: bool, found: Found | None) -> None:
        super().__init__()
        self.fd = fd
        self.path = path
        """Absolute. For a file without a name, its folder and a slash."""
        self.writable = writable
        self.found = found
        """Its directory entry, if it has one."""
        self.delete: Callable[[], None] | None = None
        """Takes the file's name away when it is closed."""
        self.opener = 0
        """The address of the FAB that opened it."""
        self._identity = disk.identity(fd)
        self._process = disk.getpid()

    @property
    def temporary(self) -> bool:
        """Whether the file has no name, or loses it on close."""
        return not self.found or self.delete is not None

    @property
    def is_closed(self) -> bool:
        return self.fd < 0

    @property
    def is_open(self) -> bool:
        """Whether the descriptor is still this file. The program may have closed or reused it."""
        return self.fd >= 0 and disk.identity(self.fd) == self._identity

    def prepare_to_close(self, deleting: bool = False) -> None:
        if self.found and (self.delete or deleting):
            specs.reserve(self.found.path.rpartition("/")[0])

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


_closed_at_exit = False


def _everything() -> list[FileChannel]:
    return [each for each in channels.everything() if isinstance(each, FileChannel)]


def assign(number: int, channel: FileChannel) -> None:
    """Give a file the number that `channels.free_number` returned."""
    global _closed_at_exit
    for other in _everything():
        if other.fd == channel.fd:  # the program closed it, and Linux has given it out again
            other.fd = -1
    channels.assign(number, channel)
    if channel.delete and not _closed_at_exit:
        _closed_at_exit = True
        lifecycle.at_rundown(_delete_all)


def lookup(number: int) -> FileChannel | None:
    channel = channels.lookup(number)
    return channel if isinstance(channel, FileChannel) else None


def find(number: int, older: bool = False) -> FileChannel:
    """Return a channel that has a file open on it. `older` is as for `channels.assigned`."""
    channel = channels.assigned(number, older)
    if not isinstance(channel, FileChannel):
        raise Condition(ss.NOTFILEDEV, f"channel {number} does not lead to a file")
    if not channel.is_open:
        raise Condition(ss.IVCHNLSEC, f"{channel.path}, on channel {number}, has been closed")
    return channel


def _delete_all() -> None:
    for channel in _everything():
        if channel.delete:
            channel.prepare_to_close()
            try:
                channel.close()
            except Condition:
                continue  # nobody is left to tell
