"""Check all the sources, and join what they found into one report on the program."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from functools import cache
from importlib import import_module
from typing import NamedTuple

from pagelet.porting.calls import missing
from pagelet.porting.check import inspection, inventory, silencing, workers
from pagelet.porting.check.catalogue import MISSING_HEADER, MISSING_SERVICE, PARSE_ERROR, SERVICE
from pagelet.porting.check.inspection import Outcome
from pagelet.porting.check.inventory import MISSING, OWN, Use
from pagelet.porting.check.sources import Job
from pagelet.porting.source.problems import Finding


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
    for language in set(map(inspection.language, jobs)):
        inspection.compiler_for(language)
    import_module("pagelet.porting.calls.finding")  # once, for all the workers
    home = os.getcwd()
    largest_first = sorted(range(len(jobs)), key=lambda index: -_size(jobs[index]))
    results = dict(
        workers.run(lambda i: inspection.inspect(jobs[i], options, home), largest_first, most, tick)
    )
    outcomes = [
        (job, results[index] or Outcome(inspection.not_checked(job, "its process died")))
        for index, job in enumerate(jobs)
    ]
    findings, uses = _join(outcomes)
    kept = silencing.apply([*findings, *inventory.notes(uses)])
    return Survey(
        len({job.real_path for job in jobs}),
        sorted({finding for finding in kept if finding.rule not in ignored}),
        [use for use in uses if use.kind not in ignored],
    )


def _size(job: Job) -> int:
    return os.path.getsize(job.real_path) if os.path.isfile(job.real_path) else 0


def _join(outcomes: list[tuple[Job, Outcome]]) -> tuple[list[Finding], list[Use]]:
    """Give each file one name, so that what a header draws is said once."""
    spellings: dict[str, str] = {}

    @cache
    def named(folder: str, file: str) -> str:
        real = os.path.realpath(path := os.path.join(folder, file))
        short = os.path.normpath(path)
        short = short.removeprefix(os.path.join(os.getcwd(), "")) if folder else short
        return spellings.setdefault(real, short if os.path.realpath(short) == real else path)

    sources = [named(job.folder, job.path) for job, _ in outcomes]
    reached = [{named(job.folder, path) for path in outcome.included} for job, outcome in outcomes]
    included = set().union(*reached)
    # A source that is a part of another was checked there, and need not compile alone.
    parts = set().union(*(r for s, r in zip(sources, reached, strict=True) if s not in included))
    findings, uses = set(), set()
    for source, (job, outcome) in zip(sources, outcomes, strict=True):
        broken = any(f.rule in (PARSE_ERROR.name, MISSING_HEADER.name) for f in outcome.findings)
        if broken and source in parts:
            continue
        findings |= {f._replace(file=named(job.folder, f.file)) for f in outcome.findings}
        uses |= {use._replace(file=named(job.folder, use.file)) for use in outcome.uses}
    defined = {name for _, outcome in outcomes for name in outcome.defined}
    uses = {u._replace(support=OWN) if u.name in defined else u for u in uses}
    findings.update(_missing_routines(uses, defined))
    folded = {u._replace(name=u.name.lower()) if u.kind == SERVICE.name else u for u in uses}
    return list(findings), sorted(folded)


def _missing_routines(uses: set[Use], defined: set[str]) -> Iterator[Finding]:
    spellings = {name.lower(): name for name in sorted(defined)}
    for use in uses:
        if use.kind == SERVICE.name and use.support == MISSING:
            message = missing.message(use.name)
            if spelling := spellings.get(use.name.lower()):
                message = (
                    f"the program defines {use.name} as {spelling}, and Linux's linker heeds"
                    " letter case; spell both alike"
                )
            rule = MISSING_SERVICE
            yield Finding(use.file, use.line, rule.name, message, rule.severity)
