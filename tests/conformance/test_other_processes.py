"""The part of other_processes.c that needs processes of other users."""

import os

import pytest

from harness import INSTALLED, build, check, output


@pytest.mark.skipif(os.getuid() != 0, reason="only root can start another user's process")
def test_group_and_world():
    output(INSTALLED.python, "-c", "from pagelet.system import folder; folder.share()")
    check(build("other_processes.c"), "other_users")
