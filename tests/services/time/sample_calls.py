"""Good calls for the argument trials: time and timers. See argument_scenes.py."""

import struct

import argument_data as d
from argument_data import Datum
from argument_trials import SERVED
from pagelet.abi.constants import lib

BY_NAME = {
    "timbuf": b"29-FEB-2000 12:30:00.50", "date_string": b"29-FEB-2000 12:30",
    "component": lib.K_MERIDIEM_INDICATOR, "init_string": b"|a|p|",
    "multiplier": 2, "input_time": 2, "code": 1,
}  # fmt: skip
EXCEPTIONS = {
    # The good call only reads it.
    SERVED: ("sys$timcon utcadr: *read-only",),
}


def _seven_words():
    words = Datum(struct.pack("7H", 2000, 2, 29, 12, 30, 0, 50))
    words.numbers = {str(place): (2 * place, 2) for place in range(7)}
    return words


def _cell(datum):
    """Return a datum that is both read and written."""
    datum.written, datum.needed = True, 0
    return datum


def system_time(_scene, name):
    return dict(timbuf=d.blank(14)) if name == "sys$numtim" else {}


def utc(scene, name):
    if name in ("sys$getutc", "sys$binutc"):
        return dict(utcadr=d.blank(16))
    given = Datum(struct.pack("<Q6sH", 1 << 57, b"\xff" * 6, 0x1000))
    given.numbers = {"ticks": (0, 8), "inaccuracy": (8, 4), "zone": (14, 2)}
    if name == "sys$timcon":
        return dict(smnadr=d.longwords(scene.form, 0, 0, written=True), utcadr=_cell(given))
    return dict(utcadr=given) | (dict(timbuf=d.blank(26)) if name == "sys$numutc" else {})


def arithmetic(scene, name):
    def delta():
        return d.longwords(scene.form, -1000, -1)

    is_floating = name.startswith(("lib$cvtf", "lib$cvts", "lib$multf", "lib$mults"))
    number = Datum(struct.pack("f", 1.5), numbers={"value": (0, 4)})
    unit = lib.K_DELTA_DAYS_F if is_floating else lib.K_DELTA_DAYS
    given = dict(
        time1=delta(), time2=delta(), delta_time=_cell(delta()),
        operation=d.longwords(scene.form, unit),
    )  # fmt: skip
    if is_floating:
        given |= dict(multiplier=number, input_time=number)
    if "_from_" in name:
        given |= dict(input_time=delta()) | (dict(resultant_time=d.blank(4)) if is_floating else {})
    return dict(input_time=_seven_words()) if name == "lib$cvt_vectim" else given


def date_formats(scene, name):
    if "free" in name:
        made = scene.call("lib$init_date_time_context")["user_context"]
        return dict(user_context=_cell(scene.result(made)))
    return dict(defaults=_seven_words(), flags=d.longwords(scene.form, 0x7F))


def statistics(scene, name):
    if name == "lib$init_timer":
        return {}
    handle = scene.result(scene.call("lib$init_timer")["context"])
    handle.needed = 4
    return dict(handle_address=_cell(handle) if "free" in name else handle)


def wakes(scene, _name):
    scene.call("sys$setprn")
    return {name: d.longwords(scene.form, -1, -1000) for name in ("daytim", "reptim")}
