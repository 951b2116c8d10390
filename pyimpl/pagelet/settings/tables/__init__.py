"""The tables of the settings file, one module each, under the table's name.

A module has `parse(table, origin) -> dict`, which raises SettingError for what it cannot use.
`settings.words` reads names and numbers for it, and `settings.table(name)` returns its result.
"""

from __future__ import annotations

import posix

from pagelet.settings.errors import SettingError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def names() -> list[str]:
    files = posix.listdir(__path__[0])
    return sorted(name[:-3] for name in files if name.endswith(".py") and name[0] != "_")


def parse(name: str, value: object, origin: str) -> Any:
    if not isinstance(value, dict):
        raise SettingError(f"{origin} must be a table, with NAME = VALUE lines below it")
    return __import__(f"{__name__}.{name}", fromlist=["parse"]).parse(value, origin)
