"""The settings that both a variable and a key of the file can give."""

from __future__ import annotations

from pagelet.host import small_files
from pagelet.settings import words
from pagelet.settings.defaults import ALL_PRIVILEGES, RIGHTS
from pagelet.settings.errors import SettingError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

PAGE_SIZES = ("8192", "16384", "32768", "65536")
OTHER_VARIABLES = (
    "PAGELET_CONFIG",
    "PAGELET_LIBPYTHON",
    "PAGELET_CC",
    "PAGELET_CXX",
    "PAGELET_LOGICAL_NAMES",
)
_MISTYPED = 0.7
"""How like a setting's name another PAGELET_ variable must be, to be taken for a slip."""


def _page_size(value: object, origin: str) -> int:
    text = words.as_text(value)
    if text not in PAGE_SIZES:
        raise SettingError(f"{origin} is {words.shown(value)}; use one of {', '.join(PAGE_SIZES)}")
    return int(text)


def _data_model(value: object, origin: str) -> str:
    name = words.as_text(value).lower()
    if name not in ("vms", "linux"):
        raise SettingError(f"{origin} is {words.shown(value)}; use vms or linux")
    return name


def _mask(value: object, masks: dict[str, int], what: str, origin: str) -> int:
    """Read a list from left to right, as DCL does: ALL,NOPSWAPM is all but one."""
    masks = {**masks, "ALL": sum(set(masks.values()))}
    names = [*masks, "NONE", *(f"NO{name}" for name in masks)]
    mask = 0
    for word in words.listed(value, origin):
        name = words.name_among(word, names, what, origin)
        mask = mask | masks[name] if name in masks else mask & ~masks.get(name[2:], ALL_PRIVILEGES)
    return mask


def _privileges(value: object, origin: str) -> int:
    from pagelet.abi.constants import prv

    masks = {name[2:]: 1 << bit for name, bit in vars(prv).items() if name.startswith("V_")}
    del masks["NOACNT"]  # the headers' other name for ACNT; in a list it means "not ACNT"
    return _mask(value, masks, "privilege", origin)


def _rights(value: object, origin: str) -> list[str]:
    if "VMS" in words.listed(value, origin):
        raise SettingError(f"{origin}: 'VMS' is cut short; quote the $, as in '{RIGHTS[0]}'")
    masks = {name: 1 << bit for bit, name in enumerate(RIGHTS)}
    mask = _mask(value, masks, "right", origin)
    return [name for name in RIGHTS if mask & masks[name]]


def _quotas(value: object, origin: str) -> dict[str, int]:
    from pagelet.abi.constants import pql

    names = [name for name in vars(pql) if name.isupper() and name not in ("LISTEND", "LENGTH")]
    return words.amounts(value, [*names, "MAXDETACH"], "quota", origin)


def _path(value: object, origin: str) -> str | None:
    if not isinstance(value, str) or "\0" in value:
        raise SettingError(f"{origin} is {words.shown(value)}; use a path")
    return words.bare(value) or None


def _trace(value: object, origin: str) -> str | None:
    word = words.as_text(value).upper()
    if word in ("0", "FALSE", "OFF", "NO"):
        return None
    return "1" if word in ("1", "TRUE", "ON", "YES") else _path(value, origin)


PARSERS: dict[str, Callable[[object, str], Any]] = {
    "page_size": _page_size,
    "data_model": _data_model,
    "privileges": _privileges,
    "rights": _rights,
    "quotas": _quotas,
    "system": _path,
    "trace": _trace,
    "record": _path,
}


def parse(name: str, value: object, origin: str, folder: str = "") -> Any:
    """Return a setting's value. A relative path starts from `folder`, or from the current one."""
    parsed = PARSERS[name](value, origin)
    if isinstance(parsed, str) and name != "data_model" and (name, parsed) != ("trace", "1"):
        return small_files.absolute(parsed if parsed.startswith("/") else folder + parsed)
    return parsed


def with_variables(from_file: dict[str, Any], variables: dict[str, str]) -> dict[str, Any]:
    """Return the file's settings with the variables laid over them, and quotas one by one."""
    chosen = dict(from_file)
    known = {f"PAGELET_{name.upper()}": name for name in PARSERS}
    for variable, text in variables.items():
        name = known.get(variable)
        if name and words.bare(text):
            value = parse(name, text, variable)
            chosen[name] = {**chosen.get(name, {}), **value} if name == "quotas" else value
        elif not name and variable not in OTHER_VARIABLES:
            _refuse_if_mistyped(variable)
    return chosen


def _refuse_if_mistyped(variable: str) -> None:
    """Leave alone a name like no setting's: a user's scripts may have PAGELET_HOME."""
    meant = words.nearest(
        variable[len("PAGELET_") :], [*PARSERS, "config", "logical_names"], _MISTYPED
    )
    if meant:
        raise SettingError(
            f"environment: no setting is named {variable}; the nearest is PAGELET_{meant.upper()}"
        )
