"""Taking pages out of Linux's resident set, with their contents kept.

Nothing here may call malloc, as `ffi.new` does: the pages being moved can be the heap's.
"""

from __future__ import annotations

import errno
import posix

from pagelet.host import linux
from pagelet.host.memory import mapping
from pagelet.host.memory.mapping import HOST_PAGE
from pagelet.host.shim.bridge import start_of
from pagelet.host.shim.direct import peek_bytes, probe, syscall

STORE_NAME = "pagelet-purged"
"""The name of the memory files that hold purged pages."""

_RLIMIT_FSIZE = 1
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


def _contents(start: int, end: int, access: int) -> bytes | None:
    """Read pages, whatever their protection, unless that cannot be done safely."""
    try:
        memory = posix.open("/proc/self/mem", posix.O_RDONLY | posix.O_CLOEXEC)
    except OSError:  # it is closed to a process that has changed its user
        return _contents_in_place(start, end, access)
    try:
        data = posix.pread(memory, end - start, start)
    except OSError:
        return None
    finally:
        posix.close(memory)
    return data if len(data) == end - start else None


def _contents_in_place(start: int, end: int, access: int) -> bytes | None:
    if access & mapping.READ:
        return peek_bytes(start, end - start) if probe(start, end - start, False) else None
    if not has_one_thread():  # another would miss its access violation
        return None
    mapping.protect(start, end, mapping.READ)
    try:
        return peek_bytes(start, end - start)
    finally:
        mapping.protect(start, end, access)


def put_away(start: int, end: int, access: int, anonymous: bool, may_map: bool) -> bool:
    """Move private pages, which nothing may write meanwhile, into a memory file mapped privately.

    The file never changes again, so a fork shares nothing, and it goes with its last mapping.
    Anonymous zero pages at either end need no file. Tell whether a mapping was made.
    """
    data = _contents(start, end, access)
    if data is None:
        return False
    used = [at for at in range(0, len(data), HOST_PAGE) if not data.startswith(_ZEROS, at)]
    first, last = 0, len(data)
    if anonymous:
        first, last = (used[0], used[-1] + HOST_PAGE) if used else (0, 0)
        drop(start, start + first)
        drop(start + last, end)
    if first == last or not may_map or last - first > _largest_file():
        return False
    try:
        store = posix.memfd_create(STORE_NAME)
    except OSError as failure:
        if failure.errno in (errno.EPERM, errno.ENOSYS):  # as from a filter of system calls
            return False
        raise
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
