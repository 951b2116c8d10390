"""Condition values as messages in the VMS form: %FACILITY-S-IDENT, text."""

from __future__ import annotations

from pagelet.abi import constants
from pagelet.abi.constants import lib, rms, sts
from pagelet.abi.message_texts import TEXTS

TEXT, IDENT, SEVERITY, FACILITY = 1, 2, 4, 8
WHOLE = TEXT | IDENT | SEVERITY | FACILITY
"""The parts of a message, as the bits by which $GETMSG and $PUTMSG select them."""

# The name, the constants module, and whether a vector gives the count of a condition's details.
_FACILITIES = {
    0: ("SYSTEM", "ss", False),
    rms.FACILITY: ("RMS", "rms", False),
    lib.FACILITY: ("LIB", "lib", True),
}
_UNKNOWN_FACILITY = ("NONAME", "", True)
_SEVERITIES = "WSEIF???"
_DETAILS = {"SS$_ACCVIO": ", reason mask=!XB, virtual address=!XH, PC=!XH, PS=!XL"}


def facility_number(status: int) -> int:
    return (status & sts.M_FAC_NO) >> sts.V_FAC_NO


def value(name: str) -> int:
    """Return the status that a name such as SS$_ACCVIO stands for. KeyError if there is none."""
    prefixes = {prefix.upper(): prefix for _, prefix, _ in _FACILITIES.values()}
    return constants.symbols(prefixes[name.partition("$_")[0]])[name]


def statuses() -> dict[str, int]:
    """Return every status that has a name."""
    return {
        name: value
        for _, prefix, _ in _FACILITIES.values()
        for name, value in _statuses_of(prefix).items()
    }


def _statuses_of(prefix: str) -> dict[str, int]:
    symbols = constants.symbols(prefix).items()
    return {name: v for name, v in symbols if "$_" in name and not name.endswith("$_FACILITY")}


def names(conditions: str) -> list[str]:
    """Return the full names of a service's conditions, which its row gives without SS$_."""
    return [name if "$" in name else f"SS$_{name}" for name in conditions.split()]


def _is_bare_failure(status: int) -> bool:
    """Whether a status is only a failing severity, as from exit(2). That is not SS$_NORMAL."""
    return not status & (sts.M_COND_ID | sts.M_SUCCESS)


def symbol(status: int) -> str | None:
    """Return a status's name, such as SS$_ACCVIO, whatever its severity and control bits."""
    if facility_number(status) not in _FACILITIES or _is_bare_failure(status):
        return None
    values = _statuses_of(_FACILITIES[facility_number(status)][1])
    names = [name for name, value in values.items() if not (value ^ status) & sts.M_COND_ID]
    # Some values have two names, and some names differ only in severity.
    return min(
        names,
        key=lambda name: (
            values[name] != status & ~sts.M_CONTROL,
            name not in TEXTS,
            name != "SS$_NORMAL",
            name,
        ),
        default=None,
    )


def _facility(status: int) -> tuple[str, str, bool]:
    return _FACILITIES.get(facility_number(status), _UNKNOWN_FACILITY)


def parts(status: int) -> tuple[str, str, str, str]:
    """Return a message's facility, severity letter, ident and text."""
    severity = _SEVERITIES[status & sts.M_SEVERITY]
    name = symbol(status)
    facility = (_UNKNOWN_FACILITY if _is_bare_failure(status) else _facility(status))[0]
    if name is None:
        return facility, severity, "NOMSG", f"message number {status:08X}"
    return facility, severity, name.split("$_")[1], TEXTS.get(name, f"condition {name}")


def details(status: int) -> tuple[str, int]:
    """Return the $FAO control string that follows a message's text, and its parameter count."""
    control = _DETAILS.get(symbol(status) or "", "")
    return control, control.count("!")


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


def lines(condition: int, rest: list[int], wanted: int = WHOLE, facility: str = "") -> list[str]:
    """Return the messages for the arguments of a signal: a chain of conditions with their details.

    A system condition has a fixed number of details, and an RMS one is followed by its STV,
    which is shown as a condition. Any other is followed by the count of its details, whose high
    word may change the parts that are wanted. `facility` renames the first message's.
    """
    found: list[str] = []
    pending = [condition, *rest]
    while pending:
        status = pending.pop(0) & 0xFFFFFFFF
        if found and not status:
            continue
        control, count = details(status)
        if _facility(status)[2] and pending:
            options, count = divmod(pending.pop(0) & 0xFFFFFFFF, 0x10000)
            wanted = options & WHOLE or wanted
        ending = _filled(control, pending[:count]) if control and any(pending) else ""
        del pending[:count]
        if found:
            found.append(line(status, wanted, ending=ending, lead="-"))
        else:
            found.append(line(status, wanted, ending=ending, facility=facility))
    return found


def _filled(control: str, values: list[int]) -> str:
    from pagelet.rtl.text import fao

    return fao.expand(control, lambda index: values[index] if index < len(values) else 0)
