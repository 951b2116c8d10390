"""The kinds of argument that a service can take. Data only: the build reads this too."""

from __future__ import annotations


class Kind:
    """How one argument is declared, passed and decoded."""

    __slots__ = ("code", "ctype", "decoder", "optional", "output", "shape", "text")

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


def optional(kind: Kind) -> Kind:
    """Return the same kind, which the caller may pass as 0."""
    return Kind(
        kind.text,
        kind.ctype,
        code=kind.code,
        shape=kind.shape,
        decoder=kind.decoder,
        output=kind.output,
        optional=True,
    )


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
# Shapes that are the same for every caller.
QUADWORD_SHAPE = "quadword"  # eight bytes
FIXED_SHAPE = "fixed"  # bytes, words, or a structure of Pagelet's headers

BYTE = Kind("byte", "char", code="B")
WORD = Kind("word", "unsigned short", code="H")
SIGNED_WORD = Kind("signed word", "short", code="h")
LONG = Kind("longword", "unsigned int", code="I")
SIGNED_LONG = Kind("signed longword", "int", code="i")
QUAD = Kind("quadword", "unsigned __int64")
ADDRESS = Kind("address", "void *")

REGION_ID = Kind(
    "region id, read", "struct _generic_64 *", shape=QUADWORD_SHAPE, decoder="scalars.read_quad"
)
REGION_ID_UNREAD = Kind("region id, read if needed", "struct _generic_64 *", shape=QUADWORD_SHAPE)
REGION_ID_OUT = Kind(
    "region id, written",
    "struct _generic_64 *",
    shape=QUADWORD_SHAPE,
    decoder="scalars.quad_out",
    output=True,
)
QUAD_OUT = Kind(
    "quadword, written",
    "unsigned __int64 *",
    shape=QUADWORD_SHAPE,
    decoder="scalars.quad_out",
    output=True,
)
ADDRESS_64_OUT = Kind(
    "64-bit address, written",
    "void **",
    shape=QUADWORD_SHAPE,
    decoder="scalars.quad_out",
    output=True,
)
RETURN_VA = Kind(
    "64-bit address, written; -1 if no page changed",
    "void **",
    shape=QUADWORD_SHAPE,
    decoder="scalars.quad_out",
    output=True,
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
ROUTINE = Kind("routine address", "__pagelet_routine", decoder="routines.routine")
LONG_IN = Kind("longword, read", "unsigned int *", shape=LONGWORD_SHAPE, decoder="cells.read_long")
PIDADR = Kind(
    "process id, read; written if 0",
    "unsigned int *",
    shape=LONGWORD_SHAPE,
    decoder="cells.longword_cell",
    optional=True,
)
ADDRESS_IN = Kind("address, read", "void *", shape=ADDRESS_SHAPE, decoder="cells.read_address")
ADDRESS_OUT = Kind(
    "address, written", "void *", shape=ADDRESS_SHAPE, decoder="cells.address_out", output=True
)
PAIR_IN = Kind("two longwords, read", "void *", shape=PAIR_SHAPE, decoder="cells.read_pair")
PAIR_OUT = Kind(
    "two longwords, written", "void *", shape=PAIR_SHAPE, decoder="cells.PairOut", output=True
)
BLOCK = Kind("block of longwords", "void *", shape=BLOCK_SHAPE, decoder="cells.block")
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
BYTE_OUT = Kind(
    "byte, written", "unsigned char *", shape=FIXED_SHAPE, decoder="scalars.byte_out", output=True
)
WORD_OUT = Kind(
    "word, written", "unsigned short *", shape=FIXED_SHAPE, decoder="scalars.word_out", output=True
)
IDENT = Kind(
    "section ident, read",
    "struct _secid *",
    shape=PAIR_SHAPE,
    decoder="cells.read_pair",
    optional=True,
)
IDENT_UNREAD = Kind(
    "section ident, read if needed", "struct _secid *", shape=PAIR_SHAPE, decoder="unread.Unread"
)
TEXT_UNREAD = Kind(
    "string descriptor, read if needed", "void *", shape=DESCRIPTOR_SHAPE, decoder="unread.Unread"
)
