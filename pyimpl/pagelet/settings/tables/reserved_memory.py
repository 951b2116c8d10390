"""[reserved_memory.OWNER.NAME]: the Reserved Memory Registry. OWNER is `sysgbl` or a gid."""

from __future__ import annotations

from pagelet.settings import words
from pagelet.settings.errors import SettingError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

SYSGBL = "sysgbl"
LONGEST_NAME = 43
LARGEST_GROUP = (1 << 32) - 2
LARGEST_SIZE = 8 << 20
"""Megabytes: all of a process's address space."""

_SWITCHES = {"allocate": False, "page_tables": True}
_FORM = "write [reserved_memory.sysgbl.NAME] or [reserved_memory.GID.NAME], and size = MB below it"


def parse(table: dict[str, object], origin: str) -> dict[tuple[bytes, int], tuple[int, bool, bool]]:
    """Return (megabytes, allocate, page_tables) by (name, group). The system's group is -1."""
    found = {}
    for owner, entries in table.items():
        group = group_of(owner, origin)
        for name, entry in _table(entries, f"{origin}: {owner}").items():
            place = f"{origin}: {owner}.{words.shown(name)}"
            key = name_of(name, place), group
            if key in found:
                raise SettingError(f"{place} is given twice")
            found[key] = _entry(_table(entry, place), place)
    return found


def group_of(owner: str, origin: str) -> int:
    text = words.bare(owner).lower()
    if text == SYSGBL:
        return -1
    if not _is_number(text, 0, LARGEST_GROUP):
        raise SettingError(f"{origin}: {words.shown(owner)} is not sysgbl or a gid; {_FORM}")
    return int(text)


def name_of(text: str, origin: str) -> bytes:
    name = text.encode("utf-8", "surrogateescape")
    if not 0 < len(name) <= LONGEST_NAME:
        raise SettingError(f"{origin}: a name has 1 to {LONGEST_NAME} bytes, not {len(name)}")
    return name


def megabytes(value: object, origin: str) -> int:
    text = words.as_text(value)
    if not _is_number(text, 1, LARGEST_SIZE):
        raise SettingError(
            f"{origin} is {words.shown(value)}; use whole megabytes, from 1 to {LARGEST_SIZE}"
        )
    return int(text)


def _is_number(text: str, least: int, most: int) -> bool:
    """Refuse a leading zero, which may mean octal."""
    digits = text.isascii() and text.isdigit() and len(text) < 20
    return digits and str(int(text)) == text and least <= int(text) <= most


def _table(value: object, origin: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise SettingError(f"{origin} is not a table; {_FORM}")
    return value


def _entry(entry: dict[str, object], origin: str) -> tuple[int, bool, bool]:
    given = {**_SWITCHES, **words.keyed(entry.items(), ["size", *_SWITCHES], "key", origin)}
    if "size" not in given:
        raise SettingError(f"{origin} has no size; {_FORM}")
    allocate, page_tables = (_switch(given[key], f"{origin}: {key}") for key in _SWITCHES)
    return megabytes(given["size"], f"{origin}: size"), allocate, page_tables


def _switch(value: object, origin: str) -> bool:
    text = words.as_text(value).lower()
    if text not in ("true", "false"):
        raise SettingError(f"{origin} is {words.shown(value)}; use true or false")
    return text == "true"
