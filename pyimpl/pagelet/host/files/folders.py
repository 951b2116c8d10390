"""The names in users' folders. Failures are OSError."""

from __future__ import annotations

import errno
import posix
from posix import getcwd, listdir, readlink, symlink, unlink

from pagelet.host import linux
from pagelet.host.files import shared_files as files
from pagelet.host.shim import bridge, busy, direct

__all__ = ["getcwd", "listdir", "readlink", "symlink", "unlink"]


def kind(path: str, follow: bool = True) -> int:
    """Return the file-type bits of a path, or 0 if nothing can be seen there."""
    try:
        return posix.stat(path, follow_symlinks=follow).st_mode & files.KIND
    except (OSError, ValueError):
        return 0


def is_folder(path: str) -> bool:
    return kind(path) == files.FOLDER


def identity(file: str | int) -> tuple[int, int] | None:
    """Return what tells a file from every other, whatever its name. A link stands for its file."""
    try:
        status = posix.stat(file)
    except FileNotFoundError:
        return None
    return status.st_dev, status.st_ino


def real(folder: str) -> str:
    """Return a folder's path without links and `..`, or as it is if it cannot be reached."""
    try:
        fd = posix.open(folder, posix.O_PATH)
    except OSError:
        return folder
    try:
        return readlink(f"/proc/thread-self/fd/{fd}")
    finally:
        posix.close(fd)


def home() -> str | None:
    if folder := bridge.variable("HOME"):
        return folder
    from pagelet.host import users

    return users.own_home()


def scratch() -> str:
    return bridge.variable("TMPDIR") or "/tmp"


def move(old: str, new: str, replace: bool = False) -> None:
    """Rename a file. FileExistsError says that the new name is taken."""
    if not replace:
        texts = _c_string(old), _c_string(new)
        source, target = map(bridge.start_of, texts)
        here = linux.AT_FDCWD
        result = direct.syscall(
            linux.SYS_RENAMEAT2, here, source, here, target, linux.RENAME_NOREPLACE
        )
        if not result:
            return
        if -result != errno.EINVAL and not linux.is_refused(-result):  # NFS lacks the flag
            raise linux.error(result, new)
        if kind(new, follow=False):
            raise linux.error(-errno.EEXIST, new)
    posix.rename(old, new)


def _c_string(path: str) -> bytes:
    return path.encode("utf-8", "surrogateescape") + b"\0"


def give_name(fd: int, path: str, replace: bool = False) -> None:
    """Name a new file, which has no name or a temporary one in the same folder, in one step."""
    if posix.fstat(fd).st_nlink:
        move(readlink(f"/proc/thread-self/fd/{fd}"), path, replace)
    elif not replace:
        files.publish(fd, path)
    else:
        draft = f"{path.rpartition('/')[0]}/.pagelet-{posix.urandom(8).hex()}"
        files.publish(fd, draft)
        move(draft, path, replace)


def discard(fd: int) -> None:
    """Close a new file that got no lasting name, and remove any temporary one."""
    try:
        if posix.fstat(fd).st_nlink:
            unlink(readlink(f"/proc/thread-self/fd/{fd}"))
    except OSError:
        pass
    posix.close(fd)


class Mutex:
    """Keeps other Pagelet processes from renaming files in a folder, for a `with` block.

    It gives False if another process held its flock throughout the wait. A folder that cannot be
    locked at all counts as locked: `move` and `give_name` still replace nothing unasked.
    """

    def __init__(self, folder: str, seconds: float) -> None:
        self._folder = folder
        self._seconds = seconds
        self._fd = -1

    def __enter__(self) -> bool:
        try:
            self._fd = posix.open(self._folder, posix.O_RDONLY | posix.O_DIRECTORY)
            return files.flock_within(self._fd, self._folder, self._seconds)
        except OSError:
            return True
        except busy.Busy:
            posix.close(self._fd)
            raise

    def __exit__(self, *_: object) -> None:
        if self._fd >= 0:
            try:
                files.release_flock(self._fd)
            except OSError:
                pass
            posix.close(self._fd)
