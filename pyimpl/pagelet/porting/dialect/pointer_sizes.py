"""What `#pragma pointer_size` and `--pointer-size` do in each data model."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from pagelet.porting.dialect import packing, reading
from pagelet.porting.source import declarations, lexer
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.unit import Unit

ALLOCATORS = frozenset(("malloc", "calloc", "realloc"))
"""Under --pointer-size=64 stdlib.h makes them the 64-bit forms, whose pointers are long."""

# The compiler insists that `main` takes short pointers, unless the program is freestanding.
_ANY_MAIN = ["-ffreestanding", "-fbuiltin"]
# It has its size already, or it is that of NULL, which would no longer be a null pointer constant.
_KEPT = re.compile(r"\s*(?:__ptr32|__ptr64|(?<=void\*)\s*\)\s*0\b|(?<=void \*)\s*\)\s*0\b)")
_SHORT_VARIABLES = frozenset(("environ", "optarg", "tzname"))
"""The C library's, which programs declare for themselves."""
_QUIET = "/*pagelet: no MAYLOSEDATA2*/"


def long_pointers(unit: Unit, size_at: Callable[[int], int]) -> Iterator[Edit]:
    """In the `vms` model, make the program's pointers long where their size is 64."""
    system = unit.system_files()
    library: set[str] = set()
    for declaration in declarations.Reader().read(list(lexer.code(unit.text))):
        names = {d.name.text for d in declaration.declarators if d.name}
        functions = {d.name.text for d in declaration.declarators if d.name and d.is_function}
        if unit.place(declaration.start).file in system:
            library |= functions - (ALLOCATORS if unit.pointer_size == 64 else set())
        elif declaration.has("extern") and names <= _SHORT_VARIABLES:
            continue
        elif not functions or not functions <= library:  # or else the two would conflict
            edits = list(_lengthened(unit, declaration, size_at))
            unit.has_long_pointers |= bool(edits)
            yield from edits


def _lengthened(
    unit: Unit, declaration: declarations.Declaration, size_at: Callable[[int], int]
) -> Iterator[Edit]:
    is_main = declaration.function == "main"
    for part in declaration.parts():
        for declarator in part.declarators:
            if part.is_parameter and len(declarator.steps) == 1 and is_main:
                continue  # the IR pass makes a vector of short pointers only for a short one
            for star in (s.star for s in declarator.steps if isinstance(s, declarations.Pointer)):
                if size_at(star.start) == 64 and not _KEPT.match(unit.text, star.end):
                    yield reading.insert(star.end, "__ptr64 ")
            first = declarator.steps[0] if part.is_parameter and declarator.steps else None
            if isinstance(first, declarations.Array) and size_at(first.start) == 64:  # a pointer
                start = declarator.name.start if declarator.name else first.start
                yield reading.insert(start, "(*__ptr64 ")
                yield Edit(first.start, first.end, ")")


def allow_any_main(unit: Unit) -> bool:
    """Let main take long pointers. Return whether it now needs a `return` that it did not."""
    is_new = _ANY_MAIN[0] not in unit.options
    unit.options = [*unit.options, *_ANY_MAIN]
    return is_new


def mark_quiet(spans: list[tuple[int, int]]) -> Iterator[Edit]:
    """Mark the spans in which `#pragma message` disables the warning of a narrowed pointer."""
    return (reading.insert(offset, _QUIET) for span in spans for offset in span)


def quiet_bounds(text: str) -> list[int]:
    """Return the starts and ends of the marked spans."""
    return [mark.start() for mark in re.finditer(re.escape(_QUIET), text)]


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
