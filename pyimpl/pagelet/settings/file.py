"""The settings file."""

from __future__ import annotations

from pagelet.host import small_files
from pagelet.settings import plain_toml, tables, values, words
from pagelet.settings.errors import SettingError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

VERSION = 1
LARGEST = 1 << 20
MOST_KEY_PARTS = 16
"""The time that tomllib takes over a dotted key grows as the square of its parts."""

_loaded: dict[str, tuple[object, dict[str, Any]]] = {}


def load(path: str, stamp: object) -> dict[str, Any]:
    """Return the file's settings and tables. It is read again only if its stamp is new."""
    if path not in _loaded or _loaded[path][0] != stamp:
        _loaded[path] = stamp, parse(text_of(path), path)
    return _loaded[path][1]


def text_of(path: str) -> str:
    """Return the file's text, without a byte-order mark and with plain line ends."""
    try:
        data = small_files.read(path, LARGEST + 1)
    except OSError as error:
        raise SettingError(f"{path}: {error.strerror}") from None
    if len(data) > LARGEST:
        raise SettingError(f"{path}: a settings file may hold at most {LARGEST} bytes")
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        text = data.decode("utf-16", "replace")
    else:  # other bytes are harmless in a comment, and exact in a path
        text = data.decode("utf-8", "surrogateescape")
    return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def mentions(path: str, name: str) -> bool:
    """Tell whether a file, which need not be valid, may give a setting."""
    try:
        return name in text_of(path).lower().replace("-", "_")
    except SettingError:
        return False


def _require_short_keys(text: str, path: str) -> None:
    import re

    # Strings and comments are passed over whole. What is left has dots only in keys and numbers.
    skipped = r'''"""(?:\\.|[^\\])*?(?:"{3,5}|\Z)|\'{3}.*?(?:\'{3,5}|\Z)|"(?:\\[^\n]|[^"\\\n])*"?'''
    dots = 0
    for mark in re.finditer(skipped + r"|'[^'\n]*'?|#[^\n]*|([.=,\n])", text, re.DOTALL):
        if mark[1]:
            dots = dots + 1 if mark[1] == "." else 0
        if dots >= MOST_KEY_PARTS:
            line = text.count("\n", 0, mark.start()) + 1
            raise SettingError(f"{path}: line {line} has a key of over {MOST_KEY_PARTS} parts")


def _document(text: str, path: str) -> dict[str, Any]:
    plain = plain_toml.loads(text)
    if plain is not None:
        return plain
    import tomllib

    _require_short_keys(text, path)
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise SettingError(
            f"{path}: not valid TOML: its arrays or tables nest too deeply"
        ) from None
    except tomllib.TOMLDecodeError as error:
        if "\xa0" in text:  # no-break spaces, from a web page
            return _document(text.replace("\xa0", " "), path)
        raise SettingError(f"{path}: not valid TOML: {error}") from None
    except ValueError:
        raise SettingError(f"{path} has a number that is too long") from None


def parse(text: str, path: str) -> dict[str, Any]:
    """Check a whole file's text, and return its settings and tables."""
    document = _document(text, path)
    for key in [key for key in document if words.bare(key).lower() == "version"]:
        _check_version(document[key], path)
    names = ["version", *values.PARSERS, *tables.names()]
    folder = path[: path.rfind("/") + 1]
    found = {}
    for name, value in words.keyed(document.items(), names, "setting", path).items():
        if name in values.PARSERS:
            found[name] = values.parse(name, value, f"{path}: {name}", folder)
        elif name != "version":
            found[name] = tables.parse(name, value, f"{path}: [{name}]")
    return found


def _check_version(value: object, path: str) -> None:
    text = words.as_text(value)
    if text != str(VERSION):
        advice = "upgrade Pagelet" if text.isdigit() and text != "0" else f"write {VERSION}"
        raise SettingError(
            f"{path}: version is {words.shown(value)}, and this Pagelet reads version {VERSION}; "
            + advice
        )
