"""Names and numbers as people write them. `origin` always says where the text came from."""

from __future__ import annotations

from pagelet.abi.quoting import quoted
from pagelet.settings.defaults import UNLIMITED
from pagelet.settings.errors import SettingError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection, Iterable
    from typing import Any

_LONGEST_SHOWN = 57


def bare(text: str) -> str:
    """Drop surrounding white space and a byte-order mark."""
    return text.replace("\ufeff", "").strip()


def nearest(word: str, names: Iterable[str], likeness: float = 0) -> str | None:
    """Return the name most like a word, if any is that much like it (0 to 1)."""
    from difflib import get_close_matches

    by_upper = {name.upper(): name for name in names}
    found = get_close_matches(word.upper()[:80], by_upper, 1, likeness)
    return by_upper[found[0]] if found else None


def shown(value: object) -> str:
    """Return a value as the settings file spells it, or else what kind of thing it is."""
    if isinstance(value, str | bytes):
        return (
            quoted(value)
            if len(value) <= _LONGEST_SHOWN
            else f"{quoted(value[:_LONGEST_SHOWN])}..."
        )
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, dict | list):
        return "a table" if isinstance(value, dict) else "an array"
    if isinstance(value, int) and value.bit_length() > 128:
        return "a very long number"
    return str(value)


def as_text(value: object) -> str:
    """Return a string or a whole number as bare text. Any other value gives no valid word."""
    return bare(value) if isinstance(value, str) else shown(value)


def name_among(word: str, names: Collection[str], what: str, origin: str) -> str:
    """Return the name that a word spells, in any letter case."""
    wanted = bare(word).upper()
    for name in names:
        if name.upper() == wanted:
            return name
    raise SettingError(
        f"{origin}: no {what} is named {shown(bare(word))}; the nearest is {nearest(wanted, names)}"
    )


def keyed(
    pairs: Iterable[tuple[str, object]], names: Collection[str], what: str, origin: str
) -> dict[str, object]:
    """Return values under their proper names, each of which may be given once."""
    found: dict[str, object] = {}
    for word, value in pairs:
        name = name_among(word, names, what, origin)
        if name in found:
            raise SettingError(f"{origin}: the {what} {name} is given twice")
        found[name] = value
    return found


def listed(value: object, origin: str) -> list[str]:
    """Return the words of a comma list, or of an array of strings."""
    parts: list[Any] = value if isinstance(value, list) else [value]
    if not all(isinstance(part, str) for part in parts):
        raise SettingError(f"{origin}: {shown(value)} is not a list of names")
    words = [bare(word) for word in ",".join(parts).split(",")]
    return [word for word in words if word]


def amount(value: object, origin: str) -> int:
    """Return a whole number from 0 up. The word UNLIMITED is one too."""
    text = as_text(value).upper()
    if text == "UNLIMITED":
        return UNLIMITED
    if not (text.isascii() and text.isdigit() and len(text) < 100):
        raise SettingError(f"{origin} is {shown(value)}; use a whole number, or UNLIMITED")
    return min(int(text), UNLIMITED)


def amounts(value: object, names: Collection[str], what: str, origin: str) -> dict[str, int]:
    """Return the numbers of a table, or of a list of NAME=NUMBER."""
    if isinstance(value, dict):
        pairs = list(value.items())
    else:
        pairs = [word.partition("=")[::2] for word in listed(value, origin)]
    return {
        name: amount(number, f"{origin}: {name}")
        for name, number in keyed(pairs, names, what, origin).items()
    }
