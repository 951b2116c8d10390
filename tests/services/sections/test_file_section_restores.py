"""A file that has changed underneath a copy is never written over. The changes are kept aside."""

# ruff: noqa: F811

import fcntl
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


def overwritten(data, content):
    (path,) = data.parent.glob("data.dat.overwritten-*")
    assert path.read_bytes() == content
    return str(path)


def beside(data):
    return list(data.parent.glob("data.dat.*"))


def test_a_backup_that_direct_writes_could_explain_is_not_lost(launch, data):
    launch("private", 1, 100).kill(watcher_too=True)
    data.write_bytes(backup := changed(1, 8, 0x11))
    user = launch()
    user("open")
    assert data.read_bytes() == changed(97, 4, content=backup)
    path = overwritten(data, backup[96 * BLOCK : 100 * BLOCK])
    assert path in user.finish() and path in pagelet("show", "sections")


@pytest.mark.parametrize("kind", ["private", "permanent"])
def test_nor_is_one_that_differs_where_the_program_changed_nothing(launch, data, kind):
    writer = launch()
    writer(kind, 2, 100)
    with data.open("r+b") as file:
        file.write(backup := changed(90, 1, 0x11))
    for byte in 0xF0, 0xF1:
        writer("poke", 0, byte)
        assert writer("update-page") == ss.NORMAL
    errors = writer.finish()
    assert data.read_bytes() == backup[:BLOCK] + b"\xf1" + backup[BLOCK + 1 :]
    assert errors.count(overwritten(data, backup[BLOCK : 101 * BLOCK])) == 1


@pytest.mark.parametrize("is_killed", [False, True])
def test_nor_one_that_is_written_in_place_with_the_same_time(launch, data, is_killed):
    status, writer = data.stat(), launch("private", 2, 100)
    with data.open("r+b") as file:
        file.write(ORIGINAL)
    os.utime(data, ns=(status.st_atime_ns, status.st_mtime_ns))
    if is_killed:
        writer.kill()
    writer.finish()
    assert data.read_bytes() == changed(2)
    assert overwritten(data, ORIGINAL[BLOCK : 101 * BLOCK]) in pagelet("show", "sections")


@pytest.mark.parametrize("first", [1, 2])
@pytest.mark.parametrize("is_killed", [False, True])
def test_writes_to_other_blocks_raise_no_doubt(launch, data, first, is_killed):
    writer = launch("private", first, 100)
    for byte in 0xF1, 0xF2:
        assert writer("update") == ss.NORMAL
        with data.open("r+b") as file:
            os.pwrite(file.fileno(), bytes([byte]) * BLOCK, 101 * BLOCK)
        writer("fill", byte)
    if is_killed:
        writer.kill()
    assert writer.finish() == "" and not beside(data)
    assert data.read_bytes() == changed(first, 100, 0xF2, changed(102, 1, 0xF2))


COPY = 2 << 20


@pytest.fixture
def first_release(launch):
    """The file of a permanent section from block 2, as a release without the watcher left it."""
    writer = launch()
    writer("permanent", 2, 100)
    writer.finish()
    with open(shown("sections")[0]["path"], "r+b", buffering=0) as section:
        os.pwrite(section.fileno(), bytes(4096) + b"\xf0" * 100 * BLOCK, COPY - 4096)
        yield section.fileno()


@pytest.mark.parametrize("use", ["delete", "attach"])
def test_a_section_of_the_first_release_is_saved(launch, data, first_release, use):
    assert shown("sections")[0]["unwritten_changes"] is True
    user = launch()
    assert user(use) == ss.NORMAL and user.finish() == ""
    assert data.read_bytes() == changed(2)


@pytest.mark.parametrize("use", ["delete", "attach"])
def test_but_not_over_a_backup(launch, data, first_release, restore, use):
    user = launch()
    user("page-file")  # so that the clock has moved on
    content = restore()
    user(use)
    errors = user.finish()
    assert data.read_bytes() == content and kept(data) in errors


def test_a_running_writer_of_the_first_release_keeps_its_changes(launch, data, first_release):
    fcntl.flock(first_release, fcntl.LOCK_SH)  # as its mapping would
    for byte in 0xF1, 0xF2:
        os.pwrite(first_release, bytes([byte]) * 100 * BLOCK, COPY)
        user = launch()
        user("page-file")
        os.utime(data)  # as its $UPDSEC would
        assert user("attach") == ss.NORMAL and user("peek", 0) == byte
        user.finish()
        assert data.read_bytes() == changed(2, byte=byte)
    assert not list(data.parent.glob("*.unwritten-*"))
