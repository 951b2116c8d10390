"""A writable section's blocks in their file, which is reached without a descriptor."""

from __future__ import annotations

from _operator import ne
from _struct import Struct

from pagelet.host.files import keeping, shared_files
from pagelet.host.memory.mapping import HOST_PAGE
from pagelet.system.copies.portion import BLOCK

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.files.shared_files import stat_result
    from pagelet.host.memory.file_pages import HiddenMapping
    from pagelet.host.shim.steps import Steps
    from pagelet.system.copies.portion import Portion

Runs = list[tuple[int, int]]
_BLOCK = Struct(f"{BLOCK}s")


class Blocks:
    """`file` maps them. Offsets count from the section's first byte, unless they are a copy's."""

    def __init__(self, part: Portion, file: HiddenMapping, size: int) -> None:
        self.part = part
        self.file = file
        self.size = size
        self.fd: int | None = None
        """The file, if it is open."""
        self._warned = False

    def look(self) -> stat_result | None:
        """Return the file's status, and follow its name and size, while it can be found."""
        part = self.part
        status = part.follow() if self.fd is None else shared_files.fstat(self.fd)
        if not status and (path := self.file.path()):
            part.path = path
            status = part.status()
        if status:
            self.size = status.st_size
        return status

    def held(self, offset: int, size: int) -> int:
        """Return how many of some bytes of the copy the file has."""
        return max(min(self.part.held_by(self.size) - self.part.direct - offset, size), 0)

    def present(self, offset: int, size: int) -> bytes:
        """Return what the file has in the place of some bytes of the copy."""
        return self.file.read(self.part.direct + offset, self.held(offset, size))

    def require(self, end: int) -> None:
        """Refuse a range whose blocks the file has lost."""
        if not self.part.fits(self.size, end):
            raise self.part.shrunk(self.size)

    def sync(self, start: int, end: int) -> Steps[None]:
        try:
            if start < self.part.length:
                yield from self.file.sync(start, min(end, self.part.length))
        except OSError as error:
            raise self.part.refusal(error) from None

    def clear_slack(self) -> None:
        """Wipe what the program put past the end of the file, in its directly mapped last page."""
        part, status = self.part, self.part.follow()
        if not status or not part.direct - HOST_PAGE < status.st_size - part.offset < part.direct:
            return
        end = status.st_size - part.offset
        slack = self.file.read(end, part.direct - end) if end > 0 else b""
        again = part.status()
        if any(slack) and again and again.st_size == status.st_size:
            if any(slack[: max(part.length - end, 0)]):
                self.warn_of_slack()
            self.file.write(end, bytes(len(slack)))

    def warn_of_slack(self) -> None:
        if not self._warned:
            self._warned = True
            keeping.say(
                f"{self.part.path} ends inside a block, and what was written past its "
                "end is not kept; pad the file to a multiple of 512 bytes"
            )


def changed_runs(now: bytes, before: bytes) -> Runs:
    """Return the runs of blocks that differ."""
    if now == before:
        return []
    slack = bytes(-len(now) % BLOCK)
    differs = bytes(map(ne, _BLOCK.iter_unpack(now + slack), _BLOCK.iter_unpack(before + slack)))
    runs: Runs = []
    high = 0
    while (low := differs.find(1, high)) >= 0:
        high = differs.find(0, low) % (len(differs) + 1)
        runs.append((low * BLOCK, high * BLOCK))
    return runs
