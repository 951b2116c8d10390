"""Changes the settings file's text in one step, keeping its encoding, mode, owner and links."""

from __future__ import annotations

import codecs
import errno
import fcntl
import os
import tempfile
from collections.abc import Callable
from pathlib import Path

from pagelet import settings
from pagelet.settings import file
from pagelet.settings.errors import SettingError

_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_ELSEWHERE = "set PAGELET_CONFIG to a file that you can write"
_ACCESS_LIST = "system.posix_acl_access"
_IN_PLACE_ONLY = (errno.EACCES, errno.EPERM, errno.EBUSY, errno.EROFS)
"""The folder or the file is another user's, or the file is mounted there by itself."""


def edit(change: Callable[[str], str]) -> None:
    """Replace the text, which has plain line ends and may be empty, by `change(text)`."""
    path = Path(os.path.realpath(settings.config_path()))
    try:
        if not path.parent.exists():
            change("")  # a refusal makes no folder
            path.parent.mkdir(parents=True, exist_ok=True)
        folder = os.open(path.parent, os.O_RDONLY | os.O_DIRECTORY)
        try:
            fcntl.flock(folder, fcntl.LOCK_EX)  # the file itself is replaced, so cannot be locked
            _edit(path, change)
            os.fsync(folder)
        finally:
            os.close(folder)
    except OSError as error:
        raise SettingError(f"cannot change {path}: {error.strerror}; {_ELSEWHERE}") from None


def _edit(path: Path, change: Callable[[str], str]) -> None:
    if not os.path.lexists(path):
        _replace(path, _encoded(change(""), b"", path), None)
        return
    status = path.stat()
    if not path.is_file():
        raise OSError(0, "Not a regular file")
    data = _encoded(change(file.text_of(str(path))), path.read_bytes(), path)
    with path.open("r+b") as old:  # also refuses a file that is read-only
        if status.st_nlink > 1 or not _replace(path, data, status):
            os.posix_fallocate(old.fileno(), 0, max(len(data), 1))
            old.write(data)
            old.truncate()
            os.fsync(old.fileno())


def _encoded(text: str, old: bytes, path: Path) -> bytes:
    mark = next((mark for mark in _MARKS if old.startswith(mark)), b"")
    encoding = _MARKS.get(mark, "utf-8")
    before = old.decode(encoding, "replace")
    line_end = next((end for end in ("\r\n", "\n", "\r") if end in before), "\n")
    try:
        data = mark + text.replace("\n", line_end).encode(
            encoding, "surrogateescape" if encoding == "utf-8" else "strict"
        )
    except UnicodeError:
        raise SettingError(f"{path} is UTF-16, which cannot hold that name") from None
    if len(data) > file.LARGEST:
        raise SettingError(f"{path}: a settings file may hold at most {file.LARGEST} bytes")
    return data


def _replace(path: Path, data: bytes, old: os.stat_result | None) -> bool:
    """Rename a new file into place. False says that the old one can only be written over."""
    try:
        scratch = tempfile.TemporaryDirectory(prefix=f".{path.name}.", dir=path.parent)
        with scratch, Path(scratch.name, path.name).open("xb") as new:
            new.write(data)
            new.flush()
            if old:
                os.fchown(new.fileno(), old.st_uid, old.st_gid)
                os.fchmod(new.fileno(), old.st_mode & 0o7777)
                _copy_access_list(path, new.fileno())
            os.fsync(new.fileno())
            os.replace(new.name, path)
    except OSError as error:
        if old and error.errno in _IN_PLACE_ONLY:
            return False
        raise
    return True


def _copy_access_list(path: Path, new: int) -> None:
    try:
        access_list = os.getxattr(path, _ACCESS_LIST)
    except OSError:  # it has none
        return
    os.setxattr(new, _ACCESS_LIST, access_list)
