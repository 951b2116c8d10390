"""The part of pg63.c that needs the recorded account's quotas."""

from harness import build, check


def test_the_working_set_limit():
    quotas = "WSDEFAULT=512,WSQUOTA=1024,WSEXTENT=16400"
    check(build("pg63.c"), "the_limit", env={"PAGELET_QUOTAS": quotas})
