"""The selection criteria of $PROCESS_SCAN: which are allowed, and which processes meet them."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import pscan, ss
from pagelet.processes.information import table_items

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from pagelet.arguments.items import Item
    from pagelet.system.processes.table import Process

    Tests = dict[int, Callable[[Any, Any], bool]]

_LONGEST_TEXT = 64
_LONGWORD = 0xFFFFFFFF


def _fits(text: str, pattern: str) -> bool:
    """Match `*` and `%`, by following every place in the text that the pattern can have reached."""
    places = {0}
    for symbol in pattern:
        if symbol == "*" and places:
            places = set(range(min(places), len(text) + 1))
        else:
            places = {at + 1 for at in places if at < len(text) and symbol in ("%", text[at])}
    return len(text) in places


# For each sort of item, the flags that choose a test, of which an entry may have one.
_NUMBER: Tests = {
    0: lambda has, given: has == given,
    pscan.M_GEQ: lambda has, given: has >= given,
    pscan.M_GTR: lambda has, given: has > given,
    pscan.M_LEQ: lambda has, given: has <= given,
    pscan.M_LSS: lambda has, given: has < given,
}
_MASK: Tests = {
    0: _NUMBER[0],
    pscan.M_BIT_ALL: lambda has, given: has & given == given,
    pscan.M_BIT_ANY: lambda has, given: has & given != 0,
}
_TEXT: Tests = {
    0: lambda has, given: has.rstrip(" ") == given.rstrip(" "),
    pscan.M_PREFIX_MATCH: lambda has, given: has.ljust(len(given)).startswith(given),
    pscan.M_WILDCARD: lambda has, given: _fits(has.rstrip(" "), given.rstrip(" ")),
}
_SORTS = (
    (_NUMBER, "AUTHPRI GRP JOBPRCCNT JOBTYPE KT_COUNT MASTER_PID MEM MODE NODE_CSID"),
    (_NUMBER, "OWNER PRCCNT PRI PRIB STATE UIC"),
    (_MASK, "CURPRIV STS"),
    (_TEXT, "ACCOUNT HW_NAME NODENAME PRCNAM SCHED_CLASS_NAME TERMINAL USERNAME"),
)
ITEMS = {getattr(pscan, name): (name, tests) for tests, names in _SORTS for name in names.split()}
CONTROLS = (pscan.GETJPI_BUFFER_SIZE, pscan.PSCAN_CONTROL_FLAGS)
"""Codes that a list may hold too, which select nothing."""


class Criterion:
    """One entry of the list, copied from the caller's memory."""

    def __init__(self, item: Item) -> None:
        if item.code not in ITEMS:
            raise Condition(ss.BADPARAM, f"$PROCESS_SCAN does not support item code {item.code}")
        self.name, tests = ITEMS[item.code]
        flags = item.return_length & _LONGWORD
        self.joins_next = bool(flags & pscan.M_OR)
        self._negated = bool(flags & pscan.M_NEQ)
        self._case_blind = tests is _TEXT and bool(flags & pscan.M_CASE_BLIND)
        sense = flags & (pscan.M_EQL | pscan.M_NEQ)
        test = flags & ~(pscan.M_OR | sense | self._case_blind * pscan.M_CASE_BLIND)
        two_relations = sense == pscan.M_EQL | pscan.M_NEQ or (tests is _NUMBER and test and sense)
        if test not in tests or two_relations:
            raise Condition(ss.BADPARAM, f"PSCAN$_{self.name} cannot have the flags {flags:#x}")
        self._test = tests[test]
        self._given = _text(item) if tests is _TEXT else _number(item)
        # "Any node but 0" is how a program asks for the whole cluster, which this node is.
        self._always = item.code == pscan.NODE_CSID and self._negated and not self._given

    def is_met(self, process: Process) -> bool:
        has, given = table_items.VALUES[self.name](process), self._given
        if self._case_blind:
            has, given = has.upper(), str(given).upper()
        return self._always or self._test(has, given) != self._negated


def _text(item: Item) -> str:
    if not 0 < item.length <= _LONGEST_TEXT:
        raise Condition(ss.IVBUFLEN, f"a string to match has 1 to 64 bytes, not {item.length}")
    return item.text()


def _number(item: Item) -> int:
    if item.code != pscan.CURPRIV:
        if item.length:
            raise Condition(ss.IVBUFLEN, f"item {item.code} goes by value, with a length of 0")
        return item.buffer & _LONGWORD
    if item.length not in (8, 16):  # 16 is the size of two `long`s
        raise Condition(ss.IVBUFLEN, f"a privilege mask has 8 bytes, not {item.length}")
    return item.quadword()


def _selects(item: Item) -> bool:
    """Check an entry that controls the scan. Tell whether the entry is a criterion instead."""
    if item.code not in CONTROLS:
        return True
    if _number(item) and item.code == pscan.PSCAN_CONTROL_FLAGS:
        raise Condition(ss.BADPARAM, "a scan finds processes, not their threads")
    return False


def read(items: list[Item]) -> list[list[Criterion]]:
    """Return the criteria in groups. A process must meet one criterion of every group."""
    groups: dict[str, list[Criterion]] = {}
    last = None
    for criterion in map(Criterion, filter(_selects, items)):
        name = criterion.name
        goes_on = last is not None and last.name == name
        if name in groups and not goes_on:
            raise Condition(ss.IVSSRQ, f"the entries for PSCAN$_{name} are not adjacent")
        if last and last.joins_next != goes_on:
            raise Condition(ss.BADPARAM, "PSCAN$M_OR goes between entries of one code, and only so")
        groups.setdefault(name, []).append(criterion)
        last = criterion
    if last and last.joins_next:
        raise Condition(ss.BADPARAM, "the last entry has PSCAN$M_OR")
    return list(groups.values())
