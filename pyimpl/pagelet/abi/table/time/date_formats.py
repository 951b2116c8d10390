"""Dates in a chosen format."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service
from pagelet.abi.table.time._kinds import (
    AS_LIBRARY,
    CODE_IN,
    HANDLE_CELL,
    NUMBER_OUT,
    SEVEN_WORDS_IN,
    TIME_OR_NOW,
)

_CONTEXT = k.optional(HANDLE_CELL)
_COMPONENTS = """
    MONTH_NAME MONTH_NAME_ABB WEEKDAY_NAME WEEKDAY_NAME_ABB MERIDIEM_INDICATOR RELATIVE_DAY_NAME
    FORMAT_MNEMONICS OUTPUT_FORMAT INPUT_FORMAT LANGUAGE
"""
_HALVES = k.optional(k.flags(CODE_IN, "LIB$M_", only="TIME_FIELDS DATE_FIELDS"))
_FIELDS = "YEAR MONTH DAY HOUR MINUTE SECOND HUNDREDTHS"
_ANY_FORMAT = "ACCVIO LIB$_ENGLUSED LIB$_INVARG LIB$_UNRFORCOD"
_ONLY_ENGLISH = "English is the only language that is built in."

SERVICES = (
    Service(
        "lib$init_date_time_context",
        "Set one format or list of spellings in a context, which starts as 0.",
        dict(
            user_context=HANDLE_CELL,
            component=k.code(CODE_IN, "LIB$K_", _COMPONENTS),
            init_string=k.TEXT,
        ),
        fewest=3,
        conditions="NORMAL ACCVIO LIB$_ELETOOLON LIB$_ILLCOMPONENT LIB$_ILLINISTR LIB$_INVARG"
        " LIB$_NUMELEMENTS LIB$_WRONUMARG",
    ),
    Service(
        "lib$free_date_time_context",
        "Free a context, or forget what the routines keep for calls that give none.",
        dict(user_context=_CONTEXT),
        tail=1,
        conditions="NORMAL ACCVIO LIB$_BADBLOADR",
        seldom_tested=True,
    ),
    Service(
        "lib$format_date_time",
        "Write an absolute time in the output format.",
        dict(
            date_string=k.STRING_OUT,
            date=TIME_OR_NOW,
            user_context=_CONTEXT,
            date_length=k.optional(NUMBER_OUT),
            flags=_HALVES,
        ),
        tail=4,
        conditions=f"NORMAL LIB$_STRTRU {_ANY_FORMAT} LIB$_ABSTIMREQ LIB$_DEFFORUSE LIB$_IVTIME"
        " INSFMEM",
        limits=_ONLY_ENGLISH,
    ),
    Service(
        "lib$get_maximum_date_length",
        "Return the greatest length that LIB$FORMAT_DATE_TIME can write.",
        dict(date_length=NUMBER_OUT, user_context=_CONTEXT, flags=_HALVES),
        tail=2,
        conditions=f"NORMAL {_ANY_FORMAT} LIB$_DEFFORUSE",
        limits=_ONLY_ENGLISH,
    ),
    Service(
        "lib$convert_date_string",
        "Read an absolute time in the input format, or YESTERDAY, TODAY or TOMORROW.",
        dict(
            date_string=k.optional(k.TEXT),
            date_time=k.optional(k.TIME_OUT),
            user_context=_CONTEXT,
            flags=k.optional(k.flags(CODE_IN, "LIB$M_", only=_FIELDS)),
            defaults=k.optional(SEVEN_WORDS_IN),
            defaulted_fields=k.optional(k.flags(NUMBER_OUT, "LIB$M_", only=_FIELDS)),
        ),
        tail=4,
        fewest=2,
        conditions=f"NORMAL {_ANY_FORMAT} LIB$_AMBDATTIM LIB$_ILLFORMAT LIB$_INCDATTIM LIB$_IVTIME"
        " LIB$_WRONUMARG",
        renames=AS_LIBRARY,
        limits=_ONLY_ENGLISH,
    ),
    Service(
        "lib$get_date_format",
        "Return the input format, as a prompt would show it.",
        dict(format_string=k.STRING_OUT, user_context=_CONTEXT),
        tail=1,
        conditions=f"NORMAL LIB$_STRTRU {_ANY_FORMAT} LIB$_ILLFORMAT INSFMEM",
        limits=_ONLY_ENGLISH,
    ),
    Service(
        "lib$get_users_language",
        "Return the translation of SYS$LANGUAGE, or ENGLISH if it has none.",
        dict(language=k.STRING_OUT),
        conditions="NORMAL ACCVIO INSFMEM",
    ),
)
