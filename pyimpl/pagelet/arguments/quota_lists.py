"""Quota lists: a code byte and a longword, up to PQL$_LISTEND."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import pql, ss
from pagelet.abi.layout import quota_entry
from pagelet.host.shim import caller

_NAMES = {code: name for name, code in vars(pql).items() if name.isupper() and code < pql.LENGTH}
_MOST_ENTRIES = 1024


def read_quotas(address: int, layout: int) -> dict[str, int]:
    """Return the values by name. Of two entries with one code, the last counts."""
    quotas: dict[str, int] = {}
    size, value_at = quota_entry(layout)
    for entry in range(address, address + (_MOST_ENTRIES + 1) * size, size):
        code = caller.load(entry, 1)
        if code == pql.LISTEND:
            return quotas
        if code not in _NAMES:
            raise Condition(ss.IVQUOTAL, f"{code} is not a PQL$_ code")
        quotas[_NAMES[code]] = caller.load(entry + value_at, 4)
    raise Condition(ss.IVQUOTAL, f"the quota list has no PQL$_LISTEND in {_MOST_ENTRIES} entries")
