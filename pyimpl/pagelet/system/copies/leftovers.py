"""The look for what killed programs have left. It imports little unless there are copies."""

from __future__ import annotations

from pagelet.system.copies import place

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


def settle(file_key: str | None = None) -> list[str]:
    """Save what has been left, and see that one file, or with "" every file, is up to date.

    Return the files whose sections had changes that no watcher saved.
    """
    if places := place.everybodys():
        from pagelet.system.copies import sweep

        return sweep.sweep(places, file_key)
    return []


def settle_section(details: bytes, section: int, base: int, is_alone: Callable[[], bool]) -> None:
    """Save what is left in a global file section that is about to go.

    `is_alone` tells whether nobody else holds the section.
    """
    from pagelet.system.copies import portion, sweep

    part = portion.decode(details)
    if part.in_store and part.writes_file:
        sweep.settle_section(part, section, base, is_alone)
