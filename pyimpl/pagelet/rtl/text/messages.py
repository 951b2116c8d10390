"""Condition values as messages in the VMS form: %FACILITY-S-IDENT, text."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import rms, sts
from pagelet.rtl.text import catalogue

TEXT, IDENT, SEVERITY, FACILITY = 1, 2, 4, 8
WHOLE = TEXT | IDENT | SEVERITY | FACILITY
"""The parts of a message, as the bits by which $GETMSG and $PUTMSG select them."""

SEVERITY_LETTERS = "WSEIF???"
NO_TEXT = "Pagelet has no description of this status"


def value(name: str) -> int:
    """Return the status that a name such as SS$_ACCVIO stands for. KeyError if there is none."""
    prefix = name.partition("$_")[0].lower()
    if prefix not in catalogue.PREFIXES:
        raise KeyError(name)
    return catalogue.entries(prefix)[name].value


def names(conditions: str) -> list[str]:
    """Return the full names of a service's conditions, which its row gives without SS$_."""
    return [name if "$" in name else f"SS$_{name}" for name in conditions.split()]


def symbol(status: int) -> str | None:
    """Return a status's name, such as SS$_ACCVIO, whatever its severity and control bits."""
    entry = catalogue.named(status)
    return entry.name if entry else None


def parts(status: int) -> tuple[str, str, str, str]:
    """Return a message's facility, severity letter, ident and text."""
    heading = catalogue.facility_name(status), SEVERITY_LETTERS[status & sts.M_SEVERITY]
    if entry := catalogue.message(status):
        return *heading, entry.ident, entry.text or NO_TEXT
    return *heading, "NOMSG", f"message number {status:08X}"


def details(status: int) -> tuple[str, int]:
    """Return the $FAO control string that follows a message's text, and its parameter count."""
    entry = catalogue.message(status)
    control = entry.details if entry else ""
    return control, control.count("!") + control.count("!AD")


def line(
    status: int, wanted: int = WHOLE, *, ending: str = "", facility: str = "", lead: str = "%"
) -> str:
    """Return the wanted parts of a message. To want none is to want all."""
    wanted = wanted & WHOLE or WHOLE
    own_facility, severity, ident, text = parts(status)
    codes = (FACILITY, facility or own_facility), (SEVERITY, severity), (IDENT, ident)
    heading = "-".join(code for bit, code in codes if wanted & bit)
    pieces = [lead + heading] if heading else []
    return ", ".join([*pieces, text + ending] if wanted & TEXT else pieces)


def lines(
    vector: list[int], wanted: int = WHOLE, facility: str = "", place: tuple[int, ...] = ()
) -> list[str]:
    """Return the messages for the arguments of a signal: a chain of conditions with their details.

    A system condition has a fixed number of details, and an RMS one is followed by its STV. Any
    other is followed by the count of its details, whose high word may change the parts that are
    wanted. `facility` renames the first message's. `place` is the PC and PS that end the signal
    array, which are the last details of a hardware exception.
    """
    found: list[str] = []
    pending = list(vector)
    while pending:
        status = pending.pop(0) & 0xFFFFFFFF
        if found and not status:
            continue
        control, count = details(status)
        number = catalogue.facility_number(status)
        if number == rms.FACILITY:
            count = 0 if status >> rms.V_STVSTATUS & 1 else 1  # or the STV is the next condition
        elif number and pending:
            options, count = divmod(pending.pop(0) & 0xFFFFFFFF, 0x10000)
            wanted = options & WHOLE or wanted
        given = pending[:count]
        del pending[:count]
        if not number and len(given) + len(place) == count:
            given += place
        ending = _filled(control, given) if control and given else ""
        if found:
            found.append(line(status, wanted, ending=ending, lead="-"))
        else:
            found.append(line(status, wanted, ending=ending, facility=facility))
    return found


def _filled(control: str, values: list[int]) -> str:
    """Details that cannot be read are left out, so that the message itself is still seen."""
    from pagelet.rtl.text import fao

    try:
        return fao.expand(control, lambda index: values[index] if index < len(values) else 0)
    except Condition:
        return ""
