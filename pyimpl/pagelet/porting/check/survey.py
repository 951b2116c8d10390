"""Check all the sources, and join what they found into one report on the program."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from importlib import import_module
from typing import NamedTuple

from pagelet.porting.calls import missing
from pagelet.porting.check import inspection, inventory, rules, silencing, workers
from pagelet.porting.check.catalogue import (
    MISSING_HEADER,
    MISSING_SERVICE,
    NOT_CHECKED,
    PARSE_ERROR,
    SERVICE,
)
from pagelet.porting.check.inspection import Setting
from pagelet.porting.check.inventory import MISSING, OWN, Use
from pagelet.porting.check.outcome import Outcome
from pagelet.porting.check.program import linking, sections
from pagelet.porting.check.program.interface import Interface
from pagelet.porting.check.rules.carriers import INPUT, Carrier
from pagelet.porting.check.rules.section_kinds import MEMORY
from pagelet.porting.check.sources import Job
from pagelet.porting.source.command_line import CXX
from pagelet.porting.source.problems import Finding

_Namer = Callable[[str, str], str]
"""Gives the name in the report of a file that is named from a folder."""


class Survey(NamedTuple):
    """The report on a program."""

    sources: int
    findings: list[Finding]
    """In the order of files and lines, with the notes on what is used."""
    uses: list[Use]


def survey(
    jobs: list[Job], options: list[str], ignored: set[str], most: int, tick: Callable[[int], None]
) -> Survey:
    """Check the sources with at most so many processes. `tick` is told how many are done."""
    inspection.prepare(jobs, options)
    import_module("pagelet.porting.calls.finding")  # once, for all the workers
    rules.discover()
    setting = Setting(options, os.getcwd(), len(jobs) == 1, {})
    named = _namer()
    outcomes = _run(jobs, setting, named, most, tick)
    if len(jobs) > 1:
        _follow_sections(outcomes, setting, named, most, lambda done: tick(len(jobs)))
    findings, uses = _join(outcomes, named)
    kept = silencing.apply([*findings, *inventory.notes(uses)])
    return Survey(
        len({job.real_path for job in jobs}),
        sorted({finding for finding in kept if finding.rule not in ignored}),
        [use for use in uses if use.kind not in ignored],
    )


def _size(job: Job) -> int:
    return os.path.getsize(job.real_path) if os.path.isfile(job.real_path) else 0


def _run(
    jobs: list[Job], setting: Setting, named: _Namer, most: int, tick: Callable[[int], None]
) -> list[tuple[Job, Outcome]]:
    largest_first = sorted(range(len(jobs)), key=lambda index: -_size(jobs[index]))
    results = dict(
        workers.run(lambda i: inspection.inspect(jobs[i], setting), largest_first, most, tick)
    )
    outcomes = []
    for index, job in enumerate(jobs):
        named(job.folder, job.path)  # a source keeps the name that it was given
        outcomes.append(
            (job, results[index] or Outcome(inspection.not_checked(job, "its process died")))
        )
    for job, outcome in outcomes:
        outcome.rename(partial(named, job.folder))
    return outcomes


def _follow_sections(
    outcomes: list[tuple[Job, Outcome]],
    setting: Setting,
    named: _Namer,
    most: int,
    tick: Callable[[int], None],
) -> None:
    """Look at the sources again for as long as one hands a section's address to the others."""
    kinds = sections.Kinds([outcome.overlays for _, outcome in outcomes])
    followed: set[Carrier] = set()
    while True:
        carriers = (item for _, outcome in outcomes for item in outcome.overlays.carriers.items())
        new = {c: s for c, s in carriers if c not in followed and kinds.of(s) != MEMORY}
        if not new:
            return
        followed.update(new)
        users = [pair for pair in outcomes if _may_take(pair[1].interface, new)]
        again = _run([job for job, _ in users], setting._replace(incoming=new), named, most, tick)
        for (_, outcome), (_, more) in zip(users, again, strict=True):
            outcome.findings += (f for f in more.findings if f.rule == NOT_CHECKED.name)
            outcome.overlays.found.extend(more.overlays.found)
            outcome.overlays.carriers.update(more.overlays.carriers)


def _may_take(interface: Interface, carriers: Iterable[Carrier]) -> bool:
    return any(
        name in interface.defined
        if role == INPUT
        else name in interface.needed or name in interface.variables
        for name, role, _ in carriers
    )


def _namer() -> _Namer:
    """Give each file one name, so that what a header draws is said once."""
    spellings: dict[str, str] = {}

    @cache
    def named(folder: str, file: str) -> str:
        real = os.path.realpath(path := os.path.join(folder, file))
        short = os.path.normpath(path)
        short = short.removeprefix(os.path.join(os.getcwd(), "")) if folder else short
        return spellings.setdefault(real, short if os.path.realpath(short) == real else path)

    return named


def _join(outcomes: list[tuple[Job, Outcome]], named: _Namer) -> tuple[list[Finding], list[Use]]:
    sources = [named(job.folder, job.path) for job, _ in outcomes]
    reached = [outcome.included for _, outcome in outcomes]
    included = set().union(*reached)
    # A source that is a part of another was checked there, and need not compile alone.
    parts = set().union(*(r for s, r in zip(sources, reached, strict=True) if s not in included))
    findings: set[Finding] = set()
    uses: set[Use] = set()
    whole = []
    for source, (_, outcome) in zip(sources, outcomes, strict=True):
        broken = any(f.rule in (PARSE_ERROR.name, MISSING_HEADER.name) for f in outcome.findings)
        if not broken or source not in parts:
            findings.update(outcome.findings)
            uses.update(outcome.uses)
            whole.append(outcome)
    interfaces = [outcome.interface for outcome in whole]
    is_cxx = all(inspection.language(job) == CXX for job, _ in outcomes)
    findings.update(linking.undefined(interfaces, is_cxx), linking.mismatches(interfaces))
    findings.update(sections.misread([outcome.overlays for outcome in whole]))
    defined = {name for _, outcome in outcomes for name in outcome.defined}
    uses = {u._replace(support=OWN) if u.name in defined else u for u in uses}
    findings.update(_missing_routines(uses, defined))
    folded = {u._replace(name=u.name.lower()) if u.kind == SERVICE.name else u for u in uses}
    # C++ has only the `linux` model, and so has a header that it shares with C.
    settled = set().union(
        *({s, *o.included} for s, (_, o) in zip(sources, outcomes, strict=True) if not o.is_linux_c)
    )
    return [f if f.file in settled else f.naming_vms_model() for f in findings], sorted(folded)


def _missing_routines(uses: set[Use], defined: set[str]) -> Iterator[Finding]:
    spellings = {name.lower(): name for name in sorted(defined)}
    for use in uses:
        if use.kind == SERVICE.name and use.support == MISSING:
            message = missing.message(use.name)
            if spelling := spellings.get(use.name.lower()):
                message = linking.other_case(use.name, spelling)
            rule = MISSING_SERVICE
            yield Finding(use.file, use.line, rule.name, message, rule.severity)
