"""Runs each CASE and PAGED_CASE of each file in tests/programs, built by the driver."""

import pytest

from harness import PROGRAMS, build, cases, check


def every(macro):
    files = sorted(str(path.relative_to(PROGRAMS)) for path in PROGRAMS.rglob("*.c"))
    return pytest.mark.parametrize(
        ("source", "case"), [(source, case) for source in files for case in cases(source, macro)]
    )


@every("CASE")
def test_case(source, case):
    check(build(source), case)


@every("PAGED_CASE")
def test_paged_case(source, case, page_size):
    check(build(source), case)
