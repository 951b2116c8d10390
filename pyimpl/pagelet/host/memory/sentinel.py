"""Knowing whether a file has been emptied, as it is when another is copied over it.

Linux drops even the private pages of a mapping when their file is truncated. A changed private copy
of the file's first page therefore lasts just as long as the file has never been empty, whatever is
done to its bytes and times.
"""

from __future__ import annotations

from pagelet.host import linux
from pagelet.host.memory import mapping
from pagelet.host.shim.bridge import MEMORY, lib
from pagelet.host.shim.direct import syscall

_TEXT = b"\x89Pagelet sentinel\x1a"

_newest: dict[str, Sentinel] = {}


def stands_at(address: int) -> bool:
    readable = lib.pagelet_probe(address, len(_TEXT), False)
    return bool(readable) and MEMORY[address : address + len(_TEXT)] == _TEXT


class Sentinel:
    """One such page, which the sections of a file share."""

    def __init__(self, file: int, key: str) -> None:
        access = mapping.READ | mapping.WRITE
        start = syscall(linux.SYS_MMAP, 0, mapping.HOST_PAGE, access, linux.MAP_PRIVATE, file, 0)
        if start < 0:
            raise linux.error(start)
        if lib.pagelet_probe(start, len(_TEXT), True):
            MEMORY[start : start + len(_TEXT)] = _TEXT
        self.address = start
        self.users = 0
        self._key = key

    def close(self) -> None:
        self.users -= 1
        if not self.users:
            mapping.unmap(self.address, self.address + mapping.HOST_PAGE)
            if _newest.get(self._key) is self:
                del _newest[self._key]


def post(file: int, key: str) -> Sentinel:
    """Return a sentinel that stands now. `key` tells the file from others."""
    found = _newest.get(key)
    if not (found and stands_at(found.address)):
        found = _newest[key] = Sentinel(file, key)
    found.users += 1
    return found
