"""From the name that a program gives a global section to the name that the section has."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import lnm, sec, ss
from pagelet.abi.quoting import quoted
from pagelet.system.logical_names.translation import translate
from pagelet.system.sections import record as section_record

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

LONGEST: Final = 43
_COLON: Final = ord(":")
_UNDERSCORE: Final = ord("_")


class Name:
    """A section's translated name, its name space, and the versions that the caller takes."""

    def __init__(self, text: str, ident: int | None, flags: int) -> None:
        self.text = resolve(text.encode("latin-1"))
        self.group = section_record.SYSTEM if flags & sec.M_SYSGBL else account.group()
        self.match = (ident or 0) & 3
        self.version = (ident or 0) >> 32
        if self.match > sec.K_MATLEQ:
            raise Condition(ss.IVSECIDCTL, "match control 3 is not a SEC$K_MAT rule")

    def __str__(self) -> str:
        space = "system" if self.group == section_record.SYSTEM else "group"
        return f"{space} section {quoted(self.text)}"


def resolve(name: bytes) -> bytes:
    """Translate GBL$name until it fails, is terminal, or starts with an underscore."""
    _require_valid(name)
    numbered = len(name) > 4 and name[-4] == _UNDERSCORE and name[-3:].isdigit()
    stem, suffix = (name[:-4], name[-4:]) if numbered else (name, b"")
    depth = 0
    while not stem.startswith(b"_") and (found := translate(b"GBL$" + stem)):
        depth += 1
        if depth > lnm.C_MAXDEPTH:
            reason = f"{quoted(name)} needs over {lnm.C_MAXDEPTH} translations"
            raise Condition(ss.TOOMANYLNAM, reason)
        stem = found[0].text
        if found[0].terminal:
            break
    final = (stem[1:] if stem.startswith(b"_") else stem) + suffix
    if final != name:
        _require_valid(final)
    return final


def _require_valid(name: bytes) -> None:
    if not 0 < len(name) <= LONGEST:
        reason = f"section name {quoted(name)} is not of 1 to {LONGEST} characters"
        raise Condition(ss.IVLOGNAM, reason)
    if _COLON in name:
        raise Condition(ss.IVLOGNAM, f"section name {quoted(name)} has a colon")
