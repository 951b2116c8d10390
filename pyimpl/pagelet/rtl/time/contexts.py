"""A date and time context: the formats and spellings that the program or its user has chosen."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib, ss
from pagelet.abi.quoting import quoted
from pagelet.rtl.time import dates, mnemonics
from pagelet.system.logical_names import translation

_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_ENGLISH = {
    lib.K_MONTH_NAME: list(dates.MONTHS),
    lib.K_MONTH_NAME_ABB: [name[:3] for name in dates.MONTHS],
    lib.K_WEEKDAY_NAME: list(_WEEKDAYS),
    lib.K_WEEKDAY_NAME_ABB: [name[:3] for name in _WEEKDAYS],
    lib.K_MERIDIEM_INDICATOR: ["Am", "Pm"],
    lib.K_RELATIVE_DAY_NAME: ["Yesterday", "Today", "Tomorrow"],
    lib.K_FORMAT_MNEMONICS: ["YYYY", "MM", "DD", "HH", "MM", "SS", "CC", "AM/PM", "MONTH"],
}
_COUNTS = {component: len(names) for component, names in _ENGLISH.items()} | {
    lib.K_OUTPUT_FORMAT: 2,
    lib.K_INPUT_FORMAT: 1,
    lib.K_LANGUAGE: 1,
}
_LONGEST_ELEMENT = 255
_STANDARD_OUTPUT = [mnemonics.STANDARD_DATE, mnemonics.STANDARD_TIME]


def _translated(name: str) -> list[str]:
    found = translation.translate(name.encode("latin-1"))
    return [each.text.decode("latin-1") for each in found or ()]


def users_language() -> str:
    return [*_translated("SYS$LANGUAGE"), "ENGLISH"][0]


class Context:
    """What the program has not given is taken from logical names at its first use, and kept."""

    def __init__(self) -> None:
        self._chosen: dict[int, list[str]] = {}
        self._lacks_format = False
        self.status = ss.NORMAL
        """A warning, if the call in progress has had to use a default in place of a choice."""

    def choose(self, component: int, string: str) -> None:
        """Set a component from a string whose first character also follows each element."""
        if component not in _COUNTS:
            raise Condition(lib.ILLCOMPONENT, f"there is no component {component}")
        count = _COUNTS[component]
        if not string:
            raise Condition(lib.ILLINISTR, "the string is empty")
        *elements, rest = string[1:].split(string[0], count)
        if len(elements) < count:
            if rest:
                raise Condition(lib.ILLINISTR, f"{quoted(string)} does not end with its delimiter")
            reason = f"the component has {count} elements, and {quoted(string)} has {len(elements)}"
            raise Condition(lib.NUMELEMENTS, reason)
        if max(map(len, elements)) > _LONGEST_ELEMENT:
            raise Condition(lib.ELETOOLON, f"an element has over {_LONGEST_ELEMENT} characters")
        self._chosen[component] = elements
        if component == lib.K_OUTPUT_FORMAT:
            self._lacks_format = False

    def names(self, component: int, case: str = "C") -> list[str]:
        """Return a component's spellings. Those that the program gave keep their own case."""
        if component in self._chosen:
            return self._chosen[component]
        if lib.K_LANGUAGE not in self._chosen:
            self._chosen[lib.K_LANGUAGE] = [users_language()]
        if self._chosen[lib.K_LANGUAGE][0].upper() != "ENGLISH":
            self.status = lib.ENGLUSED
        if case == "C":
            return _ENGLISH[component]
        return [name.upper() if case == "U" else name.lower() for name in _ENGLISH[component]]

    def output_formats(self) -> list[str]:
        """Return one or two format strings, in the order in which they are written."""
        if lib.K_OUTPUT_FORMAT not in self._chosen:
            found = [_format_named(name) for name in _translated("LIB$DT_FORMAT")[:2]]
            self._lacks_format = not all(found)
            self._chosen[lib.K_OUTPUT_FORMAT] = found if found and all(found) else _STANDARD_OUTPUT
        if self._lacks_format:
            self.status = lib.DEFFORUSE
        return self._chosen[lib.K_OUTPUT_FORMAT]

    def input_format(self) -> str:
        if lib.K_INPUT_FORMAT not in self._chosen:
            found = _translated("LIB$DT_INPUT_FORMAT")
            self._chosen[lib.K_INPUT_FORMAT] = found or [" ".join(_STANDARD_OUTPUT)]
        return self._chosen[lib.K_INPUT_FORMAT][0]


def _format_named(name: str) -> str:
    return mnemonics.PREDEFINED.get(name) or "".join(_translated(name)[:1])
