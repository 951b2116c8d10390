"""The scenarios that need processes of other users."""

import os

import pytest

from harness import INSTALLED, check, ordinary_user, output


@pytest.mark.skipif(os.getuid() != 0, reason="only root can start another user's process")
@pytest.mark.parametrize(
    ("source", "scenario"),
    [
        ("other_processes.c", "other_users"),
        ("other_processes.c", "other_groups"),
        ("created_privileges.c", "other_users"),
        ("privileged_names.c", "a_system_user"),
    ],
)
def test_as_root(source, scenario):
    output(INSTALLED.python, "-c", "from pagelet.system import folder; folder.share()")
    check(ordinary_user()[1].build(source), scenario)  # a child loads code as its new user
