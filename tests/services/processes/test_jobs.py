"""The quotas that a job shares."""

import pytest

from harness import build, check

POOL = {"PAGELET_QUOTAS": "PGFLQUOTA=1600"}


@pytest.mark.parametrize(
    ("case", "quotas"),
    [("a_forked_child_takes_up_prclm", "PRCLM=1"), ("timer_entries_are_pooled", "TQELM=1")],
)
def test_counted_quotas(case, quotas):
    check(build("jobs.c"), case, env={"PAGELET_QUOTAS": quotas})


@pytest.mark.parametrize(
    "case",
    [
        "pages_are_pooled_and_come_back_after_a_kill",
        "pages_come_back_after_exec",
        "inherited_pages_are_charged_once",
        "deleted_pages_come_back",
        "members_that_race_get_exactly_the_quota",
    ],
)
def test_page_file_quota(case):
    assert check(build("jobs.c"), case, env=POOL).stderr == ""


def test_the_pool_of_an_ended_job_is_removed(system):
    for _ in range(3):
        check(build("jobs.c"), "deleted_pages_come_back", env=POOL)
    assert len(list(system.glob("processes/*.pool1.*"))) < 3


def test_no_pool_is_made_without_a_quota(system):
    check(build("jobs.c"), "deleted_pages_come_back")
    assert not (system / "processes").exists()
