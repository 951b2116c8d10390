"""The kinds of argument that several families of time routines have."""

from __future__ import annotations

from pagelet.abi import kinds as k
from pagelet.abi.constants import lib, ss
from pagelet.abi.notations import HEX


def words(text: str, count: int, decoder: str) -> k.Kind:
    """Return the kind of a row of words, which is laid out alike by every caller."""
    output = text.endswith(", written")
    return k.Kind(
        text, "void *", shape=k.FIXED_SHAPE, decoder=f"times.{decoder}", output=output, words=count
    )


TIME_OR_NOW = k.optional(k.TIME_IN)
SEVEN_WORDS_IN = words("seven words, read", 7, "read_seven_words")
NUMBER_IN = k.Kind(
    "signed longword, read", "void *", shape=k.LONGWORD_SHAPE, decoder="numbers.signed_long"
)
CODE_IN = k.Kind(k.LONG_IN.text, "void *", shape=k.LONGWORD_SHAPE, decoder=k.LONG_IN.decoder)
NUMBER_OUT = k.Kind(
    k.LONG_OUT.text, "void *", shape=k.LONGWORD_SHAPE, decoder=k.LONG_OUT.decoder, output=True
)
HANDLE_CELL = k.Kind(
    "longword, read and written",
    "void *",
    shape=k.LONGWORD_SHAPE,
    decoder="numbers.long_result",
    notation=HEX,
    output=True,
    role=k.UPDATED,
)
AS_LIBRARY = {ss.IVTIME: lib.IVTIME}
"""The `renames` of a LIB$ routine."""
