"""Finding a status's name and message. A prefix's texts are loaded when it is first needed."""

from __future__ import annotations

from pagelet.abi import constants
from pagelet.abi.constants import sts

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

NO_FACILITY = "NONAME"
FACILITIES = {
    0: ("SYSTEM", ("ss", "shr")),
    1: ("RMS", ("rms",)),
    3: ("CLI", ("cli",)),
    21: ("LIB", ("lib",)),
    22: ("MTH", ("mth",)),
    23: ("OTS", ("ots",)),
    36: ("STR", ("str",)),
    561: ("LIBRAR", ("lib",)),
}
"""Each facility's name, and the prefixes of its statuses, by its number."""
PREFIXES = tuple(dict.fromkeys(each for _, prefixes in FACILITIES.values() for each in prefixes))
_WITHOUT_CONSTANTS = "cli"


class Entry:
    """One name of a status."""

    def __init__(self, prefix: str, word: str, value: int, tables: dict[str, Any]) -> None:
        self.name = f"{prefix.upper()}$_{word}"
        self.value = value
        self.has_severity = word not in tables.get("NUMBERS", ())
        self.is_second_name = word in tables.get("SECOND_NAMES", ())
        self.ident: str = tables.get("IDENTS", {}).get(word, word)
        self.text: str = tables["TEXTS"].get(word, "")
        self.details: str = tables.get("DETAILS", {}).get(word, "")


_by_prefix: dict[str, dict[str, Entry]] = {}


def entries(prefix: str) -> dict[str, Entry]:
    """Return the statuses of a prefix, such as "ss", by their names."""
    if prefix not in _by_prefix:
        tables = vars(__import__(f"pagelet.abi.message_texts.{prefix}", fromlist=["*"]))
        symbols = {} if prefix == _WITHOUT_CONSTANTS else constants.symbols(prefix)
        values = {name.partition("$_")[2]: v for name, v in symbols.items() if "$_" in name}
        values.pop("FACILITY", None)
        values |= tables.get("NUMBERS", {})
        made = (Entry(prefix, word, value, tables) for word, value in values.items())
        _by_prefix[prefix] = {entry.name: entry for entry in made}
    return _by_prefix[prefix]


def facility_number(status: int) -> int:
    return (status & sts.M_FAC_NO) >> sts.V_FAC_NO


def _is_bare_failure(status: int) -> bool:
    """Whether a status is only a failing severity, as from exit(2). That is not SS$_NORMAL."""
    return not status & (sts.M_COND_ID | sts.M_SUCCESS)


def facility_name(status: int) -> str:
    if _is_bare_failure(status) or facility_number(status) not in FACILITIES:
        return NO_FACILITY
    return FACILITIES[facility_number(status)][0]


def _alike(status: int) -> list[Entry]:
    """Return the names of a status under any severity, with the one of its message first."""
    if facility_name(status) != NO_FACILITY:
        for prefix in FACILITIES[facility_number(status)][1]:
            all_ = entries(prefix).values()
            if found := [each for each in all_ if not (each.value ^ status) & sts.M_COND_ID]:
                return sorted(found, key=lambda each: each.is_second_name)
    return []


def _shared(status: int) -> Entry | None:
    """Without STS$M_FAC_SP, any facility's status stands for a message of SYSTEM's."""
    if status & sts.M_FAC_SP or not facility_number(status):
        return None
    return message(status & ~sts.M_FAC_NO)


def message(status: int) -> Entry | None:
    """Return the entry whose message a status has. Its severity and control bits play no part."""
    own = _alike(status)
    return own[0] if own and own[0].text else _shared(status) or next(iter(own), None)


def named(status: int) -> Entry | None:
    """Return the entry that best names a status: 9 is SS$_WASSET, though its message is ACCVIO."""
    own = _alike(status)
    exact = [each for each in own if each.value == status & ~sts.M_CONTROL]
    return next(iter(exact + own), None) or _shared(status)
