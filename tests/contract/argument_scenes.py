"""A good call of each service, and what must come before it, as a script for scripted.c.

An argument gets its value from its kind and name. What these cannot tell is in the subject's
tests/services/SUBJECT/sample_calls.py, which may define any of these:

- A function named after a family. Given the scene and a service's name, it makes the calls that
  must come first, and returns the arguments that are not the usual ones.
- BY_NAME: the usual values of arguments, by their names.
- GOOD_STATUS: what a good call returns outside a handler and in user mode, if that is no success.
- EXCEPTIONS: what to expect in place of the rule, for patterns of "service argument: trial". None
  leaves the trial out.
- LASTING: patterns of trials that show at the exit, or would upset the next. Each gets a process.
- NEVER_RETURN: the services that cannot be tried.
"""

import functools
import runpy
import struct

import argument_data as d
from argument_data import Datum
from harness import TESTS
from pagelet.abi import kinds as k
from pagelet.abi import table
from pagelet.abi.constants import fab, pql, va

SERVICES = table.all_services()
_FAMILIES = {row.name: family for family in table.families() for row in table.family(family)}
ARENA = 0x10000000
ROUTINE = f"@{ARENA:x}"
PAGE, PAGES = 8192, 0x20000000
FRAMES = 0xFE000000
UNIQUE = b"Q0000Q"
"""Each trial puts its own number in this name."""

_BY_NAME = {"acmode": 3, "length_64": PAGE, "pagcnt": 16}
"""The usual values of arguments that several subjects have."""


@functools.cache
def _sample_calls(subject):
    path = TESTS / "services" / subject / "sample_calls.py"
    return runpy.run_path(str(path)) if path.exists() else {}


def sample(service, name, default):
    """Return what the sample_calls.py of a service's subject defines under a name."""
    return _sample_calls(_FAMILIES[service].partition(".")[0]).get(name, default)


class Scene:
    """`arguments` are those of the call under test, and `lines` prepare for it."""

    def __init__(self, name, form):
        self.name, self.form = name, form
        self.addresses, self.lines = {}, []
        self._free = ARENA + 64
        self.arguments = self._complete(name, self._prepare(name))
        for value in self.arguments.values():
            self.place(value)

    def line(self, verb, name, arguments):
        words = [verb, name, f"{len(arguments):x}", str(int(self.form == d.DRIVER))]
        for key, value in arguments.items():
            own = self.arguments[key] if verb == "try" else value
            value = self.addresses.get(value, value)
            words += [
                f"{getattr(own, 'layout', 0):x}",
                value if isinstance(value, str) else f"{value:x}",
            ]
        return " ".join(words)

    def place(self, datum):
        """Give a datum an address, with poisoned bytes on both sides."""
        if isinstance(datum, Datum) and datum not in self.addresses:
            address = self.addresses[datum] = self._free
            self._free += len(datum.data) + 47 & -16
            data = bytearray(datum.data)
            for offset, size, target in datum.pointers.values():
                data[offset : offset + size] = d.little(self.place(target), size)
            self.lines.append(f"put {address:x} {data.hex()}")
        return self.addresses.get(datum)

    def call(self, name, verb="call", **given):
        arguments = self._complete(name, given)
        for value in arguments.values():
            self.place(value)
        self.lines.append(self.line(verb, name, arguments))
        return arguments

    def result(self, result):
        """Return an input that holds what an earlier call wrote."""
        datum = Datum(result.data, layout=result.layout, numbers={"value": (0, len(result.data))})
        self.lines.append(f"copy {self.place(datum):x} {self.place(result):x} {len(datum.data):x}")
        return datum

    def _complete(self, name, given):
        kinds = SERVICES[name].arguments
        values = _BY_NAME | sample(name, "BY_NAME", {})
        return {
            key: given[key] if key in given else self._usual(key, kind, values.get(key, 0))
            for key, kind in kinds.items()
        }

    def text(self, text):
        return d.descriptor(self.form, Datum(text))

    def _usual(self, name, kind, value):
        form, out = self.form, kind.output
        if kind.ctype == k.ROUTINE.ctype:
            return ROUTINE
        if name.startswith("region_id"):
            return d.number(va.C_P0, 8)
        match kind.shape:
            case "":
                return value
            case k.RANGE_SHAPE:
                return d.longwords(form, PAGES, PAGES + PAGE - 1, written=out, whole=True)
            case k.LONGWORD_SHAPE:
                return d.longwords(form, value, written=out or "written" in kind.text)
            case k.ADDRESS_SHAPE:
                return d.longwords(form, value, written=out, whole=True)
            case k.PAIR_SHAPE:
                return d.longwords(form, 0, 0, written=out)
            case k.QUADWORD_SHAPE:
                return d.number(value, 8, out)
            case k.DESCRIPTOR_SHAPE:
                return d.descriptor(form, d.blank(80) if out else Datum(value or UNIQUE))
            case k.FLOAT_SHAPE:
                return Datum(struct.pack("f", 0.001))
            case k.QUOTAS_SHAPE:
                return Datum(
                    struct.pack("<BIB", pql.ASTLM, 50, pql.LISTEND), numbers={"value": (1, 4)}
                )
        sizes = {"byte": 1, "word": 2, "signed word": 2, "four bytes": 4, "signed longword": 4}
        sizes |= {"longword": 4, "condition value": 4}
        size = sizes.get(kind.text.partition(",")[0])
        assert size, f"sample_calls.py has no good value for {name} of {self.name}"
        return d.number(value, size, out)

    def _prepare(self, name):
        """Make the calls that must come first, and return the arguments that are not the usual."""
        keys = SERVICES[name].arguments
        given = {}
        if "inadr" in keys or "start_va_64" in keys:
            self.call("sys$cretva", "attempt")  # a buffer object may hold the page already
            given["start_va_64"] = PAGES
        if "chan" in keys:
            block = self.call("sys$create", fab=self.fab(fab.M_UFO))["fab"]
            given["chan"] = f"@{self.addresses[block] + 12:x}"
        prepare = sample(name, _FAMILIES[name].rpartition(".")[2], None)
        return given | (prepare(self, name) if prepare else {})

    def fab(self, options=0):
        return d.file_block(self.form, UNIQUE, options)
