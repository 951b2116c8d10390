"""Find the declarations of Linux's headers in a unit, and widen those that matter to it."""

from __future__ import annotations

import re
from collections import namedtuple
from collections.abc import Iterator
from itertools import groupby

from pagelet.installation import INCLUDE
from pagelet.porting.data_model.widening import Widener
from pagelet.porting.source import declarations, lexer
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.unit import Unit

_MARKS = re.compile(r"""[{};]|\#[^\n]*|"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'""")
_DIRECTIVE = re.compile(r"^#.*", re.MULTILINE)
_NAME = re.compile(r"[A-Za-z_$][\w$]*")
_EXTERN = re.compile(r"\bextern\b(?:[^;{(]|\(\s*\*)*")  # up to any parameters
_SIGNED_TIME = "#pragma pagelet signed_time"


class _Piece(namedtuple("_Piece", "start end body")):
    """A declaration at the level of the file. `body` is where a function's begins, or its end."""


def edits_for(unit: Unit) -> Iterator[Edit]:
    """Keep Linux's layouts under a compiler for which `long` and pointers have 32 bits."""
    if not unit.is_vms_model:
        return
    text = unit.text
    signed_time = lexer.search(text, _SIGNED_TIME)
    yield from (Edit(pragma.start, pragma.end, "") for pragma in signed_time)
    widener = Widener(unit, has_signed_time=bool(signed_time))
    used: set[str] = set()
    optional = []
    for start, end, is_linux in _runs(unit):
        if not is_linux:
            used.update(_NAME.findall(text, start, end))
            continue
        for piece in _pieces(text, start, end):
            if piece.body == piece.end and _makes_types(text[piece.start : piece.end]):
                yield from widener.edits_for(piece.start, piece.end)
            else:
                optional.append(piece)
    common = declarations.KEYWORDS | widener.types
    used -= common
    for start, end, body in reversed(optional):  # a function comes after those that it calls
        heading = _NAME.findall(_DIRECTIVE.sub("", text[start:body]))
        if not used.isdisjoint(heading) or (body < end and "static" not in heading):
            used.update(set(_NAME.findall(text, body, end)) - common)
            yield from widener.edits_for(start, end)
        elif body < end:  # as it stands, it might not compile
            yield from (Edit(t.start, t.end, "") for t in lexer.code(text, start, end))


def linux_files(unit: Unit) -> set[str]:
    """Return the headers of the C library and of other Linux libraries."""
    return {path for path in unit.system_files() if not path.startswith(f"{INCLUDE}/")}


def symbols(unit: Unit) -> set[str]:
    """Return the functions and variables that those headers declare, among other names."""
    found = set(unit.linux_functions)
    for start, end, is_linux in _runs(unit):
        for declaration in _EXTERN.findall(unit.text, start, end) if is_linux else ():
            found.update(_NAME.findall(declaration))
    return found


def _makes_types(text: str) -> bool:
    return "{" in text or "typedef" in text


def _runs(unit: Unit) -> Iterator[tuple[int, int, bool]]:
    linux = linux_files(unit)
    for is_linux, run in groupby(unit.spans(), key=lambda span: span[2] in linux):
        spans = list(run)
        yield spans[0][0], spans[-1][1], is_linux


def _pieces(text: str, start: int, end: int) -> Iterator[_Piece]:
    depth, body = 0, 0
    for mark in _MARKS.finditer(text, start, end):
        if mark[0] == "{":
            if not depth and _is_body(text, start, mark.start()):
                body = mark.start()
            depth += 1
        elif mark[0] == "}":
            depth -= 1
        if not depth and mark[0] == ("}" if body else ";"):
            yield _Piece(start, mark.end(), body or mark.end())
            start, body = mark.end(), 0


def _is_body(text: str, start: int, brace: int) -> bool:
    """Whether a brace opens a function, and not a structure or an initialiser."""
    depth, previous = 0, ""
    for token in lexer.backward(text, brace):
        if token.start < start or (not depth and token.text != ")" and previous != "("):
            return False
        if not depth and previous == "(" and not token.text.startswith("__attribute"):
            return True
        depth += (token.text == ")") - (token.text == "(")
        previous = token.text
    return False
