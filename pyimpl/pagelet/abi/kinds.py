"""The kinds of argument that a service can take. Data only: the build reads this too."""

from __future__ import annotations

from pagelet.abi.notations import (
    ACCESS_MODES,
    AS_CODE,
    AS_MASK,
    AS_PRIVILEGES,
    AS_STATUS,
    DECIMAL,
    HEX,
    NUMBER,
    TIME,
    Notation,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.abi.item_codes import ItemCodes


_REGIONS = Notation(AS_CODE, "VA$C_", "P0 P1 P2")

# What a service does with an argument, where `output` and the shape do not tell the trace.
UPDATED = "updated"  # a result that it reads first
PERHAPS_WRITTEN = "perhaps written"  # an input that it may replace
STRING_LENGTH = "string length"  # the length of its string result
ITEM_VALUE = "item value"  # the answer to its item code, if that is a number
HOLDS_STATUS_ADDRESS = "holds status address"  # a block whose fourth longword leads to a result
BIT_ARRAY = "bit array"  # the address from which it counts bits


class Kind:
    """How one argument is declared, passed, decoded and shown."""

    __slots__ = (
        "cell", "code", "ctype", "decoder", "item_codes", "notation", "optional", "output",
        "read_if", "role", "shape", "text", "valid", "words",
    )  # fmt: skip

    def __init__(
        self,
        text: str,
        ctype: str,
        *,
        code: str = "Q",
        shape: str = "",
        decoder: str = "",
        output: bool = False,
        optional: bool = False,
        notation: Notation = NUMBER,
        role: str = "",
        cell: str = "",
        words: int = 0,
    ) -> None:
        self.text = text
        """What the service reference calls it."""
        self.ctype = ctype
        """Its type in a __NEW_STARLET prototype."""
        self.code = code
        """The `struct` code of the part of the 64-bit argument slot that counts."""
        self.shape = shape
        """What a by-reference argument points at: one of the shapes below. Empty if by value."""
        self.decoder = decoder
        """`module.function` in `pagelet.arguments`, called with the address and the layout word."""
        self.output = output
        self.optional = optional
        """A null pointer is allowed, and reaches the service as None. A routine stays 0."""
        self.notation = notation
        self.role = role
        self.cell = cell
        """The `struct` code of the number that it points at, if the shape does not tell."""
        self.words = words
        """How many words it points at, if it is a row of them."""
        self.valid: int | None = None
        """The bits that a set of flags may have, if the service refuses others."""
        self.item_codes: ItemCodes | None = None
        """Those of an item list, or of an argument that is one item code."""
        self.read_if: tuple[str, int] | None = None
        """Another argument, and the bit of it without which the service ignores this one."""


def _copy(kind: Kind) -> Kind:
    copy = Kind.__new__(Kind)
    for name in Kind.__slots__:
        setattr(copy, name, getattr(kind, name))
    return copy


def optional(kind: Kind) -> Kind:
    """Return the same kind, which the caller may pass as 0."""
    kind = _copy(kind)
    kind.optional = True
    return kind


def shown(kind: Kind, notation: Notation) -> Kind:
    """Return the same kind, in another notation."""
    kind = _copy(kind)
    kind.notation = notation
    return kind


def code(kind: Kind, prefix: str, only: str = "") -> Kind:
    """Return a kind whose value is one of the constants with a prefix."""
    return shown(kind, Notation(AS_CODE, prefix, only))


def flags(
    kind: Kind, prefix: str, valid: int | None = None, only: str = "", style: str = AS_MASK
) -> Kind:
    """Return a kind whose bits are the constants with a prefix."""
    kind = shown(kind, Notation(style, prefix, only))
    kind.valid = valid
    return kind


def items(kind: Kind, codes: ItemCodes) -> Kind:
    """Return a kind that holds an item list, or one item code."""
    kind = code(kind, codes.prefix)
    kind.item_codes = codes
    return kind


def read_if(kind: Kind, argument: str, bit: int) -> Kind:
    """Return the same kind, which the service ignores unless another argument has a bit set."""
    kind = _copy(kind)
    kind.read_if = argument, bit
    return kind


NO_RANGE = (-1, -1)
"""What a service returns for the range that it changed, if it changed no page."""

# Shapes whose layout depends on the caller's types, because they hold `long`s or pointers.
RANGE_SHAPE = "range"  # two addresses
ADDRESS_SHAPE = "address"  # one 32-bit address
LONGWORD_SHAPE = "longword"  # one 32-bit number
PAIR_SHAPE = "pair"  # a quadword that programs also declare as two longwords
DESCRIPTOR_SHAPE = "descriptor"  # length, type and class, then an address
ITEMS_SHAPE = "items"  # entries of three longwords, up to a zero one
BLOCK_SHAPE = "block"  # any number of longwords
FLOAT_SHAPE = "float"  # a `float`, for which a VAX also takes a `double`
QUOTAS_SHAPE = "quotas"  # entries of a byte and a longword
VALUE_SHAPE = "value"  # a longword or a quadword, as an item code says; no row gives this shape
# Shapes that are the same for every caller.
QUADWORD_SHAPE = "quadword"  # eight bytes
FIXED_SHAPE = "fixed"  # bytes, words, or a structure of Pagelet's headers

BYTE = Kind("byte", "char", code="B")
WORD = Kind("word", "unsigned short", code="H")
SIGNED_WORD = Kind("signed word", "short", code="h")
LONG = Kind("longword", "unsigned int", code="I")
SIGNED_LONG = Kind("signed longword", "int", code="i")
QUAD = Kind("quadword", "unsigned __int64")
ADDRESS = Kind("address", "void *", notation=HEX)
MASK = shown(LONG, HEX)
"""Bits that have no names."""
BYTE_COUNT = shown(QUAD, DECIMAL)
ACMODE = shown(LONG, ACCESS_MODES)
EFN = code(LONG, "EFN$C_", "ENF")
STATUS = shown(LONG, Notation(AS_STATUS))

REGION_ID = Kind(
    "region id, read",
    "struct _generic_64 *",
    shape=QUADWORD_SHAPE,
    decoder="scalars.read_quad",
    notation=_REGIONS,
)
REGION_ID_UNREAD = Kind(
    "region id, read if needed", "struct _generic_64 *", shape=QUADWORD_SHAPE, notation=_REGIONS
)
REGION_ID_OUT = Kind(
    "region id, written",
    "struct _generic_64 *",
    shape=QUADWORD_SHAPE,
    decoder="scalars.quad_out",
    output=True,
    notation=_REGIONS,
)
QUAD_OUT = Kind(
    "quadword, written",
    "unsigned __int64 *",
    shape=QUADWORD_SHAPE,
    decoder="scalars.quad_out",
    output=True,
)
BYTE_COUNT_OUT = shown(QUAD_OUT, DECIMAL)
ADDRESS_64_OUT = Kind(
    "64-bit address, written",
    "void **",
    shape=QUADWORD_SHAPE,
    decoder="scalars.quad_out",
    output=True,
    notation=HEX,
)
RETURN_VA = Kind(
    "64-bit address, written; -1 if no page changed",
    "void **",
    shape=QUADWORD_SHAPE,
    decoder="scalars.quad_out",
    output=True,
    notation=HEX,
)
"""Always followed by the returned length. After a failure the pair tells what was done."""
LONG_OUT = Kind(
    "longword, written",
    "unsigned int *",
    shape=LONGWORD_SHAPE,
    decoder="scalars.LongOut",
    output=True,
)
BUFFER_OUT = Kind("buffer, written", "void *", shape=FIXED_SHAPE, output=True)
INADR = Kind(
    "address range, read", "struct _va_range *", shape=RANGE_SHAPE, decoder="ranges.read_range"
)
RETADR = Kind(
    "address range, written; -1, -1 if no page changed",
    "struct _va_range *",
    shape=RANGE_SHAPE,
    decoder="ranges.RangeOut",
    output=True,
    optional=True,
)
"""After a failure it tells what was done."""
ROUTINE = Kind("routine address", "__pagelet_routine", decoder="routines.routine", notation=HEX)
LONG_IN = Kind("longword, read", "unsigned int *", shape=LONGWORD_SHAPE, decoder="cells.read_long")
PIDADR = Kind(
    "process id, read; written if 0",
    "unsigned int *",
    shape=LONGWORD_SHAPE,
    decoder="cells.longword_cell",
    optional=True,
    role=PERHAPS_WRITTEN,
)
ADDRESS_IN = Kind("address, read", "void *", shape=ADDRESS_SHAPE, decoder="cells.read_address")
ADDRESS_OUT = Kind(
    "address, written",
    "void *",
    shape=ADDRESS_SHAPE,
    decoder="cells.address_out",
    output=True,
    notation=HEX,
)
PAIR_IN = Kind("two longwords, read", "void *", shape=PAIR_SHAPE, decoder="cells.read_pair")
PAIR_OUT = Kind(
    "two longwords, written", "void *", shape=PAIR_SHAPE, decoder="cells.PairOut", output=True
)
IOSB_OUT = optional(shown(PAIR_OUT, HEX))
PRIVILEGES = optional(shown(PAIR_IN, Notation(AS_PRIVILEGES)))
PRIVILEGES_OUT = optional(shown(PAIR_OUT, PRIVILEGES.notation))
TIME_IN = Kind("time, read", "void *", shape=PAIR_SHAPE, decoder="times.read_time", notation=TIME)
"""The service gets a signed number, which is negative for a delta."""
TIME_OUT = Kind(
    "time, written",
    "void *",
    shape=PAIR_SHAPE,
    decoder="times.time_out",
    output=True,
    notation=TIME,
)
FAB = Kind("file access block, read and written", "void *", shape=FIXED_SHAPE)
BLOCK = Kind("block of longwords", "void *", shape=BLOCK_SHAPE, decoder="cells.block")
EXIT_BLOCK = Kind(
    BLOCK.text, "void *", shape=BLOCK_SHAPE, decoder=BLOCK.decoder, role=HOLDS_STATUS_ADDRESS
)
BITS = Kind(ADDRESS.text, ADDRESS.ctype, notation=HEX, role=BIT_ARRAY)
TEXT = Kind(
    "string descriptor, read", "void *", shape=DESCRIPTOR_SHAPE, decoder="descriptors.read_text"
)
TEXT_OUT = Kind(
    "string descriptor, written",
    "void *",
    shape=DESCRIPTOR_SHAPE,
    decoder="descriptors.TextOut",
    output=True,
)
STRING_OUT = Kind(
    "fixed or dynamic string descriptor, written",
    "void *",
    shape=DESCRIPTOR_SHAPE,
    decoder="descriptors.StringOut",
    output=True,
)
ITEMS = Kind("item list", "void *", shape=ITEMS_SHAPE, decoder="items.read_items")
"""A row gives it its codes with `items`."""
BYTE_OUT = Kind(
    "byte, written",
    "unsigned char *",
    shape=FIXED_SHAPE,
    decoder="scalars.byte_out",
    output=True,
    cell="B",
)
STRING_LENGTH_OUT = Kind(
    "word, written",
    "unsigned short *",
    shape=FIXED_SHAPE,
    decoder="scalars.word_out",
    output=True,
    optional=True,
    role=STRING_LENGTH,
    cell="H",
)
IDENT = Kind(
    "section ident, read",
    "struct _secid *",
    shape=PAIR_SHAPE,
    decoder="cells.read_pair",
    optional=True,
    notation=HEX,
)
IDENT_UNREAD = Kind(
    "section ident, read if needed",
    "struct _secid *",
    shape=PAIR_SHAPE,
    decoder="unread.Unread",
    notation=HEX,
)
TEXT_UNREAD = Kind(
    "string descriptor, read if needed", "void *", shape=DESCRIPTOR_SHAPE, decoder="unread.Unread"
)
