"""[physical_memory.NAME]: the devices or files that the PFN services map, and at what addresses."""

from __future__ import annotations

from pagelet.host.linux import HOST_PAGE
from pagelet.settings import words
from pagelet.settings.errors import SettingError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_LARGEST = 1 << 52
_NUMBERS = ("address", "size", "uio_map")
FORM = 'write [physical_memory.NAME], and path = "DEVICE" below it'


def parse(table: dict[str, object], origin: str) -> dict[str, dict[str, Any]]:
    """Return each window's `path` and `address`, and its `size` and `uio_map` if given."""
    return {name: _window(entry, f"{origin}: {words.shown(name)}") for name, entry in table.items()}


def _window(entry: object, origin: str) -> dict[str, Any]:
    if not isinstance(entry, dict):
        raise SettingError(f"{origin} is not a table; {FORM}")
    given = words.keyed(entry.items(), ["path", *_NUMBERS], "key", origin)
    path = given.pop("path", None)
    if not isinstance(path, str) or not words.bare(path) or "\0" in path:
        raise SettingError(f"{origin} has no path; {FORM}")
    numbers = {key: _number(value, f"{origin}: {key}") for key, value in given.items()}
    if numbers.get("address", 0) % HOST_PAGE:
        raise SettingError(f"{origin}: address is in bytes, and a multiple of {HOST_PAGE}")
    if numbers.get("size") == 0:
        raise SettingError(f"{origin}: size is 0; give the window's length in bytes")
    return {"path": words.bare(path), "address": 0, **numbers}


def _number(value: object, origin: str) -> int:
    try:
        number = int(words.as_text(value), 0)
    except ValueError:
        number = -1
    if not 0 <= number < _LARGEST:
        raise SettingError(f"{origin} is {words.shown(value)}; use a number such as 8192 or 0x2000")
    return number
