"""Corrected copies of a source and its headers, for the preprocessor's eyes only.

Conditions are not evaluated, so every header that might be included is read. If none needs a
change, the compiler reads the user's files. Otherwise it reads copies, which include one another
by full path, and `restore` puts the user's names back into all that it writes.
"""

from __future__ import annotations

import os
import re
from codecs import BOM_UTF8
from collections.abc import Callable
from pathlib import Path

from pagelet.porting.source.intake import content, names
from pagelet.porting.source.intake.search import Header, SearchPath, values

_DEEPEST = 50  # nested headers, well within Python's limit on recursion
_GAP = rb"(?:[ \t\f\v]|\\\r?\n|/\*(?s:.*?)\*/)*+"
_DIRECTIVES = re.compile(
    rb"""
      //(?:\\\r?\n|[^\r\n])*+ | /\*(?s:.*?)\*/
    | R"(?P<fence>[^\s()\\"]{0,16})\((?s:.*?)\)(?P=fence)"
    | "(?:[^"\\\r\n]|\\\r?(?s:.))*+" | '(?:[^'\\\r\n]|\\.)*+'
    | \#GAP (?: define\b GAP (?P<macro>[\w$]+) GAP (?P<value>"[^"\r\n]+"|<[^>\r\n]+>)?
              | (?P<refused> module\b | pragma\b GAP message\b
                  (?=GAP (?:save|restore|disable|enable|error|fatal|informational|warning|emit_)) )
              | (?P<include> (?:include(?P<next>_next)?|import)\b GAP
                  (?P<name> "[^"\r\n]+" | <[^>\r\n]+> | [\w$.:;\[\]-]++(?:/[\w$.;-]++)*+ ) ) )
    """.replace(b"GAP", _GAP),
    re.VERBOSE,
)


class _File:
    def __init__(self, path: str, copy: str, folder: str | None) -> None:
        self.path = path
        self.copy = copy
        self.folder = folder
        """The folder of the search path in which it was found."""
        self.text = b""


class Copies:
    """One source, with the user's headers that it reaches."""

    def __init__(self, path: str, options: list[str], built_in: list[str], scratch: Path) -> None:
        self._scratch = os.path.abspath(scratch)
        self._search = SearchPath(options, built_in)
        self._files: dict[str, _File] = {}
        self._macros: dict[str, set[str]] = {}
        self._beside: list[str] = []
        self.system_headers: set[str] = set()
        """Those that the user's files include, as they stand between angle brackets."""
        self._depth = 0
        self._postponed: list[_File] = []
        self.needed = not os.path.isfile(path) or ";" in path  # a pipe can be read only once
        """Whether the compiler must read the copies."""
        for definition in values(options, "-D"):
            macro, _, value = definition.partition("=")
            self._macros.setdefault(macro, set()).add(value)
        forced = list(options)
        for index, option in enumerate(options[:-1]):
            if option in ("-include", "-imacros"):
                forced[index + 1] = self._forced(options[index + 1])
        main = self._read(path, None)
        while self._postponed:
            self._correct(self._postponed.pop())
        self.path = main.copy if self.needed else path
        """What to give the compiler as the source."""
        self.options = [*self._beside, *forced] if self.needed else options
        """What to give it as the preprocessor's options."""
        for file in self._files.values() if self.needed else ():
            os.mkdir(os.path.dirname(file.copy))
            Path(file.copy).write_bytes(file.text)

    def restore(self, text: bytes) -> bytes:
        """Put the user's names into the compiler's messages."""
        return self._restore(text, bytes, bytes)

    def restore_code(self, text: bytes) -> bytes:
        """Put the user's names into line markers and strings."""
        return self._restore(self._restore(text, _for_c, _for_c), _for_clang, _for_c)

    def restore_rules(self, text: bytes) -> bytes:
        """Put the user's names into rules for make, where a wildcard must stand for a `;`."""
        return self._restore(text, _for_make, lambda path: _for_make(path).replace(b";", b"?"))

    def _restore(
        self, text: bytes, old: Callable[[bytes], bytes], new: Callable[[bytes], bytes]
    ) -> bytes:
        if not self.needed:
            return text
        real = {
            old(os.fsencode(file.copy)): new(os.fsencode(file.path))
            for file in self._files.values()
        }
        return re.sub(b"|".join(map(re.escape, real)), lambda match: real[match[0]], text)

    def _forced(self, name: str) -> str:
        header = self._search.find(name, "", quoted=True)
        if header and header.system:
            self.system_headers.add(_name_of(header))
        if not header or header.system or name.startswith(self._search.system_folders):
            return name
        self.needed |= not header.exact
        return self._read(header.path, header.folder).copy

    def _read(self, path: str, folder: str | None) -> _File:
        key = os.path.realpath(path)
        if key in self._files:
            return self._files[key]
        data = Path("/dev/stdin" if path == "-" else path).read_bytes()
        name = names.split_version(os.path.basename(path))[0].replace('"', "_")
        copy = os.path.join(self._scratch, f"copy{len(self._files)}", name)
        file = self._files[key] = _File("<stdin>" if path == "-" else path, copy, folder)
        file.text = content.clean(data, path)
        self.needed |= file.text != data
        if self._depth < _DEEPEST:
            self._correct(file)  # now, so that the rest of its includer knows its macros
        else:
            self._postponed.append(file)
        return file

    def _correct(self, file: _File) -> None:
        if b"__has_include" in file.text:
            self._look_beside(file)
        self._depth += 1
        text = file.text.removeprefix(BOM_UTF8)
        file.text = _DIRECTIVES.sub(lambda match: self._directive(file, match), text)
        self._depth -= 1

    def _directive(self, file: _File, match: re.Match[bytes]) -> bytes:
        if match["macro"]:
            value = os.fsdecode(match["value"] or b"")
            self._macros.setdefault(os.fsdecode(match["macro"]), set()).add(value)
        elif match["refused"] and _starts_line(match):  # the dialect drops it in this spelling
            self.needed = True
            name = b"module" if match["refused"] == b"module" else b"__message"
            return b"#pragma " + name + b"\\\n" * match[0].count(b"\n")
        elif match["include"] and _starts_line(match):
            try:
                new = self._include(file, os.fsdecode(match["name"]), bool(match["next"]))
            except names.Ambiguous as error:
                self.needed = True
                new = f'#error "{error}"'  # which counts only if this line is reached
            if new:
                return os.fsencode(new) + b"\\\n" * match[0].count(b"\n")
        return match[0]

    def _include(self, file: _File, written: str, onward: bool) -> str | None:
        """Return the directive that a copy needs in place of one, or None to keep it."""
        if written in self._macros:
            written, *others = self._macros[written]
            if others or not written.startswith(('"', "<")):
                self._look_beside(file)
                return None
        bare = not written.startswith(('"', "<"))
        name = written if bare else written[1:-1]
        after = file.folder if onward else None
        header = self._search.find(name, file.path, quoted=written[0] == '"', after=after)
        if bare and not header:
            self._look_beside(file)  # it may be a macro from a system header
            header = self._search.find(name, file.path, quoted=True)
        if not header or not os.access(header.path, os.R_OK):
            return None
        self.needed |= bare or not header.exact
        if header.system:
            self.system_headers.add(_name_of(header))
            return _system_include(header, onward)
        return f'#include "{self._read(header.path, header.folder).copy}"'

    def _look_beside(self, file: _File) -> None:
        """Let a name that only the preprocessor can work out be found beside the real file."""
        self._beside += ["-iquote", os.path.dirname(file.path) or "."]


def _system_include(header: Header, onward: bool) -> str:
    if onward:
        return f'#include "{os.path.abspath(header.path)}"'
    return f"#include <{_name_of(header)}>"


def _name_of(header: Header) -> str:
    return str(header.path.removeprefix(os.path.join(header.folder, "")))


def _starts_line(match: re.Match[bytes]) -> bool:
    start = match.string.rfind(b"\n", 0, match.start()) + 1
    before = match.string[start : match.start()].rpartition(b"\r")[2].strip()
    return not before or before.endswith(b"*/")


def _for_c(path: bytes) -> bytes:
    return path.replace(b"\\", b"\\\\").replace(b'"', b'\\"')


def _for_clang(path: bytes) -> bytes:
    return re.sub(rb"[\x7f-\xff]", lambda match: b"\\%03o" % ord(match[0]), _for_c(path))


def _for_make(path: bytes) -> bytes:
    return path.replace(b"$", b"$$").replace(b" ", b"\\ ").replace(b"#", b"\\#")
