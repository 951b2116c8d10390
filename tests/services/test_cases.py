"""Runs each CASE and PAGED_CASE of the C files under tests/, built by the driver.

Those in porting/ need options of their own, which the tests there give.
"""

import pytest

from harness import TESTS, build, cases, check


def every(macro):
    files = sorted(
        path.name for path in TESTS.rglob("*.c") if TESTS / "porting" not in path.parents
    )
    return pytest.mark.parametrize(
        ("source", "case"), [(source, case) for source in files for case in cases(source, macro)]
    )


@every("CASE")
def test_case(source, case):
    check(build(source), case)


@every("PAGED_CASE")
def test_paged_case(source, case, page_size):
    check(build(source), case)
