"""Reading a time in a context's input format."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib
from pagelet.abi.quoting import quoted
from pagelet.rtl.time import dates
from pagelet.rtl.time.mnemonics import DAY, FRACTION, HOUR, MERIDIEM, MONTH, WEEKDAY, YEAR, Format

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from pagelet.rtl.time.contexts import Context
    from pagelet.rtl.time.mnemonics import Mnemonic

    Found = dict[int, int]
    """The values of the fields that a string gives."""

TIME_OF_DAY = lib.M_HOUR | lib.M_MINUTE | lib.M_SECOND | lib.M_HUNDREDTHS
_FIELD_NAMES = ("year", "month", "day", "hour", "minute", "second", "fraction")
_AMBIGUOUS = -1
_ALPHABETIC_MONTH = 8  # its place among the legible mnemonics, after those of the fields
_YEARS_BACK = 43  # how far before this year the hundred years of !Z2 begin
_FRACTION_DIGITS = 7


def _condensed(text: str) -> str:
    return " ".join(filter(None, text.replace("\t", " ").split(" ")))


def _checked_format(context: Context) -> Format:
    string = context.input_format()
    form = Format(_condensed(string))
    fields = sorted([each.field for each in form.mnemonics])
    if WEEKDAY in fields:
        raise Condition(lib.UNRFORCOD, f"the input format {quoted(string)} has a weekday")
    twelve_hours = any(each.has_twelve_hours for each in form.mnemonics)
    if fields != list(range(FRACTION + 1 + twelve_hours)):
        reason = "each field from the year to the fraction once, and !MIU only with 12 hours"
        raise Condition(lib.ILLFORMAT, f"the input format {quoted(string)} must have {reason}")
    if len(_group_starts(form)) != 2:
        raise Condition(lib.ILLFORMAT, f"the input format {quoted(string)} mixes date and time")
    return form


def _group_starts(form: Format) -> list[int]:
    of_date = [each.is_of_date for each in form.mnemonics]
    return [0] + [place for place in range(1, len(of_date)) if of_date[place] != of_date[place - 1]]


def legible(context: Context) -> str:
    """Return the input format as a prompt would show it."""
    form, names = _checked_format(context), context.names(lib.K_FORMAT_MNEMONICS)
    shown = form.texts[0]
    for each, text in zip(form.mnemonics, form.texts[1:], strict=True):
        name = names[_ALPHABETIC_MONTH if each.field == MONTH and not each.digits else each.field]
        shown += name + (str(each.digits) if each.field in (YEAR, FRACTION) else "") + text
    return shown


def _name_at(text: str, start: int, *lists: list[str]) -> tuple[int, int]:
    """Return the list position of the name that is at `start`, in part or whole, and its end."""
    best, places = (0, False), set()
    for names in lists:
        for place, name in enumerate(map(str.lower, names)):
            size = 0
            while size < len(name) and text.startswith(name[size], start + size):
                size += 1
            fit = size, size == len(name)
            if fit > best:
                best, places = fit, {place}
            elif fit == best:
                places.add(place)
    return places.pop() if len(places) == 1 else _AMBIGUOUS, start + best[0]


class _Reader:
    """Fits a string to a format.

    The format has a group of date fields and a group of time fields. Any field may be left out, so
    punctuation shows which come next. The first reading that uses the whole string is taken.
    """

    def __init__(self, context: Context, form: Format, text: str, this_year: int) -> None:
        self._context = context
        self._form = form
        self._second_group = _group_starts(self._form)[1]
        self._text = text
        self._this_year = this_year

    def read(self) -> Found | None:
        for place in (0, self._second_group):
            for start in (self._after_punctuation(place, 0), 0):
                if start is not None and (found := self._from_field(place, start)) is not None:
                    return found
        return None

    def _from_field(self, place: int, start: int) -> Found | None:
        """Read the rest of the string, from where the format's field `place` is due."""
        mnemonic, count = self._form.mnemonics[place], len(self._form.mnemonics)
        last = self._second_group if place < self._second_group else count - 1
        for found, end in self._values(mnemonic, start):
            if len(self._text) in (end, self._after_punctuation(count, end)):
                return found
            for later in range(place + 1, last + 1):
                if later > place + 1 and not self._form.texts[later]:
                    continue
                after = self._after_punctuation(later, end)
                if after is not None and (rest := self._from_field(later, after)) is not None:
                    return found | rest
        return None

    def _after_punctuation(self, place: int, start: int) -> int | None:
        """Pass the text that comes before a field. A blank is needed only if it is all of that."""
        wanted, text = self._form.texts[place].lower(), self._text
        if wanted == " " and self._form.mnemonics[place].field != MERIDIEM:
            return start + 1 if text.startswith(" ", start) else None
        start += wanted.startswith(" ") and text.startswith(" ", start)
        if not text.startswith(wanted.strip(" "), start):
            return None
        start += len(wanted.strip(" "))
        return start + (wanted.endswith(" ") and text.startswith(" ", start))

    def _values(self, mnemonic: Mnemonic, start: int) -> Iterator[tuple[Found, int]]:
        """Yield the ways to read a field, likeliest first. A blank may fill it or end its group."""
        blank = self._text.startswith(" ", start)
        value, end = self._value(mnemonic, start + blank)
        if blank and mnemonic.fill != " ":
            yield {}, start
        if end > start + blank:
            yield {mnemonic.field: value}, end
        if mnemonic.fill == " " if blank else end == start:
            yield {}, start

    def _value(self, mnemonic: Mnemonic, start: int) -> tuple[int, int]:
        if not mnemonic.digits:
            return self._name(mnemonic.field, start)
        form = self._form
        is_packed = (
            mnemonic is not form.mnemonics[-1]
            and not (form.texts[form.mnemonics.index(mnemonic) + 1])
        )
        most = _FRACTION_DIGITS if mnemonic.field == FRACTION and not is_packed else mnemonic.digits
        piece = self._text[start : start + most]
        digits = piece[: len(piece) - len(piece.lstrip("0123456789"))]
        if mnemonic.field == FRACTION:
            return int(digits.ljust(_FRACTION_DIGITS, "0")), start + len(digits)
        value = int(digits or "0")
        return self._year(mnemonic, value) if mnemonic.field == YEAR else value, start + len(digits)

    def _name(self, field: int, start: int) -> tuple[int, int]:
        names = self._context.names
        if field == MERIDIEM:
            return _name_at(self._text, start, names(lib.K_MERIDIEM_INDICATOR))
        months = names(lib.K_MONTH_NAME), names(lib.K_MONTH_NAME_ABB)
        place, end = _name_at(self._text, start, *months)
        return place + (place != _AMBIGUOUS), end

    def _year(self, mnemonic: Mnemonic, value: int) -> int:
        if mnemonic.code == "Z2":
            first = self._this_year - _YEARS_BACK
            return first + (value - first) % 100
        span: int = 10**mnemonic.digits
        return self._this_year // span * span + value


def _relative_day(context: Context, text: str, now: int) -> Found | None:
    place, end = _name_at(text, 0, context.names(lib.K_RELATIVE_DAY_NAME))
    if end < len(text):
        return None
    if place == _AMBIGUOUS:
        return {DAY: _AMBIGUOUS}
    return dict(enumerate(dates.split(now + (place - 1) * dates.DAY)[:HOUR]))


def _hour_of_24(hour: int, meridiem: int | None, is_given: bool) -> int:
    if is_given and not 1 <= hour <= 12:
        raise Condition(lib.IVTIME, f"the hour is {hour}, not from 1 to 12")
    if meridiem is None:
        if is_given:
            raise Condition(lib.AMBDATTIM, "the format has 12 hours, and the time has no AM or PM")
        return hour
    return hour % 12 + 12 * meridiem


def parse(
    context: Context, string: str, optional: int, defaults: list[int] | None, now: int
) -> tuple[int, int]:
    """Return a time, and the mask of the fields that were left out, which must be `optional`."""
    today = dates.split(now - now % dates.DAY)
    form, text = _checked_format(context), _condensed(string).lower()
    found = _Reader(context, form, text, today[YEAR]).read()
    if found is None:
        found = _relative_day(context, text, now)
        optional |= TIME_OF_DAY
    if found is None:
        reason = f"{quoted(string)} does not fit the format {quoted(context.input_format())}"
        raise Condition(lib.IVTIME, reason)
    if _AMBIGUOUS in found.values():
        raise Condition(lib.AMBDATTIM, f"a word of {quoted(string)} is the start of several names")
    missing = [field for field in range(FRACTION + 1) if field not in found]
    for field in missing:
        if not optional >> field & 1:
            raise Condition(lib.INCDATTIM, f"{quoted(string)} has no {_FIELD_NAMES[field]}")
    fields = [found.get(field, usual) for field, usual in enumerate(defaults or today)]
    if any(each.has_twelve_hours for each in form.mnemonics):
        fields[HOUR] = _hour_of_24(fields[HOUR], found.get(MERIDIEM), HOUR in found)
    return dates.join_date(fields), sum([1 << field for field in missing])
