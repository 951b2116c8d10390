"""The item lists of $CRELNM and $TRNLNM."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lnm, ss
from pagelet.host.shim import caller
from pagelet.services.checks import require_flags
from pagelet.settings.defaults import MOST_EQUIVALENCES
from pagelet.system.logical_names.entry import Entry, Equivalence

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.items import Item
    from pagelet.system.logical_names.tables import Table

OF_EQUIVALENCE = lnm.M_CONCEALED | lnm.M_TERMINAL
CRELNM_CODES = (lnm.ATTRIBUTES, lnm.STRING, lnm.TABLE)
TRNLNM_CODES = (*CRELNM_CODES, lnm.INDEX, lnm.LENGTH, lnm.ACMODE, lnm.MAX_INDEX)


def string(text: str, what: str) -> bytes:
    _require_length(len(text), what)
    return text.encode("latin-1")


def _require_length(length: int, what: str) -> None:
    if not 0 < length <= lnm.C_NAMLENGTH:
        raise Condition(ss.IVLOGNAM, f"the {what} is not of 1 to {lnm.C_NAMLENGTH} characters")


def _longword(item: Item) -> int:
    if item.length < 4:
        raise Condition(ss.BADPARAM, f"item {item.code} needs a longword")
    return caller.load(item.buffer, 4)


def definition(items: list[Item]) -> tuple[list[Equivalence], list[Item]]:
    """Return the equivalences that a list gives, and its requests for the table's name."""
    equivalences: list[Equivalence] = []
    attributes = 0
    for item in items:
        if item.code == lnm.ATTRIBUTES:
            attributes = _longword(item)
            require_flags(attributes, OF_EQUIVALENCE, ss.BADPARAM)
        elif item.code == lnm.STRING:
            _require_length(item.length, "equivalence")
            equivalences.append(Equivalence(caller.read(item.buffer, item.length), attributes))
        elif item.code not in CRELNM_CODES:
            raise Condition(ss.BADPARAM, f"$CRELNM has no item code {item.code}")
    if len(equivalences) > MOST_EQUIVALENCES:
        raise Condition(ss.BADPARAM, f"a name has at most {MOST_EQUIVALENCES} equivalences")
    return equivalences, [item for item in items if item.code == lnm.TABLE]


def equivalence_at(entry: Entry, index: int) -> Equivalence | None:
    if index >= MOST_EQUIVALENCES:
        raise Condition(ss.BADPARAM, f"index {index} is not from 0 to {MOST_EQUIVALENCES - 1}")
    return entry.equivalences[index] if index < len(entry.equivalences) else None


def _value(code: int, table: Table, entry: Entry, chosen: Equivalence | None) -> bytes | int:
    text = chosen.text if chosen else b""
    attributes = entry.attributes | (chosen.attributes | lnm.M_EXISTS if chosen else 0)
    values: dict[int, bytes | int] = {
        lnm.STRING: text,
        lnm.LENGTH: len(text),
        lnm.ATTRIBUTES: attributes | lnm.M_SHAREABLE * table.shareable,
        lnm.TABLE: table.name,
        lnm.ACMODE: entry.mode,
        lnm.MAX_INDEX: len(entry.equivalences) - 1,
    }
    if code not in TRNLNM_CODES:
        raise Condition(ss.BADPARAM, f"$TRNLNM has no item code {code}")
    return values[code]


def answer(items: list[Item], table: Table, entry: Entry) -> int:
    """Fill in a list. LNM$_INDEX chooses the equivalence for the items that follow it."""
    chosen = equivalence_at(entry, 0)
    answers = []
    for item in items:
        if item.code == lnm.INDEX:
            chosen = equivalence_at(entry, _longword(item))
        else:
            value = _value(item.code, table, entry, chosen)
            if isinstance(value, bytes):
                item.require_writable(len(value))
            else:
                item.require_number()
            answers.append((item, value))
    status = ss.NORMAL
    for item, value in answers:
        if isinstance(value, bytes):
            item.put(value)
            status = ss.BUFFEROVF if item.length < len(value) else status
        else:
            item.put_number(value)
    return status
