"""Drives section_writer.c, and finds its watchers."""

import os
import select
import signal
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import pytest

from harness import INSTALLED

BLOCK, BLOCKS = 512, 200
ORIGINAL = bytes(1 + index % 239 for index in range(BLOCKS * BLOCK))


def changed(first, count=100, byte=0xF0, content=ORIGINAL):
    """Return a file's content after some blocks, counted from 1, have been filled."""
    start, end = (first - 1) * BLOCK, (first - 1 + count) * BLOCK
    return content[:start] + bytes([byte]) * (end - start) + content[end:]


def eventually(is_so):
    """Wait for another process. The limit only keeps a failure from hanging."""
    for _ in range(3000):
        if is_so():
            return
        time.sleep(0.01)
    raise AssertionError("it never came to be so")


class Writer:
    """A process that does as `writer("fill", 240)` says, and answers with a number."""

    def __init__(self, install=INSTALLED, uid=None):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        user = dict(user=uid, group=uid, extra_groups=[]) if uid and uid != os.getuid() else {}
        command = [install.build("section_writer.c"), "obey"]
        self.process = subprocess.Popen(command, text=True, process_group=0, **pipes, **user)

    def __call__(self, *words):
        print(*words, file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline()
        return int(answer) if answer else None

    def watchers(self):
        """Return the ids of the watchers that this process started."""
        wanted = [str(self.process.pid).encode(), os.environb[b"PAGELET_SYSTEM"]]
        found = []
        for path in Path("/proc").glob("[0-9]*/cmdline"):
            with suppress(OSError):
                words = path.read_bytes().split(b"\0")
                if words[0].endswith(b"/pagelet-watcher") and words[1::2] == wanted:
                    found.append(int(path.parent.name))
        return found

    def kill_watcher(self):
        (pid,) = self.watchers()
        handle = os.pidfd_open(pid)
        signal.pidfd_send_signal(handle, signal.SIGKILL)
        select.select([handle], [], [])
        os.close(handle)

    def kill(self, watcher_too=False):
        if watcher_too:
            self.kill_watcher()
        self.process.kill()
        self.process.wait()

    def finish(self):
        """Let it exit, and wait for its watchers. Return what it wrote to standard error."""
        errors = "" if self.process.stderr.closed else self.process.communicate()[1]
        eventually(lambda: not self.watchers())
        return errors


@pytest.fixture
def data(system):
    path = system.with_name("data.dat")
    path.write_bytes(ORIGINAL)
    return path


@pytest.fixture
def launch(data):
    """Starts writers. Given the words of an order to map, it has the section filled too."""
    writers = []

    def launch(*order, **options):
        writers.append(writer := Writer(**options))
        if order:
            assert writer(*order) & 1
            writer("fill", 0xF0)
        return writer

    yield launch
    for writer in writers:
        writer.process.kill()
        writer.finish()
