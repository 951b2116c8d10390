"""[logical_names]: system names, and [logical_names.TABLE] for those of any table."""

from __future__ import annotations

from pagelet.abi.constants import lnm
from pagelet.settings import words
from pagelet.settings.defaults import MOST_EQUIVALENCES
from pagelet.settings.errors import SettingError

TABLES = ("process", "job", "group", "system")
_ATTRIBUTES = {"terminal": lnm.M_TERMINAL, "concealed": lnm.M_CONCEALED}

Names = dict[bytes, list[tuple[bytes, int]]]
"""Each name's equivalences, with their attributes."""


def parse(table: dict[str, object], origin: str) -> dict[str, Names]:
    tables: dict[str, Names] = {name: {} for name in TABLES}
    for key, value in table.items():
        is_table = isinstance(value, dict) and key.lower() in TABLES
        names = tables[key.lower() if is_table else "system"]
        for word, given in (
            value.items() if is_table and isinstance(value, dict) else [(key, value)]
        ):
            name = _string(word, f"{origin}: a name")
            if name in names:
                raise SettingError(f"{origin}: {words.shown(word)} is given twice")
            names[name] = _equivalences(given, f"{origin}: {words.shown(word)}")
    return tables


def parse_list(text: bytes, origin: str) -> Names:
    """Read NAME=VALUE,NAME=VALUE. A name that is repeated becomes a search list."""
    given: dict[str, list[str]] = {}
    for word in words.listed(text.decode("utf-8", "surrogateescape"), origin):
        name, equals, value = word.partition("=")
        if not equals:
            raise SettingError(f"{origin}: {words.shown(word)} is not NAME=VALUE")
        given.setdefault(name.strip(), []).append(value.strip())
    return {
        _string(name, f"{origin}: a name"): _equivalences(values, f"{origin}: {words.shown(name)}")
        for name, values in given.items()
    }


def _string(value: object, origin: str) -> bytes:
    text = value.encode("utf-8", "surrogateescape") if isinstance(value, str) else b""
    if not 0 < len(text) <= lnm.C_NAMLENGTH:
        raise SettingError(
            f"{origin} is {words.shown(value)}; use a string of 1 to {lnm.C_NAMLENGTH} bytes"
        )
    return text


def _equivalences(value: object, origin: str) -> list[tuple[bytes, int]]:
    attributes = 0
    if isinstance(value, dict):
        fields = words.keyed(value.items(), ["value", *_ATTRIBUTES], "key", origin)
        if "value" not in fields:
            raise SettingError(f"{origin} has no value")
        value = fields.pop("value")
        for key, truth in fields.items():
            if not isinstance(truth, bool):
                raise SettingError(f"{origin}: {key} is {words.shown(truth)}; use true or false")
            attributes |= _ATTRIBUTES[key] * truth
    values = value if isinstance(value, list) else [value]
    if not 0 < len(values) <= MOST_EQUIVALENCES:
        raise SettingError(f"{origin} has {len(values)} values; use 1 to {MOST_EQUIVALENCES}")
    return [(_string(text, origin), attributes) for text in values]
