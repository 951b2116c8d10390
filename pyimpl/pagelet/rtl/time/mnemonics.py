"""Format strings, such as `!DB-!MAAU-!Y4`, and the formats that VMS has names for."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib
from pagelet.abi.quoting import quoted

YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, FRACTION, MERIDIEM, WEEKDAY = range(9)
"""The fields. The first seven are places in the fields of a time."""


class Mnemonic:
    """One way to write a field: as a number of some digits, or as one of a component's names."""

    __slots__ = ("code", "component", "digits", "field", "fill")

    def __init__(
        self, code: str, field: int, digits: int = 0, fill: str = "0", component: int = 0
    ) -> None:
        self.code = code
        self.field = field
        self.digits = digits
        """0 for a name, whose case the last letter of the code gives."""
        self.fill = fill
        self.component = component

    @property
    def is_of_date(self) -> bool:
        return self.field in (YEAR, MONTH, DAY, WEEKDAY)

    @property
    def has_twelve_hours(self) -> bool:
        return self.field == HOUR and self.code.endswith("2")


_ALL = [
    *(
        Mnemonic(code, field, 2, fill)
        for field, codes in (
            (MONTH, "MN0 MNM MNB"),
            (DAY, "D0 DD DB"),
            (HOUR, "H04 HH4 HB4"),
            (HOUR, "H02 HH2 HB2"),
            (MINUTE, "M0 MM MB"),
            (SECOND, "S0 SS SB"),
        )
        for code, fill in zip(codes.split(), ("0", "", " "), strict=True)
    ),
    *(Mnemonic(f"{letter}{digits}", YEAR, digits) for letter in "YZ" for digits in range(1, 5)),
    *(Mnemonic(f"C{digits}", FRACTION, digits) for digits in range(1, 8)),
    *(
        Mnemonic(start + case, field, component=component)
        for start, field, component in (
            ("MA", MONTH, lib.K_MONTH_NAME),
            ("MAA", MONTH, lib.K_MONTH_NAME_ABB),
            ("W", WEEKDAY, lib.K_WEEKDAY_NAME),
            ("WA", WEEKDAY, lib.K_WEEKDAY_NAME_ABB),
            ("MI", MERIDIEM, lib.K_MERIDIEM_INDICATOR),
        )
        for case in "UCL"
    ),
]
_BY_CODE = {each.code.lower(): each for each in _ALL}


class Format:
    """A format string taken apart. It has a piece of text before each mnemonic, and one after."""

    __slots__ = ("mnemonics", "texts")

    def __init__(self, string: str) -> None:
        first, *pieces = string.split("!")
        self.texts = [first]
        self.mnemonics: list[Mnemonic] = []
        for piece in pieces:
            codes = [code for size in (4, 3, 2) if (code := piece[:size].lower()) in _BY_CODE]
            if not codes:
                raise Condition(lib.UNRFORCOD, f"{quoted('!' + piece)} starts with no format code")
            self.mnemonics.append(_BY_CODE[codes[0]])
            self.texts.append(piece[len(codes[0]) :])


_DATES = (
    "!DB-!MAAU-!Y4|!DB !MAU !Y4|!DB.!MAU !Y4|!DB.!MAU.!Y4|!DB !MAU !Y2|"
    "!DB !MAAU !Y2|!DB.!MAAU !Y2|!DB.!MAAU.!Y2|!DB !MAAU !Y4|!DB.!MAAU !Y4|"
    "!DB.!MAAU.!Y4|!MAU !DD, !Y4|!MN0/!D0/!Y2|!MN0-!D0-!Y2|!MN0.!D0.!Y2|"
    "!MN0 !D0 !Y2|!D0/!MN0/!Y2|!D0/!MN0-!Y2|!D0-!MN0-!Y2|!D0.!MN0.!Y2|"
    "!D0 !MN0 !Y2|!Y2/!MN0/!D0|!Y2-!MN0-!D0|!Y2.!MN0.!D0|!Y2 !MN0 !D0|"
    "!Y2!MN0!D0|/!Y2.!MN0.!D0|!MN0/!D0/!Y4|!MN0-!D0-!Y4|!MN0.!D0.!Y4|"
    "!MN0 !D0 !Y4|!D0/!MN0/!Y4|!D0-!MN0-!Y4|!D0.!MN0.!Y4|!D0 !MN0 !Y4|"
    "!Y4/!MN0/!D0|!Y4-!MN0-!D0|!Y4.!MN0.!D0|!Y4 !MN0 !D0|!Y4!MN0!D0|"
    "!Y4-!MAU-!DD"
)
_TIMES = (
    "!H04:!M0:!S0.!C2|!H04:!M0:!S0|!H04.!M0.!S0|!H04 !M0 !S0|!H04:!M0|"
    "!H04.!M0|!H04 !M0|!HH4:!M0|!HH4.!M0|!HH4 !M0|"
    "!H02:!M0 !MIU|!HH2:!M0 !MIU|!H04!M0|!H04H!M0m|kl !H04.!M0|"
    "!H04H!M0'|!H04.!M0 h|h !H04.!M0|!HH4 h !MM|!HH4 h !MM min !SS s"
)
PREDEFINED = {
    f"LIB${word}_FORMAT_{number:03}": string
    for word, strings in (("DATE", _DATES), ("TIME", _TIMES))
    for number, string in enumerate(strings.split("|"), 1)
}
STANDARD_DATE = PREDEFINED["LIB$DATE_FORMAT_001"]
STANDARD_TIME = PREDEFINED["LIB$TIME_FORMAT_001"]
