"""Arithmetic on times."""

from __future__ import annotations

from pagelet.abi import kinds as k
from pagelet.abi.notations import TIME
from pagelet.abi.table import Service
from pagelet.abi.table.time._kinds import (
    AS_LIBRARY,
    CODE_IN,
    NUMBER_IN,
    NUMBER_OUT,
    SEVEN_WORDS_IN,
    TIME_OR_NOW,
)

_FLOAT_IN = k.Kind(
    "floating-point number, read", "void *", shape=k.FLOAT_SHAPE, decoder="floats.Float"
)
_FLOAT_OUT = k.Kind(
    "floating-point number, written",
    "void *",
    shape=k.FLOAT_SHAPE,
    decoder="floats.FloatOut",
    output=True,
)
_DELTA = k.Kind(
    "time, read and written",
    "void *",
    shape=k.PAIR_SHAPE,
    decoder=k.TIME_OUT.decoder,
    notation=TIME,
    output=True,
    role=k.UPDATED,
)
_UNITS = "DELTA_WEEKS DELTA_DAYS DELTA_HOURS DELTA_MINUTES DELTA_SECONDS"
_PARTS = """
    MONTH_OF_YEAR DAY_OF_YEAR HOUR_OF_YEAR MINUTE_OF_YEAR SECOND_OF_YEAR DAY_OF_MONTH HOUR_OF_MONTH
    MINUTE_OF_MONTH SECOND_OF_MONTH DAY_OF_WEEK HOUR_OF_WEEK MINUTE_OF_WEEK SECOND_OF_WEEK
    HOUR_OF_DAY MINUTE_OF_DAY SECOND_OF_DAY MINUTE_OF_HOUR SECOND_OF_HOUR SECOND_OF_MINUTE
    JULIAN_DATE
"""
_FRACTIONAL_UNIT = k.code(CODE_IN, "LIB$K_", " ".join([f"{unit}_F" for unit in _UNITS.split()]))
_TWO_TIMES = dict(time1=k.TIME_IN, time2=k.TIME_IN, resultant_time=k.TIME_OUT)


def _row(
    name: str, summary: str, arguments: dict[str, k.Kind], conditions: str, tail: int = 0
) -> Service:
    """Return the row of a routine that succeeds with LIB$_NORMAL. `conditions` are LIB$_ names."""
    own = "".join([f" LIB$_{each}" for each in conditions.split()])
    return Service(
        f"lib${name}",
        summary,
        arguments,
        conditions=f"LIB$_NORMAL ACCVIO{own} LIB$_WRONUMARG",
        tail=tail,
        fewest=len(arguments) - tail,
        renames=AS_LIBRARY,
    )


def _floating_rows(letter: str) -> list[Service]:
    """F_floating and S_floating are both the compiler's `float`."""
    return [
        _row(
            f"mult{letter}_delta_time",
            "Multiply a delta by a `float`, whose sign is ignored.",
            dict(multiplier=_FLOAT_IN, delta_time=_DELTA),
            "IVTIME",
        ),
        _row(
            f"cvt{letter}_from_internal_time",
            "Turn a delta into a `float` that counts weeks, days, hours, minutes or seconds.",
            dict(operation=_FRACTIONAL_UNIT, resultant_time=_FLOAT_OUT, input_time=k.TIME_IN),
            "DELTIMREQ INVOPER",
        ),
        _row(
            f"cvt{letter}_to_internal_time",
            "Turn a `float` that counts weeks, days, hours, minutes or seconds into a delta.",
            dict(operation=_FRACTIONAL_UNIT, input_time=_FLOAT_IN, resultant_time=k.TIME_OUT),
            "INVOPER IVTIME",
        ),
    ]


SERVICES = (
    _row("add_times", "Add a delta to a time.", _TWO_TIMES, "IVTIME ONEDELTIM"),
    _row("sub_times", "Subtract `time2` from `time1`.", _TWO_TIMES, "INVARGORD NEGTIM"),
    _row(
        "mult_delta_time",
        "Multiply a delta by an integer, whose sign is ignored.",
        dict(multiplier=NUMBER_IN, delta_time=_DELTA),
        "IVTIME",
    ),
    _row(
        "cvt_from_internal_time",
        "Return one part of an absolute time, or the whole units in a delta.",
        dict(
            operation=k.code(CODE_IN, "LIB$K_", _PARTS + _UNITS),
            resultant_time=NUMBER_OUT,
            input_time=TIME_OR_NOW,
        ),
        "ABSTIMREQ DELTIMREQ INVOPER IVTIME",
        tail=1,
    ),
    _row(
        "cvt_to_internal_time",
        "Turn a count of weeks, days, hours, minutes or seconds into a delta.",
        dict(
            operation=k.code(CODE_IN, "LIB$K_", _UNITS),
            input_time=NUMBER_IN,
            resultant_time=k.TIME_OUT,
        ),
        "INVOPER IVTIME",
    ),
    *_floating_rows("f"),
    *_floating_rows("s"),
    _row(
        "cvt_vectim",
        "Turn the seven words of $NUMTIM into a time.",
        dict(input_time=SEVEN_WORDS_IN, resultant_time=k.TIME_OUT),
        "IVTIME",
    ),
    Service(
        "lib$day",
        "Return the days since 17 November 1858, and the hundredths of a second since midnight.",
        dict(number_of_days=NUMBER_OUT, user_time=TIME_OR_NOW, day_time=k.optional(NUMBER_OUT)),
        tail=2,
        conditions="NORMAL ACCVIO INTOVF",
        seldom_tested=True,
    ),
    Service(
        "lib$day_of_week",
        "Return the day of the week, from 1 for Monday to 7 for Sunday.",
        dict(user_time=TIME_OR_NOW, day_number=NUMBER_OUT),
        conditions="NORMAL ACCVIO",
        seldom_tested=True,
    ),
)
