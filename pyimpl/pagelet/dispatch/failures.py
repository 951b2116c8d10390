"""What to tell a user of a failure that no service expected."""

from __future__ import annotations


def in_words(failure: BaseException) -> str:
    """Return the cause, with none of Python's notation."""
    if isinstance(failure, MemoryError):
        return "there is no memory left"
    if isinstance(failure, OSError) and failure.strerror:
        path = failure.filename
        path = path.decode("utf-8", "replace") if isinstance(path, bytes) else path
        return f"{path}: {failure.strerror}" if isinstance(path, str) else failure.strerror
    return f"{type(failure).__name__}: {failure}".removesuffix(": ")
