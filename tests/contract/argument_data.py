"""What by-reference arguments point at, in each of the layouts that a program can have."""

import struct
from dataclasses import dataclass, field

from pagelet.abi.constants import fab, nam, xab
from pagelet.abi.layout import NARROW, PADDING, WIDE, encode
from pagelet.arguments.rms_blocks import Fab, Nam, Xab

FORMS = VMS, DRIVER, QUADWORDS = "vms", "driver", "64-bit"


@dataclass(eq=False)
class Datum:
    """Bytes in the caller's memory. Its fields are given by name, as (offset, size)."""

    data: bytes
    written: bool = False
    layout: int = 0
    needed: int = 0
    """How many of the bytes a service must reach, if not all."""
    pointers: dict = field(default_factory=dict)
    """The datum that it leads to follows each pointer's offset and size."""
    numbers: dict = field(default_factory=dict)

    def tree(self, path):
        """Yield the path, the datum that holds the pointer, and the field, for all below it."""
        for name, (offset, size, target) in self.pointers.items():
            yield f"{path}.{name}", self, offset, size, target
            yield from target.tree(f"{path}.{name}")


def little(value, size):
    return (value % (1 << 8 * size)).to_bytes(size, "little")


def number(value, size, written=False):
    return Datum(little(value, size), written, numbers={} if written else {"value": (0, size)})


def blank(size, needed=0):
    return Datum(b"\xa5" * size, written=True, needed=needed)


def longwords(form, *values, written=False, whole=False):
    """Longwords, which under the driver are `long`s. Only of an address is the `whole` read."""
    size = 8 if form == DRIVER else 4
    data = b"".join(little(value, size) for value in values)
    needed = len(data) if written or whole else len(data) - size + 4
    numbers = {} if written else {str(n): (n * size, size) for n in range(len(values))}
    return Datum(data, written, encode([WIDE]) * (size == 8), needed, numbers=numbers)


def descriptor(form, string):
    length = len(string.data)
    data, layout, pointer, count = {
        VMS: (struct.pack("<HBB4x", length, 14, 1), 0, (4, 4), (0, 2)),
        DRIVER: (
            struct.pack("<HBB12x", length, 14, 1),
            encode([NARROW, PADDING, WIDE]),
            (8, 8),
            (0, 2),
        ),
        QUADWORDS: (struct.pack("<HBBiQ8x", 1, 14, 1, -1, length), 0, (16, 8), (8, 8)),
    }[form]
    return Datum(
        data, layout=layout, pointers={"pointer": (*pointer, string)}, numbers={"length": count}
    )


def item_list(form, code, buffer, returned=None):
    """One entry and the terminator."""
    length = len(buffer.data)
    data, layout, count, first, size = {
        VMS: (struct.pack("<HH12x", length, code), 0, (0, 2), 4, 4),
        DRIVER: (
            struct.pack("<HH24x", length, code),
            encode([NARROW, PADDING, WIDE, WIDE]),
            (0, 2),
            8,
            8,
        ),
        QUADWORDS: (struct.pack("<HHiQ20x", 1, code, -1, length), 0, (8, 8), 16, 8),
    }[form]
    pointers = {"buffer": (first, size, buffer)}
    if returned:
        pointers["retlen"] = (first + size, size, returned)
    return Datum(data, layout=layout, pointers=pointers, numbers={"length": count})


def _block(kind, form, sizes, values, counts=(), **targets):
    wide = form == DRIVER
    data = bytearray(sizes[wide])
    widths = {name: {"b": 1, "w": 2, "l": 4}[name[0]] for name in values}
    for name, value in values.items():
        data[kind.OFFSETS[name] : kind.OFFSETS[name] + widths[name]] = little(value, widths[name])
    pointers = {
        name: (kind.POINTERS[name][wide], 8 if wide else 4, to) for name, to in targets.items()
    }
    numbers = {name: (kind.OFFSETS[name], widths[name]) for name in ("b_bln", *counts)}
    return Datum(bytes(data), True, pointers=pointers, numbers=numbers)


def file_block(form, name, options=0):
    """A FAB with both names, a NAM with both buffers, and two XABs."""
    last = _block(Xab, form, (xab.C_DATLEN, 96), dict(b_cod=xab.C_DAT, b_bln=xab.C_DATLEN))
    first = _block(
        Xab, form, (xab.C_FHCLEN, 96), dict(b_cod=xab.C_FHC, b_bln=xab.C_FHCLEN), l_nxt=last
    )
    values = dict(b_bid=nam.C_BID, b_bln=nam.C_BLN, b_rss=254, b_ess=254)
    names = _block(
        Nam,
        form,
        (nam.C_BLN, 168),
        values,
        ("b_rss", "b_ess"),
        l_rsa=blank(254, 8),
        l_esa=blank(254, 8),
    )
    values = dict(
        b_bid=fab.C_BID, b_bln=fab.C_BLN, l_fop=options, l_alq=64, b_fns=len(name), b_dns=4
    )
    values |= dict(b_fac=fab.M_GET | fab.M_PUT, b_rfm=fab.C_FIX, w_mrs=512)
    return _block(
        Fab, form, (fab.C_BLN, 112), values, ("b_fns", "b_dns", "w_mrs"),
        l_fna=Datum(name), l_dna=Datum(b".DAT"), l_nam=names, l_xab=first,
    )  # fmt: skip
