"""Taking pages out of Linux's resident set, with their contents kept.

Nothing here may call malloc, as `ffi.new` does: the pages being moved can be the heap's.
"""

from __future__ import annotations

import posix
from _struct import Struct, iter_unpack

from pagelet.host import linux
from pagelet.host.memory.mapping import HOST_PAGE
from pagelet.host.shim.bridge import start_of
from pagelet.host.shim.direct import syscall

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

STORE_NAME = "pagelet-purged"
"""The name of the memory files that hold purged pages."""

_RLIMIT_FSIZE = 1
_PAGEMAP_SCAN = 0xC0606610
_IS_FILE, _IS_PRESENT = 4, 8
_ENTRY_FILE, _ENTRY_PRESENT = 1 << 61, 1 << 63
_SCAN = Struct("12Q")
_RUN = Struct("3Q")
_BATCH = 4096
_ZEROS = bytes(HOST_PAGE)


def _advise(start: int, end: int, advice: int) -> None:
    syscall(linux.SYS_MADVISE, start, end - start, advice)


def free_memory() -> int:
    """Return how many bytes Linux could give out now."""
    try:
        with open("/proc/meminfo", "rb") as figures:
            return int(figures.read().partition(b"MemAvailable:")[2].split()[0]) << 10
    except (OSError, IndexError):
        return posix.sysconf("SC_AVPHYS_PAGES") * HOST_PAGE


def physical_memory() -> int:
    return posix.sysconf("SC_PHYS_PAGES") * HOST_PAGE


def has_one_thread() -> bool:
    return posix.stat("/proc/self/task").st_nlink == 3  # ".", ".." and the thread


def page_out(start: int, end: int) -> None:
    """Have Linux write out what it can. This is safe on any page."""
    _advise(start, end, linux.MADV_PAGEOUT)


def drop(start: int, end: int) -> None:
    """Forget pages. They come back from their file, or as zeros if they have none."""
    _advise(start, end, linux.MADV_DONTNEED)


def resident(start: int, end: int) -> list[tuple[int, int, bool]]:
    """Return the runs of resident pages in a range, and whether each is still its file's."""
    pagemap = posix.open("/proc/self/pagemap", posix.O_RDONLY | posix.O_CLOEXEC)
    try:
        return list(_scan(pagemap, start, end))
    finally:
        posix.close(pagemap)


def _scan(pagemap: int, start: int, end: int) -> Iterator[tuple[int, int, bool]]:
    runs = bytearray(_RUN.size * _BATCH)
    wanted = (0, _IS_PRESENT, 0, _IS_FILE)
    while start < end:
        request = bytearray(
            _SCAN.pack(_SCAN.size, 0, start, end, 0, start_of(runs), _BATCH, 0, *wanted)
        )
        count = syscall(linux.SYS_IOCTL, pagemap, _PAGEMAP_SCAN, start_of(request))
        if count < 0:
            yield from _read_entries(pagemap, start, end)
            return
        for low, high, kind in _RUN.iter_unpack(runs[: _RUN.size * count]):
            yield low, high, bool(kind)
        start = high if count == _BATCH else end


def _read_entries(pagemap: int, start: int, end: int) -> Iterator[tuple[int, int, bool]]:
    """Look at each page in turn, as Linux before 6.7 requires."""
    for low in range(start, end, _BATCH * HOST_PAGE):
        size = min(_BATCH, (end - low) // HOST_PAGE) * 8
        entries = posix.pread(pagemap, size, low // HOST_PAGE * 8)
        if entries != bytes(size):
            for index, (entry,) in enumerate(iter_unpack("Q", entries)):
                if entry & _ENTRY_PRESENT:
                    page = low + index * HOST_PAGE
                    yield page, page + HOST_PAGE, bool(entry & _ENTRY_FILE)


def _contents(start: int, end: int) -> bytes:
    """Read pages, whatever their protection."""
    memory = posix.open("/proc/self/mem", posix.O_RDONLY | posix.O_CLOEXEC)
    try:
        data = posix.pread(memory, end - start, start)
    finally:
        posix.close(memory)
    if len(data) < end - start:
        raise OSError(f"cannot read the pages at {start:#x}")
    return data


def put_away(start: int, end: int, access: int, anonymous: bool, may_map: bool) -> bool:
    """Move private pages, which nothing may write meanwhile, into a memory file mapped privately.

    The file never changes again, so a fork shares nothing, and it goes with its last mapping.
    Anonymous zero pages at either end need no file. Tell whether a mapping was made.
    """
    data = _contents(start, end)
    used = [at for at in range(0, len(data), HOST_PAGE) if not data.startswith(_ZEROS, at)]
    first, last = 0, len(data)
    if anonymous:
        first, last = (used[0], used[-1] + HOST_PAGE) if used else (0, 0)
        drop(start, start + first)
        drop(start + last, end)
    if first == last or not may_map or last - first > _largest_file():
        return False
    store = posix.memfd_create(STORE_NAME)
    try:
        posix.ftruncate(store, last - first)
        view = memoryview(data)
        for at in used:
            if posix.pwrite(store, view[at : at + HOST_PAGE], at - first) < HOST_PAGE:
                return False
        start += first
        flags = linux.MAP_PRIVATE | linux.MAP_FIXED | linux.MAP_NORESERVE
        result = syscall(linux.SYS_MMAP, start, last - first, access, flags, store)
    finally:
        posix.close(store)
    if result < 0:
        raise linux.error(result)
    # A core dump holds a private file mapping only if it has ever been written.
    _advise(start, start + HOST_PAGE, linux.MADV_POPULATE_WRITE)
    drop(start, start + HOST_PAGE)
    return True


def _largest_file() -> int:
    """Return the size past which writing a file would raise SIGXFSZ."""
    limits = bytearray(16)
    syscall(linux.SYS_GETRLIMIT, _RLIMIT_FSIZE, start_of(limits))
    return int.from_bytes(limits[:8], "little")
