"""What a program has done to its own process does not break a service."""

import errno
import os
import shutil
from importlib.util import find_spec
from pathlib import Path

import pytest

from harness import INSTALLED, ORDINARY_UID, build, cases, check, ordinary_user, run

SOURCE = "caller_state.c"
SCENARIOS = cases(SOURCE, "SCENARIO")
FILTERED = [name for name in SCENARIOS if name.startswith("filtered")]
OF_USERS = [name for name in SCENARIOS if "user" in name]
CLOSED = "install_is_closed_for_a_time"
OF_NAMES = [name for name in SCENARIOS if name.startswith("names_are_closed")]
OF_STATE = [name for name in SCENARIOS if name not in (*FILTERED, *OF_USERS, *OF_NAMES, CLOSED)]
# renameat2 came with Linux 3.15, and every call with a higher number is later still.
NEWER_CALLS = [*range(316, 336), *range(424, 470)]

as_root = pytest.mark.skipif(os.getuid() != 0, reason="only root can change its user")


@pytest.mark.parametrize("case", OF_STATE)
def test_descriptors_and_floating_point(case):
    check(build(SOURCE, "-lm"), case)


@pytest.mark.parametrize("case", FILTERED)
@pytest.mark.parametrize("answer", ["EPERM", "ENOSYS"])
def test_a_filter_of_newer_calls(case, answer):
    check(build(SOURCE, "-lm"), case, getattr(errno, answer), *NEWER_CALLS)


@as_root
@pytest.mark.parametrize("case", OF_USERS)
def test_a_change_of_user(case):
    if "default_system" in case and run("unshare", "--mount", "true").returncode:
        pytest.skip("this needs a /dev/shm of its own")
    uid, install = ordinary_user()
    check(install.build(SOURCE, "-lm"), case, uid, cwd="/")


@as_root
@pytest.mark.parametrize("case", OF_NAMES)
def test_a_file_name_is_never_translated_without_closed_tables(case):
    uid, install = ordinary_user()
    errors = check(install.build(SOURCE, "-lm"), case, uid, cwd="/").stderr
    assert errors.count(f"pagelet: user {uid} cannot read the system's logical names (/") == 1


@pytest.fixture
def private_install(tmp_path, monkeypatch):
    """Has programs load a copy of the package that only root can read."""
    build(SOURCE, "-lm")
    installed = Path(INSTALLED.config("--library")[0]).parent.parent
    copy = tmp_path / "lib" / "python" / "site-packages" / "pagelet"
    shutil.copytree(installed, copy, ignore=shutil.ignore_patterns("porting"))
    shutil.copy(find_spec("_cffi_backend").origin, copy.parent)
    tmp_path.chmod(0o700)
    monkeypatch.setenv("LD_LIBRARY_PATH", str(copy / "lib"))


@as_root
@pytest.mark.usefixtures("private_install")
def test_a_new_user_who_cannot_read_the_install_is_told_so():
    done = run(build(SOURCE, "-lm"), "user_changes_first", ORDINARY_UID)
    assert done.returncode == 127
    assert f"pagelet: user {ORDINARY_UID} may not read /" in done.stderr


@as_root
@pytest.mark.usefixtures("private_install")
def test_so_is_one_who_comes_between_calls():
    errors = check(build(SOURCE, "-lm"), CLOSED, ORDINARY_UID).stderr
    assert f"cannot be loaded: user {ORDINARY_UID} may not read /" in errors
