"""The hazards that only `pagelet check` looks for.

A module here lists its rules in `RULES`. One without that name holds what rules share.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import NamedTuple

from pagelet.porting.calls.analysis import Analysis
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.unit import Unit


class Rule(NamedTuple):
    """One kind of finding."""

    name: str
    severity: str
    """error, warning or note."""
    description: str
    """One line."""
    findings: Callable[[Unit, Analysis], Iterable[Finding]] = lambda unit, analysis: ()
    """Called once for each unit. A rule that is reported elsewhere has none."""
    everywhere: bool = False
    """Whether it is also for the sources that name no VMS routine."""


@cache
def discover() -> tuple[Rule, ...]:
    """Return the rules of every module."""
    modules = (import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__))
    return tuple(rule for module in modules for rule in getattr(module, "RULES", ()))
