"""The numbers of x86-64 Linux's interface. They are `Final` so that mypyc compiles them in."""

from __future__ import annotations

import posix

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

HOST_PAGE: Final = 4096
HUGE_PAGE: Final = 2 << 20

SYS_OPEN: Final = 2
SYS_CLOSE: Final = 3
SYS_FSTAT: Final = 5
SYS_LSTAT: Final = 6
SYS_MMAP: Final = 9
SYS_MPROTECT: Final = 10
SYS_MUNMAP: Final = 11
SYS_IOCTL: Final = 16
SYS_PREAD: Final = 17
SYS_MREMAP: Final = 25
SYS_MSYNC: Final = 26
SYS_MINCORE: Final = 27
SYS_MADVISE: Final = 28
SYS_SENDTO: Final = 44
SYS_SOCKETPAIR: Final = 53
SYS_FLOCK: Final = 73
SYS_GETRLIMIT: Final = 97
SYS_MLOCK: Final = 149
SYS_MUNLOCK: Final = 150
SYS_TGKILL: Final = 234
SYS_PPOLL: Final = 271
SYS_FALLOCATE: Final = 285
SYS_RENAMEAT2: Final = 316
SYS_MLOCK2: Final = 325
SYS_STATX: Final = 332
SYS_PIDFD_SEND_SIGNAL: Final = 424

_EPERM: Final = 1
_ENOSYS: Final = 38

AT_FDCWD: Final = -100
RENAME_NOREPLACE: Final = 1

# Offsets in `struct stat`.
ST_NLINK: Final = 16
ST_UID: Final = 28
ST_GID: Final = 32
ST_SIZE: Final = 48

PROT_NONE: Final = 0
PROT_READ: Final = 1
PROT_WRITE: Final = 2
PROT_EXEC: Final = 4

MAP_SHARED: Final = 0x1
MAP_PRIVATE: Final = 0x2
MAP_FIXED: Final = 0x10
MAP_ANONYMOUS: Final = 0x20
MAP_NORESERVE: Final = 0x4000
MAP_POPULATE: Final = 0x8000
MAP_FIXED_NOREPLACE: Final = 0x100000
MAP_ZERO_PAGES: Final = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE

MREMAP_MAYMOVE: Final = 1
MREMAP_FIXED: Final = 2

MADV_DONTNEED: Final = 4
MADV_PAGEOUT: Final = 21
MADV_POPULATE_READ: Final = 22
MADV_POPULATE_WRITE: Final = 23
MADV_COLLAPSE: Final = 25

MS_ASYNC: Final = 1
MS_INVALIDATE: Final = 2
MS_SYNC: Final = 4

MLOCK_ONFAULT: Final = 1


def is_refused(error_number: int | None) -> bool:
    """Say whether an error may mean only that Linux or a container's filter lacks a call."""
    return error_number in (_EPERM, _ENOSYS)


def error(result: int, *path: str) -> OSError:
    """Return the exception for a system call's negative result, and its path if it had one."""
    return OSError(-result, posix.strerror(-result), *path)
