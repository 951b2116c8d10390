"""Fail if the shim's files or folders use each other in a circle. Usage: shim_circles.py CC_FLAGS.

A file uses another if it includes it, or if its object needs a symbol that the other defines. A
header counts as one with the source of its name. The generated sources are left out: a call of an
entry point counts as a call of the routine behind it. A call of `read` or `poll` counts as one
of the C library, though interrupts/ stands before those.
"""

import graphlib
import itertools
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import checkout  # noqa: F401
from pagelet.abi import table

SHIM = Path(__file__).resolve().parent.parent / "shim"
BRIDGE = SHIM / "call" / "bridge.h"
"""It declares what every folder shares with Python, so it counts as lying in none of them."""

_INCLUDE = re.compile(r'^\s*#\s*include\s*["<](.+?)[">]', re.MULTILINE)


class Use(NamedTuple):
    user: Path
    used: Path
    how: str


def uses_by_include() -> Iterator[Use]:
    for file in sorted(SHIM.rglob("*.[chS]")):
        for name in _INCLUDE.findall(file.read_text()):
            for header in (file.parent / name, SHIM / name):
                if header.is_file():
                    yield Use(file, header.resolve(), "includes it")
                    break


def symbols(target: Path, which: str) -> list[str]:
    command = ["nm", "--extern-only", "--portability", which, str(target)]
    return [line.split()[0] for line in subprocess.check_output(command, text=True).splitlines()]


def routines_behind_entry_points() -> dict[str, str]:
    return {
        name: f"pagelet_native_{service.function}" if service.native else "pagelet_call_plain"
        for family in table.families()
        for service in table.family(family)
        for name in (service.name, service.name.upper(), f"pagelet${service.name}")
    }


def uses_by_symbol(flags: list[str]) -> Iterator[Use]:
    compiler = shlex.split(os.environ.get("CC", "cc"))
    definers: dict[str, Path] = {}
    needs: list[tuple[Path, str]] = []
    with tempfile.TemporaryDirectory() as folder:
        target = Path(folder) / "file.o"
        for file in sorted(SHIM.rglob("*.[cS]")):
            subprocess.run([*compiler, *flags, "-c", file, "-o", target], check=True)
            definers |= dict.fromkeys(symbols(target, "--defined-only"), file)
            needs += [(file, symbol) for symbol in symbols(target, "--undefined-only")]
    behind = routines_behind_entry_points()
    for file, symbol in needs:
        definer = definers.get(behind.get(symbol, symbol))
        if definer and (symbol.startswith("pagelet") or definer.parent.name != "interrupts"):
            yield Use(file, definer, f"needs {symbol}")


def places(file: Path) -> list[str]:
    """Return the folders that lead to a file, outermost first, and then its name with no suffix."""
    if file == BRIDGE:
        return [file.name]
    path = file.relative_to(SHIM)
    return [*(f"{folder}/" for folder in reversed(path.parents[:-1])), str(path.with_suffix(""))]


def find_circle(uses: list[Use]) -> list[Use]:
    """Return the uses that make one circle, if there is any.

    Each use joins the two siblings at which its paths part. So a circle of files shows either
    within one folder or as a circle of folders.
    """
    reasons: dict[tuple[str, str], Use] = {}
    graph: graphlib.TopologicalSorter[str] = graphlib.TopologicalSorter()
    for use in uses:
        for user, used in zip(places(use.user), places(use.used), strict=False):
            if user != used:
                reasons[user, used] = use
                graph.add(used, user)
                break
    try:
        graph.prepare()
    except graphlib.CycleError as error:
        return [reasons[pair] for pair in itertools.pairwise(error.args[1])]
    return []


def main(flags: list[str]) -> int:
    circle = find_circle([*uses_by_include(), *uses_by_symbol(flags)])
    if circle:
        print("These uses make a circle among the shim's files or folders:", file=sys.stderr)
    for user, used, how in circle:
        print(f"  {user.relative_to(SHIM)} -> {used.relative_to(SHIM)}: {how}", file=sys.stderr)
    return 1 if circle else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
