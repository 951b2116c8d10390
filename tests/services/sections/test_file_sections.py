"""File sections with a set-up of their own: disks, other users, quotas and the commands."""

import os
import shutil
import subprocess
from contextlib import contextmanager

import pytest

from administration import pagelet, shown
from harness import INSTALLED, build, cases, check, ordinary_user, output, run

MISHAPS, SHARING = "file_section_mishaps.c", "file_section_sharing.c"
SIZE = 4 * 8192
at_each_start = pytest.mark.parametrize("start", [0, 512])


@pytest.fixture
def disk(tmp_path, monkeypatch):
    """Has the programs work on a file system that writes pages out, as tmpfs does not."""
    if output("stat", "--file-system", "--format=%T", tmp_path).strip() == "tmpfs":
        pytest.skip("the folder for temporary files is not on a disk")
    monkeypatch.setenv("TEST_FOLDER", str(tmp_path))


@contextmanager
def holding(start, mode="644", install=INSTALLED):
    command = [install.build(SHARING), "hold", str(start), mode]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"mapped\n"
        yield process
        assert process.communicate()[0] == b"passed\n"


def every_case(*sources):
    return pytest.mark.parametrize(("source", "case"), [(s, c) for s in sources for c in cases(s)])


@every_case(MISHAPS, "file_section_update.c")
def test_on_a_disk(source, case, disk):
    check(build(source), case)


@every_case(SHARING)
def test_as_an_ordinary_user(source, case):
    uid, install = ordinary_user()
    check(install.build(source), case, uid=uid)


def test_an_aligned_section_has_no_copy_in_memory(disk):
    check(build(MISHAPS), "no_copy")


def test_an_update_leaves_linux_nothing_to_write(disk):
    if "no cachestat" in check(build(MISHAPS), "durable").stdout:
        pytest.skip("only Linux 6.5 and later count a file's unwritten pages")


def test_a_read_only_file():
    uid, install = ordinary_user()
    check(install.build(MISHAPS), "read_only_file", uid=uid)


def test_a_full_disk(tmp_path):
    mount = 'mount -t tmpfs -o size=1m tmpfs "$0" && exec "$@"'
    private = ("unshare", "--map-root-user", "--mount", "sh", "-c", mount, tmp_path)
    if not shutil.which("unshare") or run(*private, "true").returncode:
        pytest.skip("this host allows no private mount namespace")
    printed = output(*private, build(MISHAPS), "full_disk", env={"TEST_FOLDER": tmp_path})
    assert printed == "passed\n"


def test_only_copy_on_reference_pages_are_charged():
    quotas = {"PAGELET_QUOTAS": "PGFLQUOTA=48"}
    check(build("file_section_arguments.c"), "page_file_quota", env=quotas)


@at_each_start
@pytest.mark.parametrize(("mode", "access"), [("666", "rw"), ("644", "r"), ("600", "")])
def test_another_user_has_the_access_that_the_file_gives(start, mode, access, system):
    if os.getuid():
        pytest.skip("only root can be two users")
    uid, install = ordinary_user()
    system.mkdir()
    system.chmod(0o1777)
    with holding(start, mode, install):
        check(install.build(SHARING), "visit", access, uid=uid)
    assert (system.with_name("data.dat").read_bytes()[start] == 0xF0) == ("w" in access)


@at_each_start
def test_show_names_the_file_and_its_mappers(start, system):
    data = system.with_name("data.dat")
    with holding(start, "640") as process:
        (row,) = shown("sections")
        table = pagelet("show", "sections")
    assert data.samefile(row["file"]) and row["file_offset"] == start
    assert (row["kind"], row["size"], row["resident_size"]) == ("file", SIZE, SIZE)
    assert (row["copied_size"], row["protection"]) == (SIZE if start else 0, "rw-r-----")
    assert [user["pid"] for user in row["mappers"]] == [process.pid]
    assert f"note: S is {row['file']} from block {start // 512 + 1}" in table


def test_show_says_that_a_file_has_gone(system):
    check(build(SHARING), "abandon")
    system.with_name("data.dat").unlink()
    assert shown("sections")[0]["resident_size"] is None
    assert "which is no longer there" in pagelet("show", "sections")


def test_the_delete_command_writes_what_a_killed_mapper_left(system):
    check(build(SHARING), "abandon")
    pagelet("delete", "section", "S")
    assert system.with_name("data.dat").read_bytes()[2 * 8192 + 511] == 0xF0
