"""Rewrite the generated parts of the headers and docs from the constants and the service table.

A generated part lies between a line holding `generated: WHAT` and one holding `end generated`.
The subjects' pages of the service reference are generated whole.
With --check, nothing is written, and the exit status says whether all is up to date.
"""

import re
import sys
from pathlib import Path

import conformance
import item_lists
import reference
from checkout import ROOT
from pagelet.abi import constants, table

PART = re.compile(
    r"^([^\n]*generated: (\w+)([^\n]*?) (?:\*/|-->)\n).*?^([^\n]*end generated)", re.M | re.S
)


def number(name: str, value: int) -> str:
    if "$M_" in name:
        return f"0x{value:X}" + ("ULL" if value >> 32 else "")
    return f"({value})" if value < 0 else str(value)


def definitions(prefix: str, *filters: str) -> str:
    """Return `constants PREFIX [FILTER]...`.

    +WORD and -WORD select the names that hold, or do not hold, a word. FIRST..LAST selects a run.
    """
    symbols = list(constants.symbols(prefix).items())
    for first, last in (word.split("..") for word in filters if ".." in word):
        names = [name for name, _ in symbols]
        symbols = symbols[names.index(first) : names.index(last) + 1]
    wanted = [word[1:] for word in filters if word[0] == "+"]
    unwanted = [word[1:] for word in filters if word[0] == "-"]
    return "".join(
        f"#define {name} {number(name, value)}\n"
        for name, value in symbols
        if all(word in name for word in wanted) and not any(word in name for word in unwanted)
    )


def declaration(service: table.Service) -> str:
    """Every pointer is long, so that the service itself judges an address that does not fit."""
    named = [
        f"{kind.ctype.replace('*', '*__PAGELET_64 ').rstrip()} __{name}"
        for name, kind in service.arguments.items()
    ]
    fixed = named[: len(named) - service.tail]
    if service.tail or service.variadic:
        fixed.append("..." if fixed else "__PAGELET_ANY_ARGUMENTS")
    parameters = ",\n    ".join(fixed or ["void"])
    name, upper = service.name, service.name.upper()
    return (
        f"__PAGELET_DECLARE({name}, {upper}, (\n    {parameters}));\n"
        "#ifdef __PAGELET_MACROS\n"
        f"#define {name}(...) __PAGELET_CALL(pagelet${name}, __VA_ARGS__)\n"
        f"#define {upper}(...) __PAGELET_CALL(pagelet${name}, __VA_ARGS__)\n"
        "#endif\n"
    )


def prototypes(*prefixes: str) -> str:
    return "\n".join(
        declaration(service)
        for name, service in table.all_services().items()
        if name.startswith(prefixes)
    )


def part(match: re.Match[str]) -> str:
    opening, what, arguments, closing = match.groups()
    if what == "constants":
        body = definitions(*arguments.split())
    elif what == "prototypes":
        body = prototypes(*arguments.split())
    elif what == "items":
        body = item_lists.body(arguments.strip())
    elif what == "conformance":
        body = conformance.body()
    else:
        body = reference.index()
    return opening + body + closing


def wanted() -> dict[Path, str | None]:
    """Return what each file should hold, or None for the page of a subject that has gone."""
    paths = [*sorted(ROOT.glob("include/**/*.h")), *sorted(ROOT.glob("docs/**/*.md"))]
    texts = {
        path: None if path.parent == reference.FOLDER else PART.sub(part, path.read_text())
        for path in paths
    }
    return {**texts, **reference.pages()}


def main(check: bool) -> int:
    stale = {
        path: text
        for path, text in wanted().items()
        if not path.exists() or path.read_text() != text
    }
    for path, text in stale.items():
        if check:
            outcome = "run `make generate`"
        elif text is None:
            path.unlink()
            outcome = "removed"
        else:
            path.parent.mkdir(exist_ok=True)
            path.write_text(text)
            outcome = "rewritten"
        print(f"{path.relative_to(ROOT)}: {outcome}")
    return int(check and bool(stale))


if __name__ == "__main__":
    sys.exit(main("--check" in sys.argv[1:]))
