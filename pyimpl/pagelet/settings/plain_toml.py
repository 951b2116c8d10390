"""Reads the TOML that most settings files are, since importing tomllib doubles a program's start.

That is [tables], and one-line values that are whole numbers, booleans, strings without escapes, or
arrays of those. Anything else, and every error, is left to tomllib.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_BARE = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-"
_BLANK = " \t"
_MOST_DOTS = 8
_LONGEST_LINE = 4096  # reading a line takes time as the square of its length


def loads(text: str) -> dict[str, Any] | None:
    """Return what tomllib would, or None if the text is not that plain."""
    document: dict[str, Any] = {}
    table = document
    try:
        for line in text.split("\n"):
            _require(len(line) <= _LONGEST_LINE and line.replace("\t", " ").isprintable())
            rest = line.lstrip(_BLANK)
            if rest.startswith("["):
                table, rest = _header(document, rest[1:])
            elif rest and rest[0] != "#":
                key, _, rest = _word(rest)
                _require(rest.startswith("=") and key not in table)
                table[key], rest = _value(rest[1:])
            _require(rest.lstrip(_BLANK)[:1] in ("", "#"))
    except ValueError:
        return None
    return document


def _require(truth: object) -> None:
    if not truth:
        raise ValueError


def _word(text: str) -> tuple[str, bool, str]:
    """Return the first word, whether it was quoted, and what follows it."""
    text = text.lstrip(_BLANK)
    quoted = text.startswith(("'", '"'))
    if quoted:
        word, closed, rest = text[1:].partition(text[0])
        _require(closed and "\\" not in word)
    else:
        rest = text.lstrip(_BARE)
        word = text[: len(text) - len(rest)]
        _require(word)
    return word, quoted, rest.lstrip(_BLANK)


def _header(table: dict[str, Any], text: str) -> tuple[dict[str, Any], str]:
    key, _, rest = _word(text)
    _require(rest.count(".") < _MOST_DOTS)
    while rest.startswith("."):
        table = table.setdefault(key, {})
        _require(isinstance(table, dict))
        key, _, rest = _word(rest[1:])
    _require(rest.startswith("]") and key not in table)
    return table.setdefault(key, {}), rest[1:]


def _scalar(text: str) -> tuple[object, str]:
    word, quoted, rest = _word(text)
    if quoted:
        return word, rest
    if word in ("true", "false"):
        return word == "true", rest
    _require(str(int(word)) == word)
    return int(word), rest


def _value(text: str) -> tuple[object, str]:
    rest = text.lstrip(_BLANK)
    if not rest.startswith("["):
        return _scalar(rest)
    array: list[object] = []
    while not rest.startswith("]"):
        _require(not array or rest.startswith(","))
        value, rest = _scalar(rest[1:])
        array.append(value)
    return array, rest[1:]
