"""How late a timer's AST is, and what a timer costs among many."""

from collections.abc import Iterator
from pathlib import Path

from measure import Ratio, build, compare

ALLOWANCE = 200e-6


def ratios(folder: Path) -> Iterator[Ratio]:
    """Against a POSIX timer's signal, and against a process with no other timer."""
    program = build("timers.c", folder)
    late = compare("", 1, program, "lateness")
    yield Ratio(
        "A timer's AST, later than a POSIX signal by", late.cost - late.baseline, ALLOWANCE, 1
    )
    yield compare("$SETIMR + $CANTIM among 10,000 timers", 1.5, program, "crowd")
