"""Defining and deleting logical names. Not compiled: mypyc's closures leave cyclic garbage."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lnm, psl, ss
from pagelet.abi.quoting import quoted
from pagelet.system.logical_names import translation as logical_names

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.system.logical_names.entry import Entry
    from pagelet.system.logical_names.tables import Table


def define(table: Table, new: Entry) -> bool:
    """Enter a name. Tell whether it took the place of one of the same mode."""
    key = new.name.upper()
    superseded = False

    def check(entries: list[Entry]) -> None:
        nonlocal superseded
        for old in entries:
            if old.name == new.name:
                if old.mode < new.mode and old.attributes & lnm.M_NO_ALIAS:
                    raise Condition(
                        ss.DUPLNAM, f"an inner mode has {quoted(new.name)} with NO_ALIAS"
                    )
                _require_not_a_table(old)
                superseded |= old.mode == new.mode

    def change(entries: list[Entry]) -> list[Entry]:
        check(entries + table.held(key))
        last = psl.C_USER if new.attributes & lnm.M_NO_ALIAS else new.mode
        return [e for e in entries if e.name != new.name or not new.mode <= e.mode <= last] + [new]

    table.require_write_access()
    table.change(key, change)
    logical_names.note_defined(key)
    return superseded


def delete(tables: list[Table], name: bytes, mode: int) -> None:
    """Remove a name from the first table that has it. Outer modes go only with the given one."""
    key = name.upper()
    for table in tables:
        if entries := [entry for entry in table.entries(key) if entry.name == name]:
            if all(entry.mode != mode for entry in entries):
                break
            table.require_write_access()
            if not _remove(table, key, name, mode):
                raise Condition(ss.NOPRIV, f"{quoted(name)} is standard, or from the settings file")
            return
    raise Condition(ss.NOLOGNAM, f"{quoted(name)} is not defined at mode {mode}")


def delete_all(table: Table, mode: int) -> None:
    """Remove every name of a mode and those outside it."""
    table.require_write_access()
    for key in table.changeable():
        _remove(table, key, None, mode)


def _remove(table: Table, key: bytes, name: bytes | None, mode: int) -> bool:
    """Tell whether the deletion is done: it is not, if all that it names is the settings file's."""
    removed: list[Entry] = []

    def doomed(entries: list[Entry]) -> list[Entry]:
        return [e for e in entries if e.mode >= mode and name in (None, e.name)]

    def change(entries: list[Entry]) -> list[Entry]:
        removed.extend(e for e in doomed(entries) if not e.attributes & lnm.M_TABLE)
        return [entry for entry in entries if entry not in removed]

    if name:
        for entry in doomed(table.held(key)):
            _require_not_a_table(entry)
    table.change(key, change)
    return bool(removed) or not doomed(table.held(key))


def _require_not_a_table(entry: Entry) -> None:
    if entry.attributes & lnm.M_TABLE:
        raise Condition(ss.NOPRIV, f"{quoted(entry.name)} is a permanent table")
