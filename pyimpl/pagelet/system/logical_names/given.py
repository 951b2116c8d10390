"""The logical names that a process starts with, from its environment and the settings file."""

from __future__ import annotations

from pagelet import settings
from pagelet.abi.constants import psl
from pagelet.host import small_files
from pagelet.system.logical_names.entry import Entry, Equivalence

VARIABLE = "PAGELET_LOGICAL_NAMES"


def _read() -> dict[str, dict[bytes, list[Entry]]]:
    """Return the entries of "process", "job", "group" and "system", by upper-case name."""
    tables = settings.check().get("logical_names", {})
    process = dict(tables.get("process", {}))
    environment = small_files.environment()
    process.update((name, [(text, 0)]) for name, text in environment.items() if text)
    if listed := environment.get(VARIABLE.encode()):
        from pagelet.settings.tables import logical_names

        process.update(logical_names.parse_list(listed, VARIABLE))
    shared = {k: _entries(tables.get(k, {}), psl.C_EXEC) for k in ("job", "group", "system")}
    return {"process": _entries(process, psl.C_SUPER), **shared}


def _entries(given: dict[bytes, list[tuple[bytes, int]]], mode: int) -> dict[bytes, list[Entry]]:
    entries: dict[bytes, list[Entry]] = {}
    for name, values in given.items():
        entry = Entry(name, mode, [Equivalence(*value) for value in values])
        entries.setdefault(name.upper(), []).append(entry)
    return entries


NAMES = _read()
