"""A file that has changed underneath a copy is never written over. The changes are kept aside."""

# ruff: noqa: F811

import os
import shutil

import pytest

from administration import pagelet, shown
from harness import INSTALLED, run
from pagelet.abi.constants import ss
from section_writers import BLOCK, ORIGINAL, changed, data, launch  # noqa: F401

OLDER = bytes(reversed(ORIGINAL))


def _rewrite(backup, data):
    with data.open("r+b") as file:
        file.write(backup.read_bytes())


WAYS = {
    "copied": (OLDER, shutil.copyfile),
    "the same bytes": (ORIGINAL, shutil.copyfile),
    "the same bytes and times": (ORIGINAL, shutil.copy2),
    "rewritten in place": (OLDER, _rewrite),
    "renamed over": (OLDER, os.rename),
    "emptied": (b"", shutil.copyfile),
}


@pytest.fixture(params=WAYS)
def restore(request, data):
    """Puts a backup in the file's place, and returns its bytes."""
    content, put = WAYS[request.param]
    backup = data.with_name("backup")
    backup.write_bytes(content)
    shutil.copystat(data, backup)

    def restore():
        put(backup, data)
        return content

    return restore


def kept(data, blocks=100):
    (path,) = data.parent.glob("data.dat.unwritten-*")
    assert path.read_bytes() == b"\xf0" * blocks * BLOCK
    return str(path)


@pytest.mark.parametrize("use", ["delete", "attach"])
def test_after_the_writer_and_its_watcher_have_died(launch, data, restore, use):
    launch("permanent", 2, 100).kill(watcher_too=True)
    content, user = restore(), launch()
    if user(use) & 1 and use == "attach":
        assert user("peek", 0) == content[BLOCK]
    errors = user.finish()
    assert data.read_bytes() == content
    assert kept(data) in errors and "from block 2," in errors


def test_of_a_section_that_is_partly_direct(launch, data, restore):
    launch("private", 1, 100).kill(watcher_too=True)
    content = restore()
    listing = run(INSTALLED.python.with_name("pagelet"), "show", "sections").stdout
    assert data.read_bytes() == content
    assert kept(data, 4) in listing and "from block 97," in listing


def test_before_the_writer_is_killed(launch, data, restore):
    writer = launch("private", 2, 100)
    content = restore()
    writer.kill()
    writer.finish()
    assert data.read_bytes() == content
    for is_first in True, False:
        user = launch()
        user("open")
        assert (kept(data) in user.finish()) == is_first


@pytest.mark.parametrize("kind", ["private", "temporary"])
def test_while_the_writer_runs(launch, data, restore, kind):
    writer, inode = launch(kind, 2, 100), data.stat().st_ino
    writer("fill", 0xF1)
    content = restore()
    refusal = ss.ACCONFLICT if content else ss.ENDOFFILE
    assert writer("update") == (refusal if data.stat().st_ino == inode else ss.NORMAL)
    writer("fill", 0xF0)
    errors = writer.finish()
    assert data.read_bytes() == content
    assert errors.count(kept(data)) == 1


def test_an_outdated_section_takes_no_mapper_until_all_have_left(launch, data):
    writer, other = launch("permanent", 2, 100), launch()
    data.write_bytes(OLDER)
    assert writer("update") == other("attach") == ss.ACCONFLICT
    writer("unmap")
    assert other("attach") == ss.NORMAL and other("peek", 0) == OLDER[BLOCK]
    other("fill", 0xF1)
    assert other("update") == ss.NORMAL
    assert data.read_bytes() == changed(2, byte=0xF1, content=OLDER)
    assert shown("sections")[0]["kept_aside"] == [kept(data)]
    os.unlink(kept(data))
    assert "kept" not in pagelet("show", "sections")


def test_an_idle_permanent_section_follows_its_file(launch, data):
    assert launch("permanent", 2, 100).finish() == ""
    data.write_bytes(OLDER)
    user = launch()
    assert user("attach") == ss.NORMAL and user("peek", 0) == OLDER[BLOCK]
    assert user.finish() == ""


def test_blocks_that_the_file_has_lost_are_kept(launch, data):
    writer = launch("private", 2, 100)
    os.truncate(data, 50 * BLOCK)
    errors = writer.finish()
    assert kept(data) in errors
    assert data.stat().st_size == 50 * BLOCK


def test_a_closed_standard_error_spoils_no_file(launch, data):
    launch("permanent", 2, 100).kill(watcher_too=True)
    data.write_bytes(OLDER)
    user = launch()
    user("close-errors")
    assert user("attach") == ss.NORMAL and user("peek", 0) == OLDER[BLOCK]
    assert data.read_bytes() == OLDER and kept(data)


@pytest.mark.parametrize("watcher_too", [False, True])
def test_a_file_from_the_future_is_not_set_back_by_a_write(launch, data, watcher_too):
    os.utime(data, (2**32, 2**32))
    writer = launch("private", 1, 100)
    writer.kill(watcher_too)
    launch()("open")
    assert data.read_bytes() == changed(1)


def test_a_new_mode_is_no_change(launch, data):
    launch("private", 2, 100).kill(watcher_too=True)
    data.chmod(0o640)
    launch()("open")
    assert data.read_bytes() == changed(2)


def test_a_section_of_the_first_release_is_saved(launch, data, system):
    launch("permanent", 2, 100).kill(watcher_too=True)
    shutil.rmtree(system / "sections" / f"copies.{os.getuid()}")
    with open(shown("sections")[0]["path"], "r+b") as section:
        section.seek((2 << 20) - 4096)
        section.write(bytes(4096))  # it kept no state
    assert shown("sections")[0]["unwritten_changes"] is True
    assert launch()("attach") == ss.NORMAL
    assert data.read_bytes() == changed(2)
