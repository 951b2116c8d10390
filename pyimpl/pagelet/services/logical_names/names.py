"""Logical names. A call that fails changes no table and writes nothing."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib, lnm, psl, ss
from pagelet.abi.quoting import quoted
from pagelet.abi.table import valid_flags
from pagelet.abi.table.logical_names.names import SERVICES
from pagelet.account import modes
from pagelet.arguments.items import unchained
from pagelet.host.shim import caller
from pagelet.services.checks import require_flags
from pagelet.services.logical_names import items as item_lists
from pagelet.system.logical_names import changes, tables
from pagelet.system.logical_names.entry import Entry, Equivalence

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.descriptors import StringOut
    from pagelet.arguments.items import Item
    from pagelet.arguments.scalars import LongOut

_OF_NAME = valid_flags(SERVICES)["sys$crelnm"]
_OF_SEARCH = valid_flags(SERVICES)["sys$trnlnm"]
_PROCESS = "LNM$PROCESS"


def crelnm(
    attr: int | None, tabnam: str, lognam: str, acmode: int | None, itmlst: list[Item] | None
) -> int:
    equivalences, table_items = item_lists.definition(unchained(itmlst or []))
    return _create(attr or 0, tabnam, lognam, _owner_mode(acmode), equivalences, table_items)


def trnlnm(
    attr: int | None, tabnam: str, lognam: str, acmode: int | None, itmlst: list[Item] | None
) -> int:
    items = unchained(itmlst or [])
    return item_lists.answer(items, *_find(attr, tabnam, lognam, acmode))


def dellnm(tabnam: str, lognam: str | None, acmode: int | None) -> int:
    return _delete(tabnam, lognam, _owner_mode(acmode))


def lib_set_logical(
    name: str, value: str | None, table: str | None, attr: int | None, items: list[Item] | None
) -> int:
    attr = attr or 0
    if items is not None:
        equivalences, table_items = item_lists.definition(unchained(items))
    elif value is not None:
        text = item_lists.string(value, "value")
        equivalences, table_items = [Equivalence(text, attr & item_lists.OF_EQUIVALENCE)], []
        attr &= ~item_lists.OF_EQUIVALENCE
    else:
        raise Condition(lib.WRONUMARG, "both value-string and item-list are omitted")
    tabnam = _PROCESS if table is None else table
    return _create(attr, tabnam, name, psl.C_SUPER, equivalences, table_items)


def lib_get_logical(
    name: str,
    string: StringOut | None,
    length: int | None,
    table: str | None,
    max_index: LongOut | None,
    index: int | None,
    acmode: int | None,
    flags: int | None,
) -> int:
    _, entry = _find(flags, "LNM$FILE_DEV" if table is None else table, name, acmode)
    chosen = item_lists.equivalence_at(entry, index or 0)
    text = chosen.text.decode("latin-1") if chosen else ""
    written = string.put(text) if string else len(text)
    if length:
        caller.store(length, 2, written)
    if max_index:
        max_index.put(len(entry.equivalences) - 1)
    return lib.STRTRU if written < len(text) else ss.NORMAL


def lib_delete_logical(name: str, table: str | None) -> int:
    return _delete(_PROCESS if table is None else table, name, psl.C_SUPER)


def _owner_mode(acmode: int | None) -> int:
    """Return the mode of the names to change. Only SYSNAM reaches inside the caller's."""
    if acmode is None:
        return modes.current()
    return acmode & 3 if account.has("SYSNAM") else modes.effective(acmode)


def _tables_to_change(tabnam: str) -> list[tables.Table]:
    found = tables.named(item_lists.string(tabnam, "table name"))
    if not found:
        raise Condition(ss.NOLOGTAB, f"no table is named {quoted(tabnam)}")
    return found


def _create(
    attr: int,
    tabnam: str,
    lognam: str,
    mode: int,
    equivalences: list[Equivalence],
    table_items: list[Item],
) -> int:
    require_flags(attr, _OF_NAME, ss.BADPARAM)
    name = item_lists.string(lognam, "logical name")
    table = _tables_to_change(tabnam)[0]
    if table is tables.PROCESS_DIRECTORY and not _is_table_name(name):
        raise Condition(ss.IVLOGNAM, "a directory's names have up to 31 letters, digits, $ and _")
    for item in table_items:
        item.require_writable(len(table.name))
    superseded = changes.define(table, Entry(name, mode, equivalences, attr))
    for item in table_items:
        item.put(table.name)
    if any(item.length < len(table.name) for item in table_items):
        return ss.BUFFEROVF
    return ss.SUPERSEDE if superseded else ss.NORMAL


def _is_table_name(name: bytes) -> bool:
    return len(name) <= lnm.C_TABNAMLEN and (name.translate(None, b"$_") + b"A").isalnum()


def _find(
    attr: int | None, tabnam: str, lognam: str, acmode: int | None
) -> tuple[tables.Table, Entry]:
    require_flags(attr or 0, _OF_SEARCH, ss.BADPARAM)
    name = item_lists.string(lognam, "logical name")
    mode = psl.C_USER if acmode is None else acmode & 3
    searched = tables.named(item_lists.string(tabnam, "table name"), mode)
    found = tables.search(searched, name, mode, bool((attr or 0) & lnm.M_CASE_BLIND))
    if not found:
        raise Condition(ss.NOLOGNAM, f"{quoted(lognam)} is not defined in {quoted(tabnam)}")
    return found


def _delete(tabnam: str, lognam: str | None, mode: int) -> int:
    if lognam is None:
        changes.delete_all(_tables_to_change(tabnam)[0], mode)
    else:
        name = item_lists.string(lognam, "logical name")
        changes.delete(_tables_to_change(tabnam), name, mode)
    return ss.NORMAL
