"""[parameters]: the system parameters."""

from __future__ import annotations

from pagelet.settings import words
from pagelet.settings.defaults import PARAMETERS


def parse(table: dict[str, object], origin: str) -> dict[str, int]:
    return words.amounts(table, PARAMETERS, "system parameter", origin)
