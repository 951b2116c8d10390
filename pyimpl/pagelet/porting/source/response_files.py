"""`@FILE` on a command line, in the syntax of gcc."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import NamedTemporaryFile

from pagelet.porting.source.problems import BuildError

_WORD = rb"""(?s)(?:\\.|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\S)+"""
_QUOTING = rb"""(?s)\\(.)|"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'"""
_LONGEST_LINE = 100_000  # bytes; Linux allows at least 128 KB


def expand(words: list[str], within: tuple[str, ...] = ()) -> Iterator[str]:
    """Yield the words, with the contents of each response file in its place."""
    for word in words:
        if not word.startswith("@") or not os.path.exists(word[1:]):
            yield word
        elif word in within:
            raise BuildError(f"the response file {word[1:]} includes itself")
        else:
            found = re.findall(_WORD, Path(word[1:]).read_bytes().replace(b"\0", b" "))
            plain = [os.fsdecode(re.sub(_QUOTING, _unquoted, each)) for each in found]
            yield from expand(plain, (*within, word))


def _unquoted(match: re.Match[bytes]) -> bytes:
    return match[1] or re.sub(rb"(?s)\\(.)", rb"\1", match[2] or match[3] or b"")


@contextmanager
def shortened(words: list[str]) -> Iterator[list[str]]:
    """Give the words, or a response file of them if they may be too many to pass."""
    if sum(map(len, words)) < _LONGEST_LINE:
        yield words
        return
    with NamedTemporaryFile(prefix="pagelet-") as file:
        for word in words:
            file.write(b'"%s"\n' % re.sub(rb'["\\]', rb"\\\g<0>", os.fsencode(word)))
        file.flush()
        yield [f"@{file.name}"]
