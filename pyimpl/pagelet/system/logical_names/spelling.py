"""How Linux's files and streams are written in a VMS specification."""

from __future__ import annotations

TOP = "000000"
ROOT_DEVICE = "LINUX$ROOT"
STANDARD_PREFIXES = (b"SYS$", b"TT")
"""Only a name that starts with one of these is worth looking for among the standard ones."""
STREAM_MARK = b"\x1b\0"
"""It starts the equivalence of a process-permanent file. A file index and a device follow."""
STREAM_INDEXES = (b"\x01\x81", b"\x03\x81", b"\x04\x81")
"""Those of Linux's descriptors 0, 1 and 2."""

_NEEDS_ESCAPE = frozenset(".,;[]%^&!#'`()+@{}=")
_FORBIDDEN = frozenset('"\\:<>|*?')


def escape(plain: str) -> str:
    """Return the field that stands for a Linux name."""
    return "".join(map(_escaped, plain))


def escape_step(plain: str) -> str:
    """Return the directory level that stands for a Linux folder, even one named `-` or `000000`."""
    if plain == TOP or not plain.strip("-"):
        return f"^{ord(plain[0]):02X}{plain[1:]}"
    return escape(plain)


def _escaped(character: str) -> str:
    if character in _FORBIDDEN or character < " ":
        return f"^{ord(character):02X}"
    return "^_" if character == " " else "^" * (character in _NEEDS_ESCAPE) + character
