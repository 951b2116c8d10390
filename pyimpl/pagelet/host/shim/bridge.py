"""The shim, as Python sees it."""

from __future__ import annotations

import posix
import sys

try:
    from pagelet.host._native import ffi, lib
except ModuleNotFoundError:
    # cffi is installed apart from Pagelet, where only `site` knows to look.
    import site

    site.main()
    from pagelet.host._native import ffi, lib

__all__ = ["CURRENT_CALL", "MEMORY", "PROCESS", "ffi", "lib"]

CURRENT_CALL = lib.pagelet_current_call
PROCESS = lib.pagelet_process

MEMORY = memoryview(ffi.buffer(ffi.cast("char *", 0), 1 << 57))
"""Every address that a process can have."""

if PROCESS.hosted:
    posix.register_at_fork(
        before=lib.pagelet_take_service_mutex,
        after_in_parent=lib.pagelet_release_service_mutex,
        after_in_child=lib.pagelet_release_service_mutex,
    )


def text_at(pointer: object) -> str:
    """Return a C string."""
    data: bytes = ffi.string(pointer)
    return data.decode("utf-8", "surrogateescape")


def start_of(data: bytes | bytearray) -> int:
    """Return the address of a buffer, which the caller must keep."""
    return int(ffi.cast("uintptr_t", ffi.from_buffer(data)))


def variable(name: str) -> str | None:
    """Return an environment variable as it is now."""
    value = lib.getenv(name.encode())
    return text_at(value) if value else None


def refusal_behind(failure: BaseException) -> str | None:
    """If a failure comes of an install that is closed to the present user, give cause and remedy.

    Python is made to forget the folders that it could not read, since the user may change back.
    """
    if isinstance(failure, ImportError):
        package = __file__.rsplit("/", 3)[0]
        paths = [failure.path or package, *sys.path]
    elif isinstance(failure, PermissionError) and str(failure.filename).endswith(".py"):
        paths = [failure.filename]
    else:
        return None
    for path in paths:
        if text := lib.pagelet_refusal(path.encode("utf-8", "surrogateescape")):
            sys.path_importer_cache.clear()
            return text_at(text)
    return None


def print_error(text: str) -> None:
    """Write lines to standard error, after whatever the program has printed so far."""
    lib.pagelet_flush_output()
    try:
        posix.write(2, text.encode("utf-8", "surrogateescape") + b"\n")
    except OSError:
        pass
