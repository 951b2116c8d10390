"""Runs file_protection.c as a user whom Linux does not let do everything."""

import os

import pytest

from harness import check, ordinary_user


@pytest.mark.parametrize("scenario", ["files", "folders", "new_files"])
def test_as_the_owner(scenario, system):
    try:
        os.setxattr(system.parent, "user.probe", b"1")
    except OSError:
        pytest.skip("the file system has no extended attributes")
    uid, install = ordinary_user()
    check(install.build("file_protection.c"), scenario, uid=uid)
