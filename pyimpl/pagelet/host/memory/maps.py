"""Linux's list of the process's mappings."""

from __future__ import annotations

import posix
from _stat import S_ISREG

from pagelet.host import linux

_ACCESS = {"r": linux.PROT_READ, "w": linux.PROT_WRITE, "x": linux.PROT_EXEC}


class Area:
    """One mapping, from `start` up to `end`."""

    __slots__ = ("access", "end", "file", "file_id", "name", "offset", "shared", "start")

    def __init__(self, line: bytes) -> None:
        span, letters, offset, device, inode, *name = line.decode("utf-8", "replace").split(None, 5)
        major, minor = device.split(":")
        self.start, self.end = (int(number, 16) for number in span.split("-"))
        self.access = sum(_ACCESS.get(letter, 0) for letter in letters)
        self.shared = letters[3] == "s"
        self.file = inode != "0"
        self.file_id = posix.makedev(int(major, 16), int(minor, 16)), int(inode)
        self.offset = int(offset, 16)
        self.name = name[0].strip() if name else ""

    def file_size(self) -> int | None:
        """Return the length of the mapped file, if it is a plain one that still has its name."""
        try:
            status = posix.stat(self.name)
        except OSError:
            return None
        same = S_ISREG(status.st_mode) and status.st_ino == self.file_id[1]
        return status.st_size if same else None


def unwritten() -> set[tuple[int, int]]:
    """Return the range of each mapping that has no written page, in memory or in swap."""
    with open("/proc/self/smaps", "rb") as text:
        lines = [line.split(None, 2) for line in text]
    found: set[tuple[int, int]] = set()
    span = (0, 0)
    for label, *figures in lines:
        if not label.endswith(b":"):
            start, end = label.split(b"-")
            span = int(start, 16), int(end, 16)
            found.add(span)
        elif label in (b"Anonymous:", b"Swap:") and figures[0] != b"0":
            found.discard(span)
    return found


def within(start: int, end: int) -> list[Area]:
    """Return the mappings that overlap a range, whole and in order."""
    with open("/proc/self/maps", "rb") as lines:
        return [area for area in map(Area, lines) if area.start < end and start < area.end]
