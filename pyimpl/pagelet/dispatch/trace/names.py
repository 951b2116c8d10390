"""Numbers and strings as the program's source would spell them."""

from __future__ import annotations

from pagelet.abi import constants, notations
from pagelet.abi.condition import Condition
from pagelet.rtl.text import messages

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    Value = tuple[object, str]
    """As plain data, and as the trace shows it."""
    Namer = Callable[[int], str]

_LONGEST_STRING = 256
_ESCAPES = {"\n": "\\n", "\r": "\\r", "\t": "\\t"}
_LARGEST_DECIMAL = 1 << 24
_statuses: dict[tuple[int, str], str] = {}
_namers: dict[notations.Notation, Namer] = {}


def number(value: int) -> str:
    return str(value) if value < _LARGEST_DECIMAL else hex(value)


def address(value: int) -> str:
    return "-1" if value == (1 << 64) - 1 else hex(value) if value else "0"


def printable(text: str) -> str:
    """Escape whatever could end the line or command a terminal."""
    if text.isprintable():
        return text
    return "".join([c if c.isprintable() else _escape(c) for c in text])


def _escape(character: str) -> str:
    return _ESCAPES.get(character) or ascii(character)[1:-1]


def string(text: str) -> str:
    """Quote a string that has a character for each byte."""
    start = text[:_LONGEST_STRING].replace("\\", "\\\\").replace('"', '\\"')
    shown = printable(start).encode("ascii", "backslashreplace").decode()
    return f'"{shown}"' + "..." * (len(text) > _LONGEST_STRING)


def status(value: int, conditions: str = "") -> str:
    """Name a status. Of two names for it, one among a service's conditions comes first."""
    if (value, conditions) not in _statuses:
        own = [name for name in messages.names(conditions) if messages.value(name) == value]
        name = own[0] if own else messages.symbol(value)
        if not name or messages.value(name) != value:
            name = f"%X{value:08X}" + (f" ({name})" if name else "")
        _statuses[value, conditions] = name
    return _statuses[value, conditions]


def _symbols(start: str, ends: str) -> dict[int, str]:
    """Return the constants whose names start so: all of them, or those with the listed ends."""
    wanted = [start + end for end in ends.split()]
    found: dict[int, str] = {}
    for name, value in constants.symbols(start.partition("$")[0].lower()).items():
        if name in wanted if wanted else name.startswith(start):
            found.setdefault(value, name)
    return found


def _code(start: str, ends: str = "") -> Namer:
    """Return what names one of a set of codes."""
    known = _symbols(start, ends)
    return lambda value: known.get(value) or number(value)


def mask(start: str, ends: str = "") -> Namer:
    """Return what names the bits of a mask."""
    bits = {bit: name for bit, name in _symbols(start, ends).items() if bit.bit_count() == 1}

    def name(value: int) -> str:
        rest = value & ~sum(bits)
        found = [bits[bit] for bit in bits if value & bit]
        return "|".join([*found, hex(rest)] if rest else found) or "0"

    return name


def _privileges(value: int) -> str:
    bits = _symbols("PRV$V_", "")
    found = [bits.get(bit, "").replace("$V_", "$M_") for bit in range(64) if value >> bit & 1]
    return "|".join(found) if 0 < len(found) < 8 and all(found) else address(value)


def _time(value: int) -> str:
    from pagelet.rtl.time import text

    ticks = value - (value >> 63 << 64)
    shown = text.spelt(ticks).strip()
    return hex(value) if "*" in shown else f"<{'delta ' * (ticks < 0)}{shown}>"


def utc_time(data: bytes) -> Value:
    """Show a UTC time as its local time and zone, or as its bytes if it is not valid."""
    from pagelet.rtl.time import text, utc

    try:
        time = utc.from_bytes(data)
    except Condition:
        return data.hex(), f"<no UTC time: {data.hex()}>"
    hours, minutes = divmod(abs(time.zone), 60)
    zone = f"{'-' if time.zone < 0 else '+'}{hours:02}:{minutes:02}"
    return data.hex(), f"<{text.spelt(time.local).strip()} {zone}>"


def namer(notation: notations.Notation) -> Namer:
    """Return what writes values in a notation."""
    if notation not in _namers:
        _namers[notation] = _new_namer(notation)
    return _namers[notation]


def _new_namer(notation: notations.Notation) -> Namer:
    if notation.style == notations.AS_CODE:
        return _code(notation.prefix, notation.only)
    if notation.style == notations.AS_MASK:
        return mask(notation.prefix, notation.only)
    plain: dict[str, Namer] = {
        notations.AS_NUMBER: number,
        notations.AS_DECIMAL: str,
        notations.AS_HEX: address,
        notations.AS_STATUS: status,
        notations.AS_PRIVILEGES: _privileges,
        notations.AS_TIME: _time,
    }
    return plain[notation.style]
