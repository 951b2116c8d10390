"""A floating-point number by reference, whose type another argument names."""

from __future__ import annotations

from _struct import calcsize, pack, unpack

from pagelet.abi.constants import lib
from pagelet.abi.layout import MEASURED_DOUBLE
from pagelet.host.shim import caller

SIZES = {
    lib.K_VAX_F: 4,
    lib.K_VAX_D: 8,
    lib.K_VAX_G: 8,
    lib.K_VAX_H: 16,
    lib.K_IEEE_S: 4,
    lib.K_IEEE_T: 8,
}
"""A program that names a VAX type means what its compiler makes, and here that is never one."""

_ROOM = 0xFFFF << 16


class Float:
    __slots__ = ("_address", "_is_double")

    def __init__(self, address: int, layout: int) -> None:
        self._address = address
        self._is_double = _is_double(layout)

    def read(self, float_type: int) -> float:
        size = SIZES[float_type]
        if size == 16:
            return _extended(caller.read(self._address, 10))
        if float_type == lib.K_VAX_F:
            if self._is_double:  # on a VAX, a double begins with the same number as a float
                size = 8
            bits = caller.load(self._address, size)
            if 0x80 <= bits < 0x8000:  # no IEEE number of any use: an F_floating written by hand
                return (0x80 | bits & 0x7F) * 2.0 ** ((bits >> 7) - 136)
        return float(unpack("f" if size == 4 else "d", caller.read(self._address, size))[0])


class FloatOut:
    """A `float` result, or a `double` if that is what the caller has."""

    __slots__ = ("_address", "_code")

    def __init__(self, address: int, layout: int) -> None:
        self._address = address
        self._code = "d" if _is_double(layout) else "f"
        caller.require_writable(address, calcsize(self._code))

    def put(self, value: float) -> None:
        caller.write(self._address, pack(self._code, value))


def _is_double(layout: int) -> bool:
    return layout | _ROOM == MEASURED_DOUBLE


def _extended(data: bytes) -> float:
    """Return an x87 `long double`. One that is too large for a double is merely very large."""
    fraction, top = unpack("<QH", data)
    size: float = fraction * 2.0 ** min((top & 0x7FFF) - 16383 - 63, 900)
    return -size if top >> 15 else size
