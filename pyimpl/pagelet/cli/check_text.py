"""The report of `pagelet check`, for a person to read."""

from __future__ import annotations

from collections import Counter
from textwrap import fill

from pagelet.cli import output
from pagelet.porting.check.catalogue import HEADER, SERVICE
from pagelet.porting.check.inventory import Use
from pagelet.porting.check.survey import Survey

_WIDTH = 100


def print_survey(survey: Survey) -> None:
    """Print what is used, then the findings, then their count."""
    kinds = (SERVICE.name, HEADER.name)
    for kind in kinds:
        _print_uses(kind, [use for use in survey.uses if use.kind == kind])
    findings = [finding for finding in survey.findings if finding.rule not in kinds]
    for finding in findings:
        print(output.safe(str(finding)))
    counts = Counter(finding.severity for finding in findings)
    totals = ", ".join(_counted(counts[severity], severity) for severity in ("error", "warning"))
    print(f"{_counted(survey.sources, 'source')} checked: {totals}")


def _print_uses(kind: str, uses: list[Use]) -> None:
    groups: dict[tuple[str, str], list[Use]] = {}
    for use in uses:
        groups.setdefault((use.name, use.support), []).append(use)
    rows = [
        [name, support, str(len(group)), f"{group[0].file}:{group[0].line}"]
        for (name, support), group in sorted(groups.items())
    ]
    if rows:
        output.print_table((kind.upper(), "SUPPORT", ">USES", "FIRST"), rows)
        for name, limits in sorted({(use.name, use.limits) for use in uses if use.limits}):
            print(fill(f"{name}: {limits}.", _WIDTH, initial_indent="  ", subsequent_indent="    "))
        print()


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
