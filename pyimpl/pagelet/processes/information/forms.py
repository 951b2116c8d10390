"""The forms that an item's value takes: its size, and how LIB$GETJPI and LIB$GETSYI spell it."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    Items = dict[int, tuple["Form", Callable[..., Any]]]

LARGEST = 2**31 - 1


class Form:
    """A number of `size` bytes, or with a size of 0 a string."""

    __slots__ = ("is_amount", "size", "spell")

    def __init__(
        self, size: int, spell: Callable[[Any], str] = str, is_amount: bool = False
    ) -> None:
        self.size = size
        self.spell = spell
        self.is_amount = is_amount
        """In a longword, more than LARGEST is given as LARGEST."""

    def fit(self, value: int, room: int) -> int:
        """Return the number for a buffer of `room` bytes."""
        return min(value, LARGEST) if self.is_amount and min(room, self.size) < 8 else value


def vms_time(seconds: float) -> int:
    """Turn seconds since 1970 into a VMS time, in whole hundredths."""
    from pagelet.host import clock

    return clock.vms_time(round(seconds * 100) * 10_000_000)


def _spell_time(value: int) -> str:
    from pagelet.rtl.time import text

    return text.spelt(value)


def privilege_names(mask: int, synonyms: tuple[str, ...]) -> list[str]:
    """Return the names of a mask's bits. Of two names for a bit, `synonyms` has the one to omit."""
    from pagelet.abi.constants import prv

    bits = {name[2:]: bit for name, bit in vars(prv).items() if name.startswith("V_")}
    return [name for name, bit in bits.items() if name not in synonyms and mask >> bit & 1]


def _spell_privileges(mask: int) -> str:
    return ",".join(privilege_names(mask, ("DETACH", "ACNT", "ALTPRI")))


def named(names: dict[int, str]) -> Form:
    """Return the form of a longword whose values have names."""
    return Form(4, names.__getitem__)


TEXT = Form(0)
BYTES = Form(0, lambda value: value.encode("latin-1").hex().upper())
"""An array or a long number, as the string of its bytes."""
BYTE = Form(1)
WORD = Form(2)
FLAG = Form(1, lambda value: "TRUE" if value else "FALSE")
LONGWORD = Form(4)
QUADWORD = Form(8)
AMOUNT = Form(4, is_amount=True)
LARGE_AMOUNT = Form(8, is_amount=True)
IDENTIFIER = Form(4, "{:08X}".format)
UIC = Form(4, lambda value: f"[{value >> 16:o},{value & 0xFFFF:o}]")
PRIVILEGES = Form(8, _spell_privileges)
TIME = Form(8, _spell_time)
