"""Writing a time in a context's output format."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib
from pagelet.rtl.time import dates, mnemonics
from pagelet.rtl.time.mnemonics import FRACTION, HOUR, MERIDIEM, MONTH, WEEKDAY, YEAR, Format

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.rtl.time.contexts import Context
    from pagelet.rtl.time.mnemonics import Mnemonic


def _wanted(context: Context, flags: int | None) -> list[Format]:
    """Return the halves that the flags ask for. Without flags, they are those that were chosen."""
    strings = context.output_formats()
    if not any(strings):
        strings = [mnemonics.STANDARD_TIME]
    halves = [Format(string) for string in strings]
    says_date = [
        half.mnemonics[0].is_of_date != bool(place)
        for place, half in enumerate(halves)
        if half.mnemonics
    ]
    date_is_first = says_date[0] if says_date else True
    if flags is None:
        return halves
    if len(halves) == 1:
        halves.append(Format(mnemonics.STANDARD_TIME if date_is_first else mnemonics.STANDARD_DATE))
    bits = [lib.M_DATE_FIELDS, lib.M_TIME_FIELDS][:: 1 if date_is_first else -1]
    return [half for half, bit in zip(halves, bits, strict=True) if flags & bit]


def _expand(context: Context, flags: int | None, spell: Callable[[Mnemonic], str]) -> str:
    texts = []
    for half in _wanted(context, flags):
        pairs = zip(half.mnemonics, half.texts[1:], strict=True)
        texts.append(half.texts[0] + "".join([spell(each) + text for each, text in pairs]))
    return " ".join(filter(None, texts))


def _names(context: Context, mnemonic: Mnemonic) -> list[str]:
    return context.names(mnemonic.component, mnemonic.code[-1])


def formatted(context: Context, time: int, flags: int | None) -> str:
    if time < 0:
        raise Condition(lib.ABSTIMREQ, "a delta cannot be formatted as a date")
    fields = dates.split(time)
    if fields[YEAR] > dates.LAST_YEAR:
        raise Condition(lib.IVTIME, f"the year {fields[YEAR]} is after {dates.LAST_YEAR}")
    places = {
        MONTH: fields[MONTH] - 1,
        WEEKDAY: dates.weekday(time // dates.DAY),
        MERIDIEM: fields[HOUR] // 12,
    }

    def spell(mnemonic: Mnemonic) -> str:
        if not mnemonic.digits:
            return _names(context, mnemonic)[places[mnemonic.field]]
        value = fields[mnemonic.field]
        if mnemonic.field == FRACTION:
            return f"{value:07}"[: mnemonic.digits]
        if mnemonic.has_twelve_hours:
            value = value % 12 or 12
        digits = str(value)[-mnemonic.digits :]
        return mnemonic.fill * (mnemonic.digits - len(digits)) + digits

    return _expand(context, flags, spell)


def greatest_length(context: Context, flags: int | None) -> int:
    def longest(mnemonic: Mnemonic) -> str:
        return "0" * mnemonic.digits or max(_names(context, mnemonic), key=len)

    return len(_expand(context, flags, longest))
