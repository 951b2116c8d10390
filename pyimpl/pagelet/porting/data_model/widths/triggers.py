"""Cheap signs that a unit needs the pass. A false one costs only time."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property

from pagelet.porting.data_model import linux_headers
from pagelet.porting.data_model.widths.names import DUAL
from pagelet.porting.source import declarations
from pagelet.porting.source.unit import Unit

_NAME = re.compile(r"[A-Za-z_$][\w$]*")
_NOT_CODE = re.compile(r"""^\#.*|"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'""", re.MULTILINE)
_ADDRESSED = re.compile(r"&(?<!&&)(?![&=])[^;{]*")
_NEARLY_ALL_ONES = re.compile(
    r"[~-][\s(]*\w+ULL|ULL[\s)]*-|(?:long long|\$linux)[\w\s]*\)[\s(]*[~-]|551615ULL|[fF]{14}\wULL"
)
_TYPEDEF = re.compile(r"typedef\b([^;{]*);")
_STRUCTURE = re.compile(r"[{};=]|\bstatic\b")
_CAST = r"\(\s*(?:(?:un)?signed\s+|const\s+)*(?:long\s+long[\w\s]*|(?:{})\s*)\)"
_NEGATIVE_POINTER = r"[\s(]*\([\w$\s*()]*?[*\w)]\s*\)[\s(]*(?:[-~]|0[xX][89a-fA-F]\w{7}|\d{10})"


class Program:
    """The text of a unit that is the program's own."""

    def __init__(self, unit: Unit) -> None:
        self._unit = unit
        system, linux = unit.system_files(), linux_headers.linux_files(unit)
        spans = [(unit.text[start:end], file) for start, end, file in unit.spans()]
        self._text = _NOT_CODE.sub("$", "".join(text for text, file in spans if file not in system))
        self._pagelets = "".join(text for text, file in spans if file in system - linux)

    @cached_property
    def _names(self) -> set[str]:
        return set(_NAME.findall(self._text))

    def uses_long_pointers(self) -> bool:
        """Whether it names a typedef, member or function of Pagelet's that has one."""
        if any(f"_{name}{bits}" in self._names for name in DUAL for bits in (32, 64)):
            return True
        return not self._names.isdisjoint(_long_names(self._pagelets))

    def meets_linux_memory(self) -> bool:
        """Whether it may share memory that has Linux's widths."""
        if not self._names.isdisjoint(self._unit.linux_memory):
            return True
        if self._unit.has_other_libraries and _NEARLY_ALL_ONES.search(self._text):
            return True
        cells = self._names & self._unit.linux_cells
        return bool(cells) and not cells.isdisjoint(
            _NAME.findall(" ".join(_ADDRESSED.findall(self._text)))
        )

    def widens_a_constant(self) -> bool:
        """Whether the compiler may have to work out a short pointer as a 64-bit number."""
        quadwords = {"__int64"}
        for words in map(_NAME.findall, _TYPEDEF.findall(self._unit.text)):
            if words.count("long") > 1 or not quadwords.isdisjoint(words):
                quadwords.update(set(words) - declarations.KEYWORDS)
        cast = _CAST.format("|".join(map(re.escape, {"__int64"} | (quadwords & self._names))))
        if re.search(cast + _NEGATIVE_POINTER, self._text):
            return True
        address = re.compile(cast + r"[\s(]*[&A-Za-z_$]").search
        return bool(address(self._text)) and any(map(address, _static_initialisers(self._text)))


def _long_names(text: str) -> set[str]:
    """Return what some declarations name that is, or returns, a long pointer."""
    found = {"__ptr64"}
    if "__ptr64" not in text:
        return found
    for statement in re.split("[;{}]", _NOT_CODE.sub("", text)):
        words = _NAME.findall(statement.partition("(")[0] if "(*" not in statement else statement)
        if found.isdisjoint(words):
            continue
        if "typedef" in words or "(" not in statement:
            has_long_base = any(word in found for word in words if word != "__ptr64")
            for piece in statement.split(","):
                if has_long_base or "__ptr64" in piece:
                    found.update(re.findall(r"([\w$]+)\s*(?=[)[]|$)", piece))
        else:
            found.update(re.findall(r"([\w$]+)\s*\((?!\()", statement))
    return found - (declarations.KEYWORDS - {"__ptr64"})


def _static_initialisers(text: str) -> Iterator[str]:
    """Yield each, from its `=` to its `;`."""
    depth, is_static, start = 0, False, 0
    for mark in _STRUCTURE.finditer(text):
        depth += (mark[0] == "{") - (mark[0] == "}")
        if mark[0] == ";":
            if start:
                yield text[start : mark.start()]
            is_static, start = False, 0
        elif mark[0] == "=":
            start = start or (mark.end() if is_static or not depth else 0)
        elif mark[0] == "static":
            is_static = depth > 0
