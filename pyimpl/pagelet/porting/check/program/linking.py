"""Functions that nothing defines, and sources that disagree about what they share."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from pagelet.installation import LIBRARY, LOW_LIBRARY
from pagelet.porting.calls import missing
from pagelet.porting.check.catalogue import MISSING_SERVICE
from pagelet.porting.check.program import dec_c
from pagelet.porting.check.program.interface import WHOLE, Interface
from pagelet.porting.check.rules import vms_layout
from pagelet.porting.check.rules.functions import MISSING_FUNCTION
from pagelet.porting.check.rules.mixed_widths import MIXED_WIDTH
from pagelet.porting.driver.toolchain import Compiler
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.problems import BuildError, Finding

_UNDEFINED = re.compile(r"undefined (?:reference to|symbol:) [`']?([\w$]+)")


def undefined(interfaces: list[Interface], is_cxx: bool) -> Iterator[Finding]:
    """Report the functions of DEC C that are not here, and those spelled in another case."""
    defined = {name for each in interfaces for name in each.defined}
    spellings = {name.lower(): name for name in sorted(defined)}
    needed = {name for each in interfaces for name in each.needed} - defined
    suspects = {n for n in needed if dec_c.has(n) or n.lower() in spellings or _is_routine(n)}
    absent = _not_in_libraries(suspects, Compiler(cxx=is_cxx)) if suspects else suspects
    for each in interfaces:
        for name in absent & each.needed.keys():
            rule = MISSING_SERVICE if _is_routine(name) else MISSING_FUNCTION
            if spelling := spellings.get(name.lower()):
                message = other_case(name, spelling)
            elif rule is MISSING_SERVICE:
                message = missing.message(name)
            else:
                message = (
                    f"{name} is DEC C's, and neither Pagelet nor the C library has it; the link"
                    " will fail unless you define or replace it"
                )
            yield from (Finding(*at, rule.name, message, rule.severity) for at in each.needed[name])


def other_case(name: str, spelling: str) -> str:
    """Return what to tell of a function that is used by one spelling, and defined by another."""
    return (
        f"the program defines {name} as {spelling}, and Linux's linker heeds letter case; spell"
        " both alike"
    )


def _is_routine(name: str) -> bool:
    return missing.is_routine(f"{name}(", Token("name", name, 0, len(name)))


def _not_in_libraries(names: set[str], compiler: Compiler) -> set[str]:
    """Return the names that the linker misses in the libraries that every program has."""
    with TemporaryDirectory() as scratch:
        source = Path(scratch, "names.c")
        lines = [
            f'extern char n{i} __asm__("{n}"); char *p{i} = &n{i};' for i, n in enumerate(names)
        ]
        source.write_text("\n".join([*lines, "int main(void) { return 0; }\n"]), "latin-1")
        libraries = [str(LOW_LIBRARY), str(LIBRARY), "-lm", "-pthread"]
        lenient = "-Wl,--warn-unresolved-symbols"  # so that no limit on errors cuts the list short
        done = compiler.capture(
            ["-x", "c", str(source), "-x", "none", *libraries, lenient, "-o", f"{scratch}/names"]
        )
    messages = done.stderr.decode("latin-1")
    if done.returncode:
        cause = messages.strip().partition("\n")[0]
        raise BuildError(f"the linker cannot say which functions the libraries have: {cause}")
    return names.intersection(_UNDEFINED.findall(messages))


def mismatches(interfaces: list[Interface]) -> Iterator[Finding]:
    """Report where a source sees a parameter or a variable in other widths than its definition."""
    offered: dict[tuple[str, int], dict[vms_layout.View, str]] = {}
    for sight in (sight for each in interfaces for sight in each.offered):
        where = f"{sight.place.file}:{sight.place.line}"
        offered.setdefault(sight[:2], {}).setdefault(sight.view, where)
    for name, position, view, place in (sight for each in interfaces for sight in each.assumed):
        others = offered.get((name, position), {})
        if not others or not all(vms_layout.clash(view, other) for other in others):
            continue  # several programs may each define the name
        other, where = next(iter(others.items()))
        what = (
            f"'{name}' holds"
            if position == WHOLE
            else f"argument {position + 1} of {name} points at"
        )
        message = (
            f"{what} '{view.name}' here and '{other.name}' at {where},"
            f" {vms_layout.difference(view, other)}"
        )
        yield Finding(*place, MIXED_WIDTH.name, message)
