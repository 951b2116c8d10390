"""The recording of an account that is authorised for almost nothing."""

from harness import build, check


def test_an_unprivileged_account():
    settings = {"PAGELET_PRIVILEGES": "TMPMBX,NETMBX"}
    check(build("privileged_names.c"), "an_unprivileged_account", env=settings)
