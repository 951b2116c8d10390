"""The part of pg67.c that needs a small page-file quota."""

from harness import build, check


def test_the_quota_runs_out():
    check(build("pg67.c"), "the_quota_runs_out", env={"PAGELET_QUOTAS": "PGFLQUOTA=3200"})
