"""The environment, and small files that are read whole. The commands use this too: no shim."""

from __future__ import annotations

import posix

_KIND, _REGULAR, _DEVICE = 0o170000, 0o100000, 0o020000


def environment() -> dict[bytes, bytes]:
    return posix.environ


def variables(prefix: bytes) -> dict[str, str]:
    """Return the variables whose names start with a prefix, in either case."""
    return {
        name.decode("utf-8", "surrogateescape"): value.decode("utf-8", "surrogateescape")
        for name, value in posix.environ.items()
        if name.upper().startswith(prefix)
    }


def config_folder() -> str | None:
    """Return the user's XDG config folder, which an empty environment has too."""
    for name, rest in ((b"XDG_CONFIG_HOME", ""), (b"HOME", "/.config")):
        folder = posix.environ.get(name, b"")
        if folder.startswith(b"/"):
            return folder.decode("utf-8", "surrogateescape") + rest
    from pagelet.host import users

    home = users.own_home()
    return None if home is None else home + "/.config"


def absolute(path: str) -> str:
    try:
        return path if path.startswith("/") else f"{posix.getcwd()}/{path}"
    except FileNotFoundError:  # the current folder is deleted, and so holds nothing
        return path


def exists(path: str) -> bool:
    """Look as the effective user, which `access` would not."""
    try:
        posix.stat(path)
    except OSError:
        return False
    return True


def stamp(path: str) -> tuple[int, ...] | None:
    """Return a value that changes when a file does, or None if there is no such file."""
    try:
        status = posix.stat(path)
    except (FileNotFoundError, NotADirectoryError):
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def read(path: str, most: int = 1 << 16) -> bytes:
    """Return a file's first bytes. A pipe, which could block or be read only once, is refused."""
    file = posix.open(path, posix.O_RDONLY | posix.O_NONBLOCK | posix.O_NOCTTY)
    try:
        if posix.fstat(file).st_mode & _KIND not in (_REGULAR, _DEVICE):
            raise OSError(0, "Not a regular file", path)
        data = b""
        while len(data) < most and (more := posix.read(file, most - len(data))):
            data += more
        return data
    finally:
        posix.close(file)
