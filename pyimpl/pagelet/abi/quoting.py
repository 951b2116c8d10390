"""Names and failures as a message shows them."""

from __future__ import annotations

_LONGEST = 255


def quoted(name: bytes | str) -> str:
    """Put a name in quotes, cut short if it is very long. Control characters appear as \\xNN."""
    text = name.decode("latin-1") if isinstance(name, bytes) else name
    shown = "".join([each if each.isprintable() else _escaped(each) for each in text[:_LONGEST]])
    return f"'{shown}{'...' if len(text) > _LONGEST else ''}'"


def _escaped(character: str) -> str:
    code = ord(character)
    if 0xDC80 <= code <= 0xDCFF:  # a byte that was not UTF-8
        code -= 0xDC00
    return f"\\x{code:02x}" if code < 0x100 else f"\\u{code:04x}"


def cause_of(failure: BaseException) -> str:
    """Say what went wrong in words, with the file if Linux named one."""
    if not isinstance(failure, OSError) or not failure.strerror:
        return str(failure) or f"an unexplained {type(failure).__name__}"
    place = failure.filename
    if isinstance(place, bytes):
        place = place.decode("utf-8", "surrogateescape")
    return failure.strerror if isinstance(place, int | None) else f"{place}: {failure.strerror}"
