"""Notes, which tell a watcher or a later program what a writer of a copy has left.

Each writable mapping has a note and a *lock*, an empty file that is locked until the mapping has
gone from the process and from all that it forked. A private copy lies in its note. Both files are
in a folder of the process's, whose file `life` is locked until the image ends. Where the system
folder cannot be used they have no names, and only the watcher knows of them.
"""

from __future__ import annotations

from _struct import Struct
from binascii import crc32

from pagelet.abi.condition import SHORTAGES, Condition
from pagelet.abi.constants import ss
from pagelet.abi.quoting import cause_of
from pagelet.host.files import disk, keeping
from pagelet.host.files import shared_files as files
from pagelet.host.memory import file_pages
from pagelet.host.memory.mapping import HOST_PAGE
from pagelet.host.processes import watching
from pagelet.system import folder
from pagelet.system.copies import pages, place, portion

BASE = 4 * HOST_PAGE
"""Where a private copy starts in its note."""

_MAGIC = b"PAGELET note"
_FIELDS = Struct("<QQHHI")
"""The copy's base and inode, the lengths of the details and the path that follow, and a sum."""
_RACES = 4


def read(fd: int, name: str) -> tuple[portion.Portion, int, int, str]:
    """Return a note's blocks, and the copy's base, inode and path, which is empty if private."""
    data = files.pread(fd, BASE - HOST_PAGE, 0).ljust(BASE, b"\0")
    pages.require_known(data, _MAGIC, name)
    base, inode, details_size, path_size, checksum = _FIELDS.unpack_from(data, pages.HEADING.size)
    rest = data[pages.HEADING.size + _FIELDS.size :]
    if checksum != crc32(rest[: details_size + path_size], base + inode & 0xFFFFFFFF):
        raise folder.StateError(ss.BADFILEHDR, f"{name} is damaged")
    path = rest[details_size : details_size + path_size].decode("utf-8", "surrogateescape")
    return portion.decode(rest[:details_size]), base, inode, path


def remove(lock: str) -> None:
    files.discard(lock + place.NOTE)
    files.discard(lock)


class _Folder:
    """A process's folder of notes. It is given up with the last of them."""

    def __init__(self) -> None:
        self.process = disk.getpid()
        self.notes = 0
        for races_left in reversed(range(_RACES)):  # an empty folder may be removed at any time
            try:
                self.path = f"{place.make_own()}/{self.process}-{keeping.random_number():08x}"
                files.make_folder(self.path, 0o755)
                self._life = _new_lock(self.path, place.LIFE, past_forks=False)
                return
            except FileNotFoundError:
                if not races_left:
                    raise

    def release(self) -> None:
        self.notes -= 1
        if not self.notes and self.process == disk.getpid():
            self._life.close()
            files.discard(f"{self.path}/{place.LIFE}")
            files.remove_if_empty(self.path)
            place.tidy(self.path.rpartition("/")[0])


def _new_lock(where: str, name: str, past_forks: bool) -> file_pages.HiddenMapping:
    fd = files.new_file(where, 0o644)
    try:
        files.try_flock(fd, files.EXCLUSIVE)
        files.publish(fd, f"{where}/{name}")
        return watching.hold(fd, past_forks)
    finally:
        files.close(fd)


class _Own:
    """What a process's notes share. A fork, another user and another system each start afresh."""

    identity: tuple[int, int, int, str] | None = None
    folder: _Folder | None = None
    watcher: watching.Watcher | None = None
    count = 0
    warned = False


def _check_identity() -> None:
    identity = disk.getpid(), files.geteuid(), files.getegid(), folder.path()
    if _Own.identity != identity:
        if _Own.watcher:
            _Own.watcher.release()
        _Own.identity, _Own.folder, _Own.watcher = identity, None, None


class Note:
    """A new note, with `room` for a private copy in `fd`. Fill that, and then call `post`."""

    def __init__(self, part: portion.Portion, room: int, named: bool) -> None:
        _check_identity()
        _Own.count += 1
        self._number = _Own.count
        self._part = part
        self._lock = ""
        self._holder: file_pages.HiddenMapping | None = None
        self._watcher: watching.Watcher | None = None
        self._folder: _Folder | None = None
        self.fd = -1
        try:
            if named and files.may_grow_to(BASE + room):
                self._make_named(BASE + room if room else HOST_PAGE)
        except (Condition, OSError):
            self.close_file()
            self.release(True)
        if self.fd < 0:
            self.fd = file_pages.memory_file(BASE + room)

    def _make_named(self, size: int) -> None:
        if not (_Own.folder and _Own.folder.notes and files.is_there(_Own.folder.path)):
            _Own.folder = _Folder()
        own = self._folder = _Own.folder
        own.notes += 1
        self.fd = files.new_file(own.path, 0o600)
        files.allocate(self.fd, 0, size)
        name = f"{self._part.file_key}.{self._number}"
        self._lock = f"{own.path}/{name}"
        self._holder = _new_lock(own.path, name, past_forks=True)

    def post(self, file: int, copy: int, base: int, path: str) -> None:
        """Name the note, and have the copy watched. `path` is that of a global section."""
        part = self._part
        details, where = part.encode(), path.encode("utf-8", "surrogateescape")
        inode = files.fstat(copy).st_ino
        checksum = crc32(details + where, base + inode & 0xFFFFFFFF)
        fields = _FIELDS.pack(base, inode, len(details), len(where), checksum)
        heading = pages.HEADING.pack(_MAGIC, place.FORMAT)
        file_pages.write_all(self.fd, heading + fields + details + where, 0)
        if self._lock:
            files.publish(self.fd, self._lock + place.NOTE)
        lock = files.open_file(self._lock) if self._lock else file_pages.memory_file(1)
        try:
            self._holder = self._holder or watching.hold(lock, past_forks=True)
            layout = base, base + part.copy_room, part.copied, part.offset + part.direct, bool(path)
            self._watch(layout, [lock, self.fd, copy, file])
        except OSError as error:
            if error.errno in SHORTAGES:
                raise
            self._warn(error)
        finally:
            files.close(lock)

    def _watch(self, layout: tuple[int, ...], descriptors: list[int]) -> None:
        for is_last_try in (not _Own.watcher, True):
            watcher = _Own.watcher = _Own.watcher or watching.Watcher(folder.path())
            try:
                watcher.add(self._number, layout, self._lock, descriptors)
                self._watcher = watcher
                return
            except OSError:
                _Own.watcher = None
                watcher.release()
                if is_last_try:
                    raise

    def _warn(self, error: OSError) -> None:
        fate = "wait for the next use of the system" if self._lock else "are lost"
        if not (_Own.warned and self._lock):
            _Own.warned = True
            keeping.say(
                f"cannot start pagelet-watcher ({cause_of(error)}). If this program is "
                f"killed, its unwritten changes to {self._part.path} {fate}"
            )

    def close_file(self) -> None:
        fd, self.fd = self.fd, -1
        if fd >= 0:
            files.close(fd)

    def release(self, is_saved: bool) -> None:
        """Let go of the lock. The note goes too, unless it has changes or a fork still maps it."""
        holder, lock, own = self._holder, self._lock, self._folder
        self._holder, self._lock, self._folder = None, "", None
        if holder:
            holder.close()
        try:
            if lock and is_saved and not keeping.is_held(lock):
                remove(lock)
        except OSError:
            pass  # the next use of the system finds nothing to save, and removes it
        if own:
            own.release()

    def unwatch(self) -> None:
        watcher, self._watcher = self._watcher, None
        if watcher:
            watcher.drop(self._number)
