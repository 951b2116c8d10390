"""The time conversions against Python's, under a plain compiler, and in the trace."""

import random
import re
from datetime import datetime, timedelta

from harness import build, cases, check

BASE = datetime(1858, 11, 17)
DAY = 864_000_000_000


def ticks(date):
    return (date - BASE) // timedelta(microseconds=1) * 10


def expected(time):
    """Return the line that the scenario round_trips prints."""
    span = timedelta(microseconds=abs(time) // 10)
    date = BASE + span
    clock = f"{date:%H:%M:%S}.{date.microsecond // 10000:02}"
    if time < 0:
        return f"{span.days:4} {clock}"
    long_form = f"{date:%A %B %d, %Y %I:%M:%S.%f}{time % 10} {date:%p}"
    return f"{date.day:2}{date:-%b-%Y} {clock}".upper() + f"|{long_form}|{date:%j}"


def test_times_round_trip_and_agree_with_datetime():
    chance, end = random.Random(1858), ticks(datetime.max) + 10
    times = [0, end - 1, -100_000, 1 - 10000 * DAY]
    for year in (1859, 1900, 2000, 2023, 2024, 2100, 9996):
        turns = [ticks(datetime(year, month, 1)) for month in (1, 3)]
        times += [turn + step for turn in turns for step in (-1, 0)]
    times += [chance.randrange(end) for _ in range(300)]
    times += [-chance.randrange(100_000, 10000 * DAY) for _ in range(100)]
    text = "\n".join(map(str, times))
    zone = {"TZ": "CET-1CEST,M3.5.0,M10.5.0/3"}  # which must make no difference
    done = check(build("converting.c"), "round_trips", input=text, env=zone)
    assert done.stdout.splitlines()[:-1] == [expected(time) for time in times]


def test_under_a_plain_compiler():
    for case in cases("converting.c"):
        check(build("converting.c", plain=True), case)


def test_the_trace_shows_times():
    done = check(build("converting.c"), "traced", env={"PAGELET_TRACE": 1, "TZ": "EST5"})
    text, hours, words, utc, refused, _, statistic, *_ = done.stderr.splitlines()
    assert text.endswith('(timbuf="0 1:30") = SS$_NORMAL -> timadr=<delta 0 01:30:00.00>')
    assert "operation=LIB$K_DELTA_HOURS_F," in hours and hours.endswith("resultant_time=1.5")
    assert words.endswith("00:00:00.00>) = SS$_NORMAL -> timbuf=[1858, 11, 18, 0, 0, 0, 0]")
    assert utc.endswith("= SS$_NORMAL -> utcadr=<18-NOV-1858 00:00:00.00 -05:00>")
    assert refused.endswith("= SS$_IVTIME: the day is 30, not from 1 to 29")
    assert re.search(r"-> value_argument=\d+$", statistic)
    assert re.fullmatch(r" DIRECT I/O COUNT = \d+\npassed\n", done.stdout)
