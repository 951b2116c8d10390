"""Replacing a small shared file in one step. Failures are OSError."""

from __future__ import annotations

import errno
import posix

from pagelet.host.files import shared_files as files

DRAFT = "draft."
"""How the name starts of a file that a process killed in `replace` can leave."""


def replace(path: str, data: bytes, mode: int) -> None:
    if not files.may_grow_to(len(data)):
        raise OSError(errno.EDQUOT, "`ulimit -f` forbids writing it")
    folder = path.rpartition("/")[0]
    draft = f"{folder}/{DRAFT}{posix.urandom(8).hex()}"
    fd = files.new_file(folder, mode)
    try:
        while data:
            data = data[posix.write(fd, data) :]
        files.publish(fd, draft)
    finally:
        files.close(fd)
    try:
        posix.rename(draft, path)
    except OSError:
        posix.unlink(draft)
        raise


def remove(path: str) -> None:
    posix.unlink(path)
