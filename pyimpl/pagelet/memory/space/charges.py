"""Running totals of what the pages cost. `extents` keeps them, so every charge comes back."""

from __future__ import annotations

from pagelet import account
from pagelet.memory.space.pages import PAGE, PAGE_TABLE_SPAN, PAGELET

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Final

# What a page is charged for.
PAGE_FILE: Final = 1
PAGE_TABLES: Final = 2

PAGE_FILE_QUOTA: Final = account.quota("PGFLQUOTA") * PAGELET
WORKING_SET_QUOTA: Final = account.quota("WSQUOTA") * PAGELET
IS_POOLED: Final = PAGE_FILE_QUOTA < account.UNLIMITED * PAGELET
"""Whether there is a PGFLQUOTA, which the job then shares."""
_UNSHARED_QUOTA: Final = 0 if IS_POOLED else PAGE_FILE_QUOTA

on_change: Final[list[Callable[[], None]]] = []
"""What to call when the totals change, if the quota is pooled."""


class _Totals:
    pages = 0
    page_file = 0
    tables = 0
    locked = 0
    table = -1  # the page table page that changed last, which is not in `_partly_used`
    in_table = 0


_TOTALS: Final = _Totals()
_partly_used: Final[dict[int, int]] = {}
"""The bytes in use of each page table page that is neither empty nor full."""


def pages() -> int:
    """Return the bytes of all pages."""
    return _TOTALS.pages


def page_file() -> int:
    """Return the bytes charged against PGFLQUOTA: private pages and the page tables."""
    return _TOTALS.page_file + _TOTALS.tables * PAGE


def page_tables() -> int:
    return _TOTALS.tables * PAGE


def locked() -> int:
    return _TOTALS.locked


def limits() -> list[int | None]:
    """Return PGFLQUOTA and WSQUOTA in bytes, or None for no limit."""
    both = PAGE_FILE_QUOTA, WORKING_SET_QUOTA
    return [None if each >= account.UNLIMITED * PAGELET else each for each in both]


def page_file_room() -> int:
    return PAGE_FILE_QUOTA - page_file()


def unshared_room() -> int:
    """Return the bytes of PGFLQUOTA that can be had without asking the job."""
    return _UNSHARED_QUOTA - page_file()


def working_set_room() -> int:
    """Return the bytes of WSQUOTA that the page tables and the locked pages leave."""
    return WORKING_SET_QUOTA - page_tables() - _TOTALS.locked


def count(start: int, end: int, charged: int, is_locked: bool, sign: int) -> None:
    """Add pages to the totals, or with a `sign` of -1 take them off."""
    size = (end - start) * sign
    _TOTALS.pages += size
    if is_locked:
        _TOTALS.locked += size
    if charged & PAGE_FILE:
        _TOTALS.page_file += size
    if charged & PAGE_TABLES:
        first, last = start // PAGE_TABLE_SPAN, (end - 1) // PAGE_TABLE_SPAN
        if first == last:
            _count_in_table(first, size)
        else:
            _count_in_table(first, ((first + 1) * PAGE_TABLE_SPAN - start) * sign)
            _count_in_table(last, (end - last * PAGE_TABLE_SPAN) * sign)
            _TOTALS.tables += (last - first - 1) * sign
    if IS_POOLED:
        for action in on_change:
            action()


def _count_in_table(table: int, change: int) -> None:
    if table != _TOTALS.table:
        if 0 < _TOTALS.in_table < PAGE_TABLE_SPAN:
            _partly_used[_TOTALS.table] = _TOTALS.in_table
        _TOTALS.table, _TOTALS.in_table = table, _partly_used.pop(table, 0)
    before = _TOTALS.in_table % PAGE_TABLE_SPAN or (0 if change > 0 else PAGE_TABLE_SPAN)
    _TOTALS.in_table = before + change
    if not before:
        _TOTALS.tables += 1
    if not _TOTALS.in_table:
        _TOTALS.tables -= 1
