"""Adds and removes registry entries in the text of a settings file."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import SingleKey

from pagelet.settings import file, words
from pagelet.settings.errors import SettingError
from pagelet.settings.tables.reserved_memory import SYSGBL, group_of
from pagelet.system.registry import TABLE, Reservation

_COMMENT = re.compile(r"""(?:[^#"']|"(?:\\.|[^"\\])*"|'[^']*')*(#.*)""")


def entries(text: str, path: str) -> dict[tuple[bytes, int], object]:
    return dict(file.parse(text, path).get(TABLE, {}))


def added(text: str, path: str, entry: Reservation) -> str:
    values = dict(size=entry.size >> 20, allocate=entry.allocate, page_tables=entry.page_tables)
    wanted = entries(text, path) | {(entry.name, entry.group): tuple(values.values())}
    return _checked(_with_entry(text, entry, values), text, path, wanted)


def removed(text: str, path: str, name: bytes, group: int) -> str:
    wanted = entries(text, path)
    del wanted[name, group]
    return _checked(_without_entry(text, name, group), text, path, wanted)


def _checked(candidates: Iterator[str], text: str, path: str, wanted: object) -> str:
    """Return the first text that programs will read as the old one with just that change."""
    expected = file.parse(text, path) | {TABLE: wanted}
    try:
        for candidate in candidates:
            try:
                if {TABLE: {}} | file.parse(candidate, path) == expected:
                    return candidate
            except SettingError:
                continue
    except TOMLKitError:
        pass
    raise SettingError(f"{path}: [{TABLE}] is in a form that cannot be changed; edit it by hand")


def _with_entry(text: str, entry: Reservation, values: dict[str, int]) -> Iterator[str]:
    """Yield the text with a table at its end, and then, for inline tables, with one inside."""
    name = entry.name.decode("utf-8", "surrogateescape")
    owner = SYSGBL if entry.group < 0 else str(entry.group)
    kept = text.removesuffix("\n") + "\n\n" if text else ""
    yield f"{kept}[{TABLE}.{owner}.{_spelt(name)}]\n{tomlkit.dumps(values)}"

    document = _document(text)
    table = _table_key(document)
    yield f"{kept}[{_spelt(table)}.{owner}.{_spelt(name)}]\n{tomlkit.dumps(values)}"

    owner = next(_owner_keys(document[table], entry.group), owner)
    inline = tomlkit.inline_table()
    inline.update(values)
    owned = document[table].setdefault(owner, tomlkit.inline_table())
    owned[SingleKey(name, original=_spelt(name) + " ")] = inline
    yield document.as_string()


def _without_entry(text: str, name: bytes, group: int) -> Iterator[str]:
    document = _document(text)
    table = document[_table_key(document)]
    for owner in list(_owner_keys(table, group)):
        table[owner].pop(name.decode("utf-8", "surrogateescape"), None)
        if not table[owner]:
            del table[owner]
    yield _with_comments(document.as_string(), text)


def _with_comments(new: str, old: str) -> str:
    """Put back the comments that went with a table: its last ones are often about the next."""
    before, after = old.split("\n"), new.split("\n")
    lines = []
    for action, start, end, new_start, new_end in SequenceMatcher(
        None, before, after, autojunk=False
    ).get_opcodes():
        if action != "equal":
            comments = (_COMMENT.match(line) for line in before[start:end])
            lost = (found[1] for found in comments if found)
            lines += [comment for comment in lost if new.count(comment) < old.count(comment)]
        lines += after[new_start:new_end]
    return "\n".join(lines).rstrip("\n") + "\n"


def _document(text: str) -> Any:
    try:
        return tomlkit.parse(text)
    except TOMLKitError:  # as when the file is read
        return tomlkit.parse(text.replace("\xa0", " "))


def _table_key(document: dict[str, Any]) -> str:
    return next((key for key in document if words.bare(key).lower() == TABLE), TABLE)


def _owner_keys(table: dict[str, Any], group: int) -> Iterator[str]:
    return (owner for owner in table if group_of(owner, TABLE) == group)


def _spelt(key: str) -> str:
    if re.fullmatch(r"[A-Za-z0-9_-]+", key):
        return key
    return json.dumps(key, ensure_ascii=False).replace("\x7f", "\\u007f")
