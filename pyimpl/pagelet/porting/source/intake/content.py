"""The bytes of a source file, less what a transfer added. No line moves, and no string changes."""

from __future__ import annotations

import re
from codecs import BOM_UTF8, BOM_UTF16_BE, BOM_UTF16_LE, BOM_UTF32_BE, BOM_UTF32_LE

from pagelet.porting.source.problems import BuildError

_MARKS = {
    BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it starts with
    BOM_UTF32_BE: "utf-32",
    BOM_UTF16_LE: "utf-16",
    BOM_UTF16_BE: "utf-16",
}
_PADDING = b"\0\x1a"  # NUL and Ctrl-Z


def clean(data: bytes, path: str) -> bytes:
    """Return a file's text. What gcc and clang both take, such as CRLF and Latin-1, stays."""
    if encoding := _wide_encoding(data):
        try:
            data = data.decode(encoding).encode()
        except UnicodeError:
            raise BuildError(f"{path} is damaged {encoding.upper()}; save it as UTF-8") from None
    if b"\r\r\n" in data:  # converted twice; the blank lines would end a continued macro
        data = data.replace(b"\r\r\n", b"\n")
    if b"\0" in data or b"\x1a" in data:
        data = re.sub(rb"(?<![\0\x1a])[\0\x1a]++(?=[\r\n]|\Z)", b"", data)
        data = b"".join(line.lstrip(_PADDING) for line in data.splitlines(keepends=True))
    if BOM_UTF8 in data[1:]:  # files were joined
        data = data.replace(b"\n" + BOM_UTF8, b"\n")
    return data


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:8:2], data[1:8:2]
    if len(odd) == 4 and all(even) and not any(odd):
        return "utf-16-le"
    if len(odd) == 4 and all(odd) and not any(even):
        return "utf-16-be"
    return None
