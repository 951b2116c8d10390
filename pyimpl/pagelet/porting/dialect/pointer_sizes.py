"""What `#pragma pointer_size` and `--pointer-size` do in each data model."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import takewhile

from pagelet.porting.dialect import packing, reading
from pagelet.porting.source import declarations, lexer
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.unit import Unit

# The compiler insists that `main` takes short pointers, unless the program is freestanding.
_ANY_MAIN = ["-ffreestanding", "-fbuiltin"]


def long_pointers(unit: Unit, size_at: Callable[[int], int]) -> Iterator[Edit]:
    """In the `vms` model, make the program's pointers long where their size is 64."""
    system = unit.system_files()
    found = declarations.Reader().read(list(lexer.code(unit.text)))
    stars = [
        star
        for declaration in found
        for star in declaration.stars()
        if size_at(star.start) == 64 and unit.place(star.start).file not in system
    ]
    unit.has_long_pointers |= bool(stars)
    yield from (reading.insert(star.end, "__ptr64 ") for star in stars)
    for name in lexer.search(unit.text, "main"):
        opener = reading.after(unit.text, name)
        heading = reading.group(unit.text, opener) if opener.text == "(" else []
        if heading and reading.after(unit.text, heading[-1]).kind == "name":  # K&R
            heading = _up_to_body(unit.text, opener)
        if set(heading).intersection(stars):
            unit.has_long_argv = True
            unit.options = [*unit.options, *_ANY_MAIN]


def _up_to_body(text: str, opener: lexer.Token) -> list[lexer.Token]:
    tokens = lexer.code(text, opener.start)
    return list(takewhile(lambda token: token.text != "{", tokens))


def report_short_pointers(
    unit: Unit, size_at: Callable[[int], int], span_of: Callable[[int], int]
) -> None:
    """In the `linux` model, report the first pointer type or member under each request for 32."""
    text = unit.text
    typedefs = (t for t in lexer.search(text, "typedef") if size_at(t.start) == 32)
    types = [reading.statement(text, typedef.start) for typedef in typedefs]
    system, reported = unit.system_files(), set()
    for tokens in [*types, *(body for _, body in packing.structures(unit))]:
        for star in (token for token in tokens if token.text == "*" and size_at(token.start) == 32):
            span = span_of(star.start)
            is_product = reading.before(text, star).kind == "number"
            if span in reported or is_product or unit.place(star.start).file in system:
                continue
            reported.add(span)
            message = (
                "this pointer takes 8 bytes, not the 4 that the pragma asks for; "
                "if a file or a shared section fixes the layout, declare it unsigned int"
            )
            unit.report(star.start, "pointer-size", message)
