"""The ways to spoil one argument of a good call, and what each should lead to."""

import struct
from dataclasses import dataclass, field

import argument_data as d
from argument_data import Datum
from argument_scenes import ARENA, PAGE, ROUTINE, SERVICES

SEAM, READ_ONLY, NO_ACCESS, HOLE = (ARENA + 4096 * page for page in (18, 20, 21, 23))
"""Where pages of scripted.c begin. The page before SEAM, READ_ONLY and HOLE is writable."""
ALL_ONES = (1 << 64) - 1
NOWHERE = {
    "null": 0,
    "in page 0": 8,
    "unmapped": HOLE,
    "no access": NO_ACCESS,
    "all ones": ALL_ONES,
}
NAME_LIMITS = (15, 16, 43, 44, 255, 256)
"""The longest names of processes and clusters, of sections, and of the rest; and one more."""

SERVED = "served as the good call is"
REFUSED = "refused as inaccessible"
FAILED = "a failure"
SURVIVED = "any status but SS$_BUGCHECK"


@dataclass
class Trial:
    path: str
    how: str
    expected: str
    arguments: dict = field(default_factory=dict)
    """Those that differ from the good call's."""
    lines: list = field(default_factory=list)
    undoing: list = field(default_factory=list)
    moved: dict = field(default_factory=dict)
    """New addresses of data."""
    resized: dict = field(default_factory=dict)
    """New lengths of buffers."""


def _put(address, value, size):
    return f"put {address:x} {d.little(value, size).hex()}"


def _places(datum):
    """Yield the name of a place, its address, how many bytes exist there, and what to expect."""
    size, needed = len(datum.data), datum.needed or len(datum.data)
    if_read = REFUSED if datum.written else SERVED
    yield "read-only", READ_ONLY, size, if_read
    yield "up to a page end", HOLE - size, size, SERVED
    if needed > 1:
        yield "across two good pages", SEAM - size // 2, size, SERVED
        yield "last byte unmapped", HOLE - needed + 1, needed - 1, REFUSED
        yield "last byte read-only", READ_ONLY - needed + 1, size, if_read
    if needed > 2:
        yield "all but a byte unmapped", HOLE - 1, 1, REFUSED


def _pointer_trials(scene, path, datum, optional, aim):
    for how, address in NOWHERE.items():
        yield aim(Trial(path, how, SURVIVED if optional and not address else REFUSED), address)
    for how, address, size, expected in _places(datum) if datum != ROUTINE else ():
        copy = f"copy {address:x} {scene.addresses[datum]:x} {size:x}"
        yield aim(Trial(path, how, expected, lines=[copy], moved={datum: address}), address)


def _extremes(size):
    """0, the limits of the type with and without a sign, and those of the address space."""
    top = 1 << 8 * size
    return [0, top // 2 - 1, top // 2, top - 1] + [1 << 43, top // 2 - PAGE, top - PAGE] * (
        size == 8
    )


def _number_trials(scene, path, datum):
    buffers = [to for name, (*_, to) in datum.pointers.items() if name in ("pointer", "buffer")]
    for name, (offset, size) in datum.numbers.items():
        values = _extremes(size)
        if name == "length" and scene.form == d.VMS:
            values += NAME_LIMITS
        elif name == "value" and size >= 4:  # it may be an address, as of a block to free
            values += (NO_ACCESS, READ_ONLY + 64, HOLE)
        for value in values:
            line = _put(scene.addresses[datum] + offset, value, size)
            resized = dict.fromkeys(buffers, value)
            yield Trial(f"{path}.{name}", hex(value), SURVIVED, lines=[line], resized=resized)


def _of_argument(scene, name, value):
    kind = SERVICES[scene.name].arguments[name]

    def as_argument(trial, address):
        trial.arguments[name] = address
        return trial

    if not isinstance(value, Datum) and (value != ROUTINE or name == "address"):
        for number in {*_extremes(struct.calcsize(kind.code)), ALL_ONES}:
            too_long = name.endswith("length_64") and number == ALL_ONES
            yield as_argument(Trial(name, hex(number), FAILED if too_long else SURVIVED), number)
        return
    yield from _pointer_trials(scene, name, value, kind.optional or value == ROUTINE, as_argument)
    if value == ROUTINE:
        return
    yield from _number_trials(scene, name, value)
    for path, holder, offset, size, target in value.tree(name):

        def as_field(
            trial, address, place=scene.addresses[holder] + offset, size=size, target=target
        ):
            trial.lines.append(_put(place, address, size))
            trial.undoing.append(_put(place, scene.addresses[target], size))
            return trial

        optional = path.endswith(("retlen", "l_nam", "l_xab", "l_nxt", "l_rsa", "l_esa"))
        for trial in _pointer_trials(scene, path, target, optional, as_field):
            if size == 8 or trial.how != "all ones":  # 32 ones are an address in P2
                yield trial
        yield from _number_trials(scene, path, target)


def _bytes_of(value):
    return getattr(value, "data", None), getattr(value, "layout", 0)


def trials(scene, plain):
    """Yield the trials of a scene, less those that the `plain` one, in the VMS layouts, has had."""
    for name, value in scene.arguments.items():
        if scene is plain or _bytes_of(value) != _bytes_of(plain.arguments[name]):
            yield from _of_argument(scene, name, value)
