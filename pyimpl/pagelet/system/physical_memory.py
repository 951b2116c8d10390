"""Physical addresses, and the windows on them that this process's settings name.

A global PFN section records only an address. A path in shared state would let one user choose the
file that another's program writes.
"""

from __future__ import annotations

import errno

from pagelet import settings
from pagelet.abi.constants import ss
from pagelet.abi.quoting import quoted
from pagelet.host.files import devices
from pagelet.host.linux import HOST_PAGE
from pagelet.settings.tables.physical_memory import FORM
from pagelet.system.folder import StateError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pagelet.system.sections.record import Record

_DENIED = (errno.EACCES, errno.EPERM, errno.EROFS)


class Window:
    """A device or file that holds the physical addresses from `start` up to `end`."""

    def __init__(self, name: str, entry: dict[str, Any]) -> None:
        config = settings.config_path()
        self.name = name
        self.path: str = entry["path"]
        if not self.path.startswith("/"):
            self.path = config[: config.rfind("/") + 1] + self.path
        try:
            known, self.uio_map = devices.measure(self.path, entry.get("uio_map"))
        except OSError as error:
            raise self.failure(error) from None
        size = entry.get("size", known)
        if size is None:
            raise StateError(ss.BADPARAM, f"{self} is a device, and so needs a size in {config}")
        if known is not None and size > known:
            raise StateError(ss.BADPARAM, f"{self} has {known} bytes, not the {size} in {config}")
        self.start: int = entry["address"]
        self.end: int = self.start + (size + HOST_PAGE - 1 & -HOST_PAGE)

    def __str__(self) -> str:
        return f"physical memory {quoted(self.name)} ({self.path})"

    def failure(self, error: OSError) -> StateError:
        status = ss.NOPRIV if error.errno in _DENIED else ss.NOSUCHDEV
        return StateError(status, f"{self} cannot be mapped: {error.strerror}")


def windows(start: int = 0, end: int = 1 << 64) -> list[Window]:
    """Return the windows in order. Only one that may lie in the range has to be usable."""
    named = settings.table("physical_memory")
    starts = [entry["address"] for entry in named.values()]
    nearest = max((address for address in starts if address <= start), default=0)
    found = []
    for name, entry in named.items():
        try:
            found.append(Window(name, entry))
        except StateError:
            if nearest <= entry["address"] < end:
                raise
    found.sort(key=lambda window: window.start)
    for lower, upper in zip(found, found[1:], strict=False):  # noqa: RUF007
        if upper.start < lower.end:
            raise StateError(ss.BADPARAM, f"{lower} and {upper} overlap; correct their addresses")
    return found


def covering(start: int, end: int) -> list[Window]:
    """Return the windows on whole frames, each of which must be at least partly in one."""
    if not settings.table("physical_memory"):
        reason = f"no device is named as physical memory: in {settings.config_path()}, {FORM}"
        raise StateError(ss.NOSUCHDEV, reason)
    page, reached = settings.page_size(), start
    found = [each for each in windows(start, end) if max(start, each.start) < min(end, each.end)]
    for window in found:
        if window.start < reached + page:
            reached = window.end + page - 1 & -page
    if reached < end:
        raise StateError(
            ss.INVPFN,
            f"frame {reached // page}, at physical address {reached:#x}, is in none of the "
            f"[physical_memory] windows of {settings.config_path()}",
        )
    return found


def set_address(record: Record, address: int) -> None:
    record.details, record.stored = address.to_bytes(8, "little"), 0


def address_of(record: Record) -> int:
    """Return the physical address at which a global PFN section starts."""
    return int.from_bytes(record.details, "little")
