"""What the three standard descriptors lead to."""

from __future__ import annotations

import posix

from pagelet.host.files import shared_files as files

TERMINAL, FILE, PIPE, NOTHING = range(4)
PATHS = ("/proc/self/fd/0", "/proc/self/fd/1", "/proc/self/fd/2")
LINKS = ("/dev/stdin", "/dev/stdout", "/dev/stderr", *PATHS)
"""They may lead to plain files, but are never a program's to rename or delete."""
NULL = "/dev/null"
_CHARACTER_DEVICE = 0o020000


def kind(fd: int) -> int:
    """A socket counts as a pipe. A closed descriptor leads to nothing, as the null device does."""
    if posix.isatty(fd):
        return TERMINAL
    try:
        found = posix.fstat(fd).st_mode & files.KIND
    except OSError:
        return NOTHING
    if found in (files.REGULAR, files.FOLDER):
        return FILE
    return NOTHING if found == _CHARACTER_DEVICE else PIPE


def are_one(first: int, second: int) -> bool:
    try:
        one, other = posix.fstat(first), posix.fstat(second)
    except OSError:
        return False
    return (one.st_dev, one.st_ino) == (other.st_dev, other.st_ino)
