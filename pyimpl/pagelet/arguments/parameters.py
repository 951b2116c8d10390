"""The parameters of $FAO, whose types only the control string knows."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.abi.layout import WIDE
from pagelet.arguments import buffers
from pagelet.arguments.cells import Cells, block, read_pair
from pagelet.arguments.descriptors import LONGEST, read_text
from pagelet.host.linux import HOST_PAGE
from pagelet.host.shim import caller
from pagelet.host.shim.bridge import CURRENT_CALL, PROCESS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    Parameters = Callable[[int], int]
    """Gives the 64 bits of a parameter by its position."""

# A `va_list`: the offsets that it can hold into its saved integer and vector registers.
_INTEGERS_END = 48
_INTEGER_OFFSETS = range(8, _INTEGERS_END + 1, 8)
_VECTOR_OFFSETS = range(_INTEGERS_END, 177, 16)


def _bytes_at(address: int, size: int) -> bytes | None:
    try:
        return caller.read(address, size)
    except Condition:
        return None


def _number_at(address: int, size: int) -> int:
    """Return 0 for what cannot be read."""
    return int.from_bytes(_bytes_at(address, size) or b"", "little")


def extended(cells: Cells, index: int) -> int:
    """Return an entry of a list as an Alpha holds it: a longword is sign-extended."""
    value = cells.whole(index)
    if cells.place(index)[1] == 4 and value >> 31:
        return value | 0xFFFFFFFF_00000000
    return value


def _from_va_list(address: int) -> Parameters | None:
    """Recognise a `va_list`, which on VMS is the address of the remaining arguments."""
    used, vectors_used = _number_at(address, 4), _number_at(address + 4, 4)
    if used not in _INTEGER_OFFSETS or vectors_used not in _VECTOR_OFFSETS:
        return None
    size = 4 if PROCESS.is_vms_model else 8
    stack, registers = _number_at(address + 8, size), _number_at(address + 8 + size, size)
    if not address < stack > registers or (stack | registers) % 8 or not _bytes_at(registers, 8):
        return None

    def parameter(index: int) -> int:
        offset = used + 8 * index
        return caller.load(
            offset + (registers if offset < _INTEGERS_END else stack - _INTEGERS_END), 8
        )

    return parameter


def longword_list(address: int, layout: int) -> Parameters:
    cells = block(address, layout)
    return _from_va_list(address) or (lambda index: extended(cells, index))


def quadword_list(address: int, _layout: int) -> Parameters:
    return _from_va_list(address) or (lambda index: caller.load(address + 8 * index, 8))


def quadword(address: int) -> int:
    """Return the quadword that a parameter points at, which may lie in two `long`s.

    They are known by the call's layout words, or else by what a service has just put in them.
    """
    for index in range(CURRENT_CALL.count):
        if CURRENT_CALL.values[index] == address and CURRENT_CALL.layouts[index] == WIDE:
            return read_pair(address, WIDE)
    word, value = buffers.split.get(address, (0, 0))
    if word and _bytes_at(address, 12) and buffers.NumberBuffer(address, word, 8, 8).get() == value:
        return value
    return caller.load(address, 8)


def terminated(address: int, most: int) -> bytes:
    """Return a C string, reading no page beyond its end."""
    data = b""
    while len(data) < most and 0 not in data:
        start = address + len(data)
        data += caller.read(start, min(HOST_PAGE - start % HOST_PAGE, most - len(data)))
    return data.partition(b"\0")[0]


def described(address: int) -> bytes:
    """Return the string of a descriptor whose layout is not known.

    In the `linux` data model the address is in the quadword at offset 8 if the program declared a
    pointer, and in the longword at offset 4 if it declared an `int`. The other place holds anything
    at all. Should both lead to memory, text is preferred to other bytes, and then the pointer.
    """
    if PROCESS.is_vms_model:
        return read_text(address, 0).encode("latin-1")
    length = caller.load(address, 2)
    narrow, wide = caller.load(address + 4, 4), _number_at(address + 8, 8)
    if length == 1 and narrow == 0xFFFFFFFF and wide <= LONGEST:
        return caller.read(caller.load(address + 16, 8), wide)
    readable = [data for at in (wide, narrow) if (data := _bytes_at(at, length)) is not None]
    if not readable:
        raise Condition(ss.ACCVIO, f"the descriptor at {address:#x} leads to no {length} bytes")
    return min(readable, key=lambda data: any(byte < 7 or 13 < byte < 27 for byte in data))
