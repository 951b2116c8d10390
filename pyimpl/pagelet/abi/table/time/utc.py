"""UTC times."""

from pagelet.abi import kinds as k
from pagelet.abi.notations import TIME
from pagelet.abi.table import Service
from pagelet.abi.table.time._kinds import words

_UTC_OR_NOW = k.optional(k.shown(words("UTC time, read", 8, "read_utc"), TIME))
_UTC_OUT = k.shown(words("UTC time, written", 8, "utc_out"), TIME)
_UTC_EITHER_WAY = k.Kind(
    "UTC time, read or written",
    "void *",
    shape=k.FIXED_SHAPE,
    decoder="times.utc",
    notation=TIME,
    role=k.PERHAPS_WRITTEN,
    words=8,
)
_TIME_EITHER_WAY = k.Kind(
    "time, read or written",
    "void *",
    shape=k.PAIR_SHAPE,
    decoder="times.Time",
    notation=TIME,
    role=k.PERHAPS_WRITTEN,
)

SERVICES = (
    Service(
        "sys$getutc",
        "Return the time in UTC, with the local zone.",
        dict(utcadr=_UTC_OUT),
        conditions="NORMAL ACCVIO",
        seldom_tested=True,
    ),
    Service(
        "sys$binutc",
        "Turn the text of a local time into a UTC time.",
        dict(timbuf=k.TEXT, utcadr=_UTC_OUT),
        conditions="NORMAL ACCVIO IVTIME",
    ),
    Service(
        "sys$ascutc",
        "Turn a UTC time into text, in the zone that it holds.",
        dict(timlen=k.STRING_LENGTH_OUT, timbuf=k.TEXT_OUT, utcadr=_UTC_OR_NOW, cvtflg=k.BYTE),
        conditions="NORMAL BUFFEROVF ACCVIO IVTIME",
        seldom_tested=True,
    ),
    Service(
        "sys$numutc",
        "Turn a UTC time into the words of $NUMTIM, five of inaccuracy, and the zone in minutes.",
        dict(timbuf=words("thirteen words, written", 13, "thirteen_words_out"), utcadr=_UTC_OR_NOW),
        conditions="NORMAL ACCVIO IVTIME",
        seldom_tested=True,
    ),
    Service(
        "sys$timcon",
        "Turn a UTC time into a local one, or the reverse if `cvtflg` is not 0.",
        dict(smnadr=_TIME_EITHER_WAY, utcadr=_UTC_EITHER_WAY, cvtflg=k.LONG),
        conditions="NORMAL ACCVIO IVTIME",
    ),
)
