"""Lines for a trace. No descriptor is kept, since the program may close it and reuse its number."""

from __future__ import annotations

import posix
from _thread import get_native_id

from pagelet.host.shim.bridge import lib, print_error

_APPEND = posix.O_WRONLY | posix.O_APPEND | posix.O_CREAT | posix.O_NOCTTY | posix.O_NONBLOCK
_complained: set[str] = set()


def writer() -> tuple[int, int]:
    """Return the ids of the calling process and thread."""
    return posix.getpid(), get_native_id()


def to_standard_error(line: str) -> None:
    """Write a line, unless descriptor 2 has become another file, which may hold data."""
    try:
        stream = posix.fstat(2)
    except OSError:
        return
    first = lib.pagelet_trace
    if (stream.st_dev, stream.st_ino) == (first.error_device, first.error_inode):
        print_error(line)


def append(path: str, line: str) -> None:
    """Add a line in one write, so that those of other processes stay whole."""
    data = line.encode("utf-8", "backslashreplace") + b"\n"
    try:
        file = posix.open(path, _APPEND, 0o666)  # a pipe without a reader fails, and does not hang
        try:
            posix.set_blocking(file, True)
            while data:
                data = data[posix.write(file, data) :]
        finally:
            posix.close(file)
    except OSError as error:
        if path not in _complained:
            _complained.add(path)
            to_standard_error(f"pagelet: calls are missing from {path}: {error.strerror}")
