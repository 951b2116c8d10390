"""`pagelet doctor`: check the host and the settings, and say what to change."""

from __future__ import annotations

import argparse
from collections.abc import Iterator

from pagelet.abi.condition import Condition
from pagelet.cli import output
from pagelet.cli.doctor_checks import CHECKS, OK, PROBLEM, Finding
from pagelet.porting.source.problems import BuildError


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="pagelet doctor",
        description="Check the host and the settings, and say what to change.",
        epilog="The exit status is 1 if there is a problem, and 0 if there are only warnings.",
    )
    parser.add_argument("--json", action="store_true", help="print JSON, not a table")
    as_json = parser.parse_args(arguments).json
    findings = list(_findings())
    if as_json:
        output.print_json([dict(check=check, **found._asdict()) for check, found in findings])
    else:
        rows = []
        for check, found in findings:
            rows.append([found.status, check, found.message])
            if found.status != OK and found.remedy:
                rows.append(["", "", f"remedy: {found.remedy}"])
        output.print_table(("STATUS", "CHECK", "FINDING"), rows)
    return int(any(found.status == PROBLEM for _, found in findings))


def _findings() -> Iterator[tuple[str, Finding]]:
    """Run every check. A fault that stops several, such as a bad setting, is given once."""
    faults = set()
    for name, check in CHECKS.items():
        try:
            for finding in check():
                yield name, finding
        except (BuildError, Condition, OSError) as error:
            if str(error) not in faults:
                faults.add(str(error))
                yield name, Finding(PROBLEM, str(error))
