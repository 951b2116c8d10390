"""What to tell a user of a failure that no service expected."""

from __future__ import annotations

from pagelet.abi.quoting import cause_of


def in_words(failure: BaseException) -> str:
    """Return the cause, with none of Python's notation."""
    if isinstance(failure, MemoryError):
        return "there is no memory left"
    if isinstance(failure, OSError) and failure.strerror:
        return cause_of(failure)
    return f"{type(failure).__name__}: {failure}".removesuffix(": ")
