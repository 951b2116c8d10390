"""A section's changes reach its file however its process ends."""

# ruff: noqa: F811

import os
import resource
import signal
import struct

import pytest

from administration import pagelet, shown
from harness import ordinary_user
from pagelet.abi.constants import rms, ss
from section_writers import BLOCK, ORIGINAL, changed, data, eventually, launch  # noqa: F401

KINDS = ("private", "temporary", "permanent")
each_kind = pytest.mark.parametrize("kind", KINDS)
each_start = pytest.mark.parametrize("first", [1, 2])
as_root = pytest.mark.skipif(os.getuid() != 0, reason="only root can be two users")


@each_kind
@each_start
def test_a_killed_writers_changes_are_written(launch, data, system, kind, first):
    writer = launch(kind, first, 100)
    writer.kill()
    assert writer.finish() == ""
    assert data.read_bytes() == changed(first)
    assert not list(system.glob("sections/copies.*/*/"))


@pytest.mark.parametrize("ending", ["_exit", "abort", "crash", "SIGTERM", "SIGINT", "SIGHUP"])
def test_so_are_they_after_any_other_ending(launch, data, ending):
    writer = launch("private", 2, 100)
    writer("close-all")
    if ending.startswith("SIG"):
        os.killpg(writer.process.pid, signal.Signals[ending])
    else:
        writer(ending)
    writer.finish()
    assert data.read_bytes() == changed(2)


def test_and_while_the_next_image_runs(launch, data):
    writer = launch("private", 2, 100)
    print("exec", file=writer.process.stdin, flush=True)
    eventually(lambda: not writer.watchers())
    assert data.read_bytes() == changed(2) and writer.process.poll() is None


def test_a_fork_goes_on_writing_after_its_parent(launch, data):
    writer = launch("private", 2, 100)
    writer("fork")
    writer.kill()
    eventually(lambda: data.read_bytes() == changed(2))
    writer("fill", 0xF1)
    writer("_exit")
    writer.finish()
    assert data.read_bytes() == changed(2, byte=0xF1)


def test_one_mapper_of_several_may_die(launch, data):
    one, other = launch("temporary", 2, 100), launch("attach")
    other.kill()
    other.finish()
    assert data.read_bytes() == changed(2)
    one("fill", 0xF1)
    one.kill()
    one.finish()
    assert data.read_bytes() == changed(2, byte=0xF1)


def test_the_watcher_is_unseen_and_ends_with_the_copy(launch):
    writer = launch()
    writer("adopt")
    writer("private", 1, 200)
    assert not writer.watchers()  # there is no copy
    writer("private", 2, 100)
    assert len(writer.watchers()) == 1 and writer("wait") == -1
    writer("unmap")
    eventually(lambda: not writer.watchers())
    assert writer("private", 2, 100) == ss.CREATED and len(writer.watchers()) == 1


@pytest.mark.parametrize(("descriptors", "watchers"), [(None, 1), (2048, 2)])
def test_many_sections_share_a_watcher(launch, data, descriptors, watchers):
    if resource.getrlimit(resource.RLIMIT_NOFILE)[1] < 4096:
        pytest.skip("the limit on descriptors is low")
    data.write_bytes(bytes(1001 * BLOCK))
    writer = launch()
    if descriptors:
        writer("limit", resource.RLIMIT_NOFILE, descriptors)
    writer("each", 1000)
    assert len(writer.watchers()) == watchers
    writer.kill()
    writer.finish()
    assert data.read_bytes() == b"\xf0" * 1000 * BLOCK + bytes(BLOCK)


@each_kind
def test_the_next_section_is_never_stale(launch, kind):
    writer, successor = launch(kind, 2, 100), launch()
    successor("open")
    writer.kill()
    assert successor(kind, 2, 100) & 1
    assert successor("peek", 0) == successor("peek", 100 * BLOCK - 1) == 0xF0


def test_the_watcher_keeps_no_sharing_mark(launch, data):
    writer, successor = launch("private", 2, 100), launch()
    (watcher,) = writer.watchers()
    os.kill(watcher, signal.SIGSTOP)
    writer.kill()
    try:
        assert successor("open-alone") == rms.NORMAL
        assert data.read_bytes() == changed(2)
    finally:
        os.kill(watcher, signal.SIGCONT)


def test_a_write_beside_the_section_does_not_hold_its_changes_back(launch, data):
    writer = launch("private", 2, 100)
    with data.open("r+b") as file:
        file.write(b"header")
    data.rename(moved := data.with_name("moved.dat"))
    writer.kill()
    writer.finish()
    assert moved.read_bytes() == b"header" + changed(2)[6:]


@each_kind
@each_start
@pytest.mark.parametrize("use", ["open", "show", "page-file"])
def test_the_next_use_saves_what_a_killed_watcher_could_not(launch, data, kind, first, use):
    launch(kind, first, 100).kill(watcher_too=True)
    assert data.read_bytes() != changed(first)
    if use == "show":
        assert "unwritten changes" in pagelet("show", "sections")
    else:
        launch()(use)
    assert data.read_bytes() == changed(first)


def test_a_dead_temporary_section_is_saved_before_it_is_removed(launch, data):
    user = launch()
    user("page-file"), user("page-file")  # it has had its one look for leftovers
    launch("temporary", 2, 100).kill(watcher_too=True)
    assert user("attach") == ss.NOSUCHSEC
    assert data.read_bytes() == changed(2)


def test_other_sections_of_the_file_are_no_strangers(launch, data):
    one, other = launch("private", 2, 10), launch("private", 20, 10)
    one.kill(watcher_too=True)
    assert other("update") == ss.NORMAL
    other("fill", 0xF1)
    other.kill(watcher_too=True)
    launch()("open")
    assert data.read_bytes() == changed(20, 10, 0xF1, changed(2, 10))


def test_a_writer_killed_as_it_writes_leaves_no_stale_block(launch, data):
    writer = launch("temporary", 2, 100)
    writer("update")
    with open(shown("sections")[0]["path"], "r+b") as section, data.open("r+b") as file:
        os.pwrite(section.fileno(), struct.pack("2q", 0, BLOCK), (2 << 20) - 4096 + 48)
        os.pwrite(file.fileno(), b"\xf1", BLOCK)  # it got this far, and the byte was changed back
    writer("update")
    assert data.read_bytes() == changed(2)


def test_nor_is_another_programs_watcher(launch, data):
    writers = launch("private", 2, 10), launch("private", 20, 10)
    for writer, watcher_too in zip(writers, (True, False), strict=True):
        writer.kill(watcher_too)
        writer.finish()
    launch()("open")
    assert data.read_bytes() == changed(20, 10, content=changed(2, 10))


def test_only_changed_blocks_are_written(launch, data):
    content = bytearray(ORIGINAL * 8)
    data.write_bytes(content)
    writer = launch()
    writer("private", 2, 1500)
    for offset in 0, 1024, 1536, (1 << 18) - 1, 1 << 18, 1500 * BLOCK - 1:
        content[BLOCK + offset] = writer("poke", offset, 0xF0)
    writer.kill()
    writer.finish()
    assert data.read_bytes() == content


def test_show_marks_unwritten_changes(launch):
    writer = launch("temporary", 2, 100)
    assert shown("sections")[0]["unwritten_changes"] is True
    assert "it has unwritten changes" in pagelet("show", "sections")
    writer("update")
    assert shown("sections")[0]["unwritten_changes"] is False


def test_a_watcher_that_cannot_start_is_reported(launch, data):
    uid, install = ordinary_user()
    data.chmod(0o666)
    writer = launch(install=install, uid=uid)
    writer("limit", resource.RLIMIT_NPROC, 0)
    writer("private", 2, 100)
    writer("fill", 0xF0)
    writer.kill()
    assert "cannot start pagelet-watcher" in writer.finish()
    launch(install=install, uid=uid)("open")
    assert data.read_bytes() == changed(2)


@as_root
def test_a_program_may_become_a_user_who_cannot_open_the_file(launch, data):
    uid, install = ordinary_user()
    writer = launch("private", 2, 10, install=install)
    assert writer("become", uid) == 0
    assert writer("private", 20, 10) == ss.CREATED
    writer("fill", 0xF0)
    writer.kill()
    assert writer.finish() == ""
    assert data.read_bytes() == changed(20, 10, content=changed(2, 10))


@as_root
def test_nobody_writes_a_file_on_another_users_note(launch, data, system):
    uid, install = ordinary_user()
    pagelet("share")
    data.chmod(0o666)
    launch("private", 2, 100, install=install, uid=uid).kill(watcher_too=True)
    pagelet("show", "sections")
    assert data.read_bytes() == ORIGINAL
    launch(install=install, uid=uid)("open")
    assert data.read_bytes() == changed(2)
