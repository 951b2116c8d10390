"""A logical name, as every table holds it."""

from __future__ import annotations

from pagelet.abi.constants import lnm

AREA = "names"
"""The part of the system folder that holds the shared tables."""


class Equivalence:
    """One of the strings that a name stands for."""

    __slots__ = ("attributes", "text")

    def __init__(self, text: bytes, attributes: int = 0) -> None:
        self.text = text
        self.attributes = attributes

    @property
    def terminal(self) -> bool:
        return bool(self.attributes & lnm.M_TERMINAL)

    @property
    def concealed(self) -> bool:
        return bool(self.attributes & lnm.M_CONCEALED)


class Entry:
    """A name at one access mode. Several equivalences make a search list."""

    __slots__ = ("attributes", "equivalences", "mode", "name")
    standard = False
    """Whether it is one that VMS always has, and that nobody has given another meaning."""

    def __init__(
        self, name: bytes, mode: int, equivalences: list[Equivalence], attributes: int = 0
    ) -> None:
        self.name = name
        self.mode = mode
        self.equivalences = equivalences
        self.attributes = attributes
