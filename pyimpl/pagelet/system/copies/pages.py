"""A writable copy as it is stored: a page of state, the copy, and then what was last written.

A global section's is in the section's own file, where the page of state is the last one before the
data. A release without the watcher leaves that page as zeros, and sets no WRITING lock.
"""

from __future__ import annotations

from _struct import Struct

from pagelet.abi.constants import ss
from pagelet.host.files import shared_files
from pagelet.host.memory import file_pages
from pagelet.host.memory.mapping import HOST_PAGE
from pagelet.system import folder
from pagelet.system.copies.place import FORMAT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.system.copies.portion import Portion

SAVING, WRITING = 0, 1
"""Bytes of the file that are locked: by whoever saves a copy, and by all who map it to write."""

HEADING = Struct("<16sI")
_MAGIC = b"PAGELET copy"
_WORD = 8

# The offsets of the words of the state, which shim/process/plain_write.c knows too.
OUTDATED = 24  # the file changed underneath, so nothing more may be written to it
OVERLAPPED = 32  # another section of the same process has mapped some of the blocks
ASIDE = 40  # the number in the name of the file that the changes are being kept in
PENDING_START, PENDING_SIZE = 48, 56  # the bytes that are on their way to the file
CHANGED, MODIFIED, TRAITS = 64, 72, 80  # the file, when it was last known to be the copy's
FIRST_DIRECT, LAST_DIRECT = 88, 96  # sums of the direct pages: at the start, and at that time
DOUBTED = 104  # the blocks have been kept, as they were before a doubtful write
UNMARKED = 112  # a release without the watcher made the copy, and may still be writing it


def require_known(heading: bytes, magic: bytes, what: str) -> None:
    found, form = HEADING.unpack_from(heading.ljust(HEADING.size, b"\0"))
    if found.rstrip(b"\0") != magic:
        raise folder.StateError(ss.BADFILEHDR, f"{what} is damaged")
    if form != FORMAT:
        reason = f"{what} has format {form}, and this Pagelet knows only {FORMAT}; upgrade Pagelet"
        raise folder.StateError(ss.BADFILEVER, reason)


def start(copy: int, base: int) -> None:
    """Give a new copy its page of state."""
    file_pages.write_all(copy, HEADING.pack(_MAGIC, FORMAT), base - HOST_PAGE)


def fill(part: Portion, file: int, copy: int, base: int, start: int, end: int) -> None:
    """Read the copied bytes that lie in a range of a section into the copy's file."""
    for offset, size in file_pages.chunks(max(start, part.direct), min(end, part.length)):
        data = shared_files.pread(file, size, part.offset + offset)
        for place in range(0, part.copy_size, part.copy_room):
            file_pages.write_all(copy, data, base + place + offset - part.direct)


def has_changes(part: Portion, copy: int, base: int) -> bool:
    """Tell whether a copy that is not mapped here differs from what was last written."""
    return any(
        shared_files.pread(copy, size, at) != shared_files.pread(copy, size, at + part.copy_room)
        for at, size in file_pages.chunks(base, base + part.copied)
    )


def is_outdated(copy: int, base: int) -> bool:
    return any(shared_files.pread(copy, _WORD, base - HOST_PAGE + OUTDATED))


def may_have_unmarked_writers(copy: int, base: int) -> bool:
    state = shared_files.pread(copy, UNMARKED + _WORD, base - HOST_PAGE)
    return not any(state[: HEADING.size]) or any(state[UNMARKED:])


class Copy:
    """A copy that starts at `base` in its file. Offsets count from its first byte."""

    def __init__(self, part: Portion, fd: int, base: int) -> None:
        last_used = shared_files.fstat(fd).st_mtime_ns
        heading = shared_files.pread(fd, HEADING.size, base - HOST_PAGE)
        if any(heading):
            require_known(heading, _MAGIC, f"the state of a section of {part.path}")
        self.length = part.copied
        self._before = HOST_PAGE + part.copy_room
        size = HOST_PAGE + part.copy_size
        self._pages = file_pages.HiddenMapping(fd, base - HOST_PAGE, size, True)
        try:
            self._state = self._pages.words(HOST_PAGE)
            if not any(heading):  # its own file's time must do for a stamp
                self[CHANGED] = self[MODIFIED] = last_used
                self[UNMARKED] = True
                start(fd, base)
        except OSError:
            self.close()
            raise

    def __getitem__(self, word: int) -> int:
        return self._state[word // _WORD]

    def __setitem__(self, word: int, value: int) -> None:
        self._state[word // _WORD] = value

    def now(self, offset: int, size: int) -> bytes:
        return self._pages.read(HOST_PAGE + offset, size)

    def before(self, offset: int, size: int) -> bytes:
        return self._pages.read(self._before + offset, size)

    def set_now(self, offset: int, data: bytes) -> None:
        self._pages.write(HOST_PAGE + offset, data)

    def set_before(self, offset: int, data: bytes) -> None:
        self._pages.write(self._before + offset, data)

    def differs(self, start: int, end: int) -> bool:
        return any(self.now(*each) != self.before(*each) for each in file_pages.chunks(start, end))

    def close(self) -> None:
        self._pages.close()
