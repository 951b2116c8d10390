"""A preprocessed source file, and the way back from its text to the user's lines."""

from __future__ import annotations

import os
import re
from bisect import bisect_right
from collections import namedtuple
from collections.abc import Iterable
from functools import cache, cached_property
from itertools import groupby

from pagelet.porting.source import edits, lexer
from pagelet.porting.source.problems import Finding

_MARKER = re.compile(r'\s*#\s*(?:line\s+)?(\d+)\s+"((?:[^"\\]|\\.)*)"')


class Place(namedtuple("Place", "file line")):
    """A line of the user's source."""


X32 = ("--target=x86_64-unknown-linux-gnux32", "-fms-extensions")
"""The options with which clang reads a unit of the `vms` model."""

# How a number of the `vms` model reaches the width that a Linux function gives it.
SAME, SIGNED, UNSIGNED, SIZE = "same", "signed", "unsigned", "size"


class Signature(namedtuple("Signature", "result parameters")):
    """Which of those holds for the result of a Linux function, and for each parameter."""


def string_literal(text: str) -> str:
    """Return a file name, or text that holds one, as a C string."""
    plain = (
        chr(byte) if 32 <= byte < 127 and byte not in b'"\\?' else f"\\{byte:03o}"
        for byte in os.fsencode(text)
    )
    return f'"{"".join(plain)}"'


class Unit:
    """The text that the passes work on. It starts with a line marker."""

    def __init__(self, path: str, language: str, options: list[str], text: str) -> None:
        self.path = path
        self.language = language
        """C or CXX of `command_line`."""
        self.options = options
        """The options that it is to be compiled with."""
        self.text = text if _MARKER.match(text) else f"# 1 {string_literal(path)}\n{text}"
        self.edited = False
        self.system_folders: tuple[str, ...] = ()
        """For a check: how the paths of the system's headers and Pagelet's begin."""
        self.has_vms_macros = True
        self.findings: list[Finding] = []
        self.is_vms_model = False
        """What follows is for that model alone."""
        self.pointer_size = 0
        """That of --pointer-size."""
        self.has_long_pointers = False
        """Whether the program has any of its own."""
        self.has_long_argv = False
        self.linux_functions: dict[str, Signature] = {}
        """Those that the program may use and that have no adaptor, by their symbols."""
        self.linux_memory: set[str] = set()
        """Linux's functions, variables, members and types that may lead to memory of its widths."""
        self.linux_cells: set[str] = set()
        """Its other wide variables and members, which matter only if their addresses are taken."""
        self.has_other_libraries = False
        """Whether it may call a Linux library other than the C library."""

    def edit(self, changes: Iterable[edits.Edit]) -> None:
        """Change the text. Tokens and offsets from before no longer hold."""
        if changes := list(changes):
            self.text = edits.apply(self.text, changes)
            self.edited = True
            for cached in ("landmarks", "_markers", "_line_ends"):
                vars(self).pop(cached, None)

    def prologue(self, code: str) -> edits.Edit:
        """Return the edit that puts code before all other code."""
        first, *others = self.text.split("\n", 2)
        offset = len(first) + 1
        if others and others[0].endswith('//"'):  # gcc wants its working folder on line 2
            offset += len(others[0]) + 1
        return edits.Edit(offset, offset, f"{_generated(code)}{first}\n")

    def epilogue(self, code: str) -> edits.Edit:
        """Return the edit that puts code after all other code."""
        return edits.Edit(len(self.text), len(self.text), f"\n{_generated(code)}")

    def report(self, offset: int, rule: str, message: str, severity: str = "warning") -> None:
        """Record a finding."""
        file, line = self.place(offset)
        self.findings.append(Finding(file, line, rule, message, severity))

    def place(self, offset: int) -> Place:
        """Return where the text at an offset came from."""
        index = bisect_right(self._markers, offset, key=lambda marker: marker[0]) - 1
        start, line, quoted = self._markers[max(index, 0)]
        lines = bisect_right(self._line_ends, offset - 1) - bisect_right(self._line_ends, start)
        return Place(_file_name(quoted), line + lines)

    def spans(self) -> list[tuple[int, int, str]]:
        """Return the start, the end and the file of each run of text that has one file."""
        runs = [next(run) for _, run in groupby(self._markers, key=lambda marker: marker[2])]
        ends = [*(start for start, _, _ in runs[1:]), len(self.text)]
        return [(run[0], end, _file_name(run[2])) for run, end in zip(runs, ends, strict=True)]

    def system_files(self) -> set[str]:
        """Return the files that the preprocessor entered as system headers."""
        return {
            self.place(marker.end + 1).file
            for marker in self.landmarks
            if marker.kind == "directive" and marker.text.endswith(('" 1 3', '" 1 3 4'))
        }

    @cached_property
    def landmarks(self) -> list[lexer.Token]:
        """The directives, and the names that hold a `$`."""
        return list(lexer.landmarks(self.text))

    @cached_property
    def _markers(self) -> list[tuple[int, int, str]]:
        matches = ((token.end, _MARKER.match(token.text)) for token in self.landmarks)
        return [(end, int(match[1]), match[2]) for end, match in matches if match]

    @cached_property
    def _line_ends(self) -> list[int]:
        return [match.start() for match in re.finditer("\n", self.text)]


@cache
def _file_name(quoted: str) -> str:
    return os.fsdecode(quoted.encode("latin-1").decode("unicode_escape").encode("latin-1"))


def _generated(code: str) -> str:
    """Mark code as from a system header, so that the user's warning options pass over it."""
    return f'# 1 "<pagelet>" 3\n{code}\n'
