"""String descriptors, 32- and 64-bit. Programs often leave the type and class unset."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.abi.kinds import DESCRIPTOR_SHAPE
from pagelet.abi.layout import layout_of
from pagelet.arguments.cells import Cells
from pagelet.host.shim import caller
from pagelet.host.shim.bridge import ffi, lib

LONGEST = 0xFFFF
"""A longer 64-bit string is cut to one more than this, which every service finds too long."""


def is_64_bit(cells: Cells, shortest: int = 1) -> bool:
    """Tell whether a descriptor or item starts with the word 1 and the longword -1.

    In the caller's own layout that longword may be padding. The quadword after it is then an
    address, which is never as small as a length.
    """
    start = cells.address
    if caller.load(start, 2) != 1 or caller.load(start + 4, 4) != 0xFFFFFFFF:
        return False
    return cells.place(1) == (start + 4, 4) or shortest <= caller.load(start + 8, 8) <= LONGEST


def _extent(address: int, layout: int) -> tuple[int, int]:
    length = caller.load(address, 4) & 0xFFFF
    if length == 1 and is_64_bit(Cells(address, layout, DESCRIPTOR_SHAPE)):
        return caller.load(address + 16, 8), min(caller.load(address + 8, 8), LONGEST + 1)
    offset, size = layout_of(layout, DESCRIPTOR_SHAPE).first_two[1]
    return caller.load_address(address + offset, size), length


def read_text(address: int, layout: int) -> str:
    """Return a string, one character for each byte."""
    start, length = _extent(address, layout)
    return caller.read(start, length).decode("latin-1")


class TextOut:
    """A buffer that a descriptor describes."""

    __slots__ = ("address", "size")

    def __init__(self, address: int, layout: int) -> None:
        self.address, self.size = _extent(address, layout)
        caller.require_writable(self.address, self.size)

    def put(self, text: str, pad: bool = False) -> int:
        """Write as much as fits, and return how much that is. `pad` fills the rest with spaces."""
        data = text.encode("latin-1")[: self.size]
        caller.write(self.address, data.ljust(self.size) if pad else data)
        return len(data)


_DYNAMIC_TEXT = 0x020E  # DSC$K_CLASS_D and DSC$K_DTYPE_T, as the descriptor's second word
_VARYING_TEXT = 0x0B25  # DSC$K_CLASS_VS and DSC$K_DTYPE_VT
_allocated: set[int] = set()


class StringOut(TextOut):
    """A LIB$ routine's string result: a buffer to pad, or a dynamic or varying string.

    The class may be junk, so a string is dynamic only if it is empty or was allocated here.
    """

    __slots__ = ("_descriptor", "_varying")

    def __init__(self, address: int, layout: int) -> None:
        super().__init__(address, layout)
        self._descriptor: Cells | None = None
        self._varying = caller.load(address + 2, 2) == _VARYING_TEXT
        if self._varying:  # its characters follow a word that counts them
            caller.require_writable(self.address, 2 + self.size)
            self.address += 2
        if caller.load(address + 2, 2) == _DYNAMIC_TEXT and (
            not self.address or self.address in _allocated
        ):
            self._descriptor = Cells(address, layout, DESCRIPTOR_SHAPE)
            self._descriptor.require_writable(2)

    def put(self, text: str, pad: bool = True) -> int:
        if self._varying:
            caller.store(self.address - 2, 2, min(len(text), self.size))
            return super().put(text, False)
        if self._descriptor:
            self._resize(self._descriptor, len(text))
        return super().put(text, pad)

    def _resize(self, descriptor: Cells, size: int) -> None:
        start = descriptor.address
        wide = is_64_bit(descriptor)
        pointer, width = (start + 16, 8) if wide else descriptor.place(1)
        block = int(ffi.cast("uintptr_t", lib.realloc(ffi.cast("void *", self.address), size or 1)))
        if not block or block >> 8 * width:
            raise Condition(ss.INSFMEM, "there is no memory that the descriptor can point at")
        _allocated.discard(self.address)
        _allocated.add(block)
        self.address, self.size = block, size
        caller.store(pointer, width, block)
        caller.store(start + 8 if wide else start, 8 if wide else 2, size)
