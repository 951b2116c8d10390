"""Reading the clock, and times as text and numbers."""

from pagelet.abi import kinds as k
from pagelet.abi.notations import HEX
from pagelet.abi.table import Service
from pagelet.abi.table.time._kinds import CODE_IN, TIME_OR_NOW, words

SERVICES = (
    Service(
        "sys$gettim",
        "Return the local time, or with flags of 1 the time since the machine started.",
        dict(timadr=k.TIME_OUT, flags=k.MASK),
        tail=1,
        conditions="NORMAL ACCVIO BADPARAM",
        seldom_tested=True,
    ),
    Service(
        "sys$gettim_prec",
        "Return the local time.",
        dict(timadr=k.TIME_OUT),
        conditions="NORMAL ACCVIO",
        seldom_tested=True,
    ),
    Service(
        "sys$bintim",
        "Turn text into an absolute time or a delta.",
        dict(timbuf=k.TEXT, timadr=k.TIME_OUT),
        conditions="NORMAL ACCVIO IVTIME",
        seldom_tested=True,
    ),
    Service(
        "sys$asctim",
        "Turn a time into text. With a `cvtflg` of 1 the day is left out.",
        dict(timlen=k.STRING_LENGTH_OUT, timbuf=k.TEXT_OUT, timadr=TIME_OR_NOW, cvtflg=k.BYTE),
        conditions="NORMAL BUFFEROVF ACCVIO IVTIME",
        seldom_tested=True,
    ),
    Service(
        "sys$numtim",
        "Turn a time into its year, month, day, hour, minute, second and hundredths.",
        dict(timbuf=words("seven words, written", 7, "seven_words_out"), timadr=TIME_OR_NOW),
        conditions="NORMAL ACCVIO IVTIME",
        seldom_tested=True,
    ),
    Service(
        "lib$sys_asctim",
        "Do what $ASCTIM does, for any class of string.",
        dict(
            resultant_length=k.STRING_LENGTH_OUT,
            time_string=k.STRING_OUT,
            user_time=TIME_OR_NOW,
            flags=k.optional(k.shown(CODE_IN, HEX)),
        ),
        tail=2,
        conditions="NORMAL LIB$_STRTRU ACCVIO INSFMEM IVTIME",
        seldom_tested=True,
    ),
    Service(
        "lib$date_time",
        "Return the date and time as text.",
        dict(date_time_string=k.STRING_OUT),
        conditions="NORMAL LIB$_STRTRU ACCVIO INSFMEM",
        seldom_tested=True,
    ),
)
