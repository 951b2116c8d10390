"""Opening a file for a section, as a C program does: by $OPEN with FAB$M_UFO."""

from __future__ import annotations

import ctypes
import os
from collections.abc import Iterator
from contextlib import contextmanager

from pagelet.abi.constants import fab
from pagelet.api.calls import call, under_mutex

_ROOM = 256  # more than a FAB of either layout
_LONGEST_NAME = 255


@contextmanager
def channel_to(file: str | os.PathLike[str], write: bool) -> Iterator[int]:
    """Give a channel for a while. A `str` is a file specification, and a path is Linux's."""
    name = os.fsencode(file if isinstance(file, str) else os.path.join(".", file))
    if len(name) > _LONGEST_NAME:
        raise ValueError(f"{os.fspath(file)!r} is longer than the {_LONGEST_NAME} bytes of a FAB")
    text, block = ctypes.create_string_buffer(name), ctypes.create_string_buffer(_ROOM)

    def fill() -> None:
        from pagelet.arguments.rms_blocks import Fab

        ctypes.memmove(block, bytes([fab.C_BID, fab.C_BLN]), 2)
        Fab(ctypes.addressof(block)).put(
            l_fna=ctypes.addressof(text),
            b_fns=len(name),
            l_fop=fab.M_UFO,
            b_fac=fab.M_GET | (fab.M_PUT if write else 0),
            b_shr=fab.M_SHRGET | fab.M_SHRPUT | fab.M_SHRUPD | fab.M_SHRDEL | fab.M_UPI,
        )

    def channel() -> int:
        from pagelet.arguments.rms_blocks import Fab

        return Fab(ctypes.addressof(block))["l_stv"]

    under_mutex(fill)
    call("sys$open", fab=block)
    number = under_mutex(channel)
    try:
        yield number
    finally:
        call("sys$dassgn", chan=number)
