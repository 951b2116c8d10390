"""The files of global sections: where they lie, whether they are alive, and their removal.

A section is `sections/UID/GROUP.NAME/VERSION`. Each user writes only below their own UID.
Event flag clusters are kept in the same way, in another area.

- A file gets its name when it is complete, and its creator has a shared flock on it by then.
- Each mapping keeps such a lock, so a temporary section that can be locked exclusively is dead.
- Nobody waits for a section's flock, so it may be tried with or without the area's mutex.
- Names are added and removed only under the area's mutex.
- Whoever finds a section dead keeps the exclusive lock until the name has gone. Another user's
  name cannot be removed, so in a shared system all probing is under the area's mutex too.
"""

from __future__ import annotations

from pagelet.abi.constants import ss
from pagelet.host.files import shared_files as files
from pagelet.host.shim import busy
from pagelet.system import folder
from pagelet.system.folder import StateError
from pagelet.system.sections import record as section_record
from pagelet.system.sections.record import DATA_OFFSET, HEAD_SIZE, SYSTEM

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

    from pagelet.host.files.shared_files import stat_result
    from pagelet.host.memory.file_pages import HiddenMapping
    from pagelet.system.sections.record import Record

AREA: Final = "sections"
_MOST_REMEMBERED: Final = 16384
_read: Final[dict[str, tuple[bytes, Record]]] = {}


def folder_name(name: bytes, group: int) -> str:
    return f"{'system' if group == SYSTEM else group}.{folder.escape(name)}"


def path_of(area: str, owner: int, name: bytes, group: int, version: int) -> str:
    return f"{area}/{owner}/{folder_name(name, group)}/{version:08x}"


def version_at(path: str) -> int:
    text = path.rpartition("/")[2]
    if len(text) != 8 or text.strip("0123456789abcdef"):
        raise section_record.damaged(path, "its name is not a version")
    return int(text, 16)


def file_size(record: Record) -> int:
    return DATA_OFFSET + record.stored


def require_own_tree(tree: str) -> None:
    """Refuse a user's folder that someone else has made."""
    status = files.lstat(tree)
    if status.st_mode & files.KIND != files.FOLDER or not tree.endswith(f"/{status.st_uid}"):
        reason = f"{tree} is not that user's folder: uid {status.st_uid} put it there; remove it"
        raise StateError(ss.NOPRIV, reason)


def record_in(fd: int, path: str) -> Record:
    """Read a file's record, which must be of the section that the path names."""
    head = files.first_bytes(fd, HEAD_SIZE)
    known = _read.get(path)
    if known and known[0] == head:
        return known[1]
    whole = files.pread(fd, HEAD_SIZE + section_record.MOST_DETAILS, 0)
    record = section_record.decode(whole, path)
    if not path.endswith(path_of("", record.uid, record.name, record.group, record.version)):
        raise section_record.damaged(path, "it was made under another name")
    if len(_read) >= _MOST_REMEMBERED:
        _read.clear()
    _read[path] = whole[:HEAD_SIZE], record
    return record


def is_named(fd: int, path: str, record: Record) -> bool:
    """Say whether a file still has its name. Its owner and length must bear out its record."""
    links, uid, gid, size = files.brief_status(fd)
    if uid != record.uid or gid != record.gid:
        raise section_record.damaged(path, "it is not its creator's")
    if record.group != SYSTEM and record.group != record.gid:
        raise section_record.damaged(path, "its creator is of another group")
    if size != file_size(record) and not record.deleted:
        raise section_record.damaged(path, "its length has changed")
    return links != 0


def is_gone(fd: int, path: str, record: Record) -> bool:
    """Say whether a section is deleted or dead, and if so clear away what can be."""
    if record.permanent and not record.deleted:
        return False
    unmapped = files.try_flock(fd, files.EXCLUSIVE)
    if not unmapped and not record.deleted:
        return False
    try:
        remove(fd, path, record, unmapped)
    except busy.Busy:
        if not (record.permanent or record.deleted or folder.is_shared()):
            _keep_dead(fd, path, record)
        raise
    return True


def _keep_dead(fd: int, path: str, record: Record) -> None:
    """Keep the exclusive lock while the removal waits, so that nobody maps the dead section."""
    from pagelet.host.memory.file_pages import HiddenMapping

    holder = HiddenMapping(fd, 0, 1, False)
    busy.soon(_remove_kept, holder, files.fstat(fd).st_ino, path, record)


def _remove_kept(holder: HiddenMapping, inode: int, path: str, record: Record) -> None:
    try:
        fd = files.open_file(path)
        try:
            if files.fstat(fd).st_ino == inode:
                remove(fd, path, record, True)
        finally:
            files.close(fd)
    except (OSError, StateError):
        pass  # another process has removed it, or a later sweep will
    holder.close()


def remove(fd: int, path: str, record: Record, unmapped: bool) -> bool:
    """Take a section's name away. Say whether Linux let the caller do it."""
    with folder.AreaMutex(path.rsplit("/", 4)[1]):
        if not is_named(fd, path, record):
            return True
        if record.kind == section_record.FILE and record.stored and not record.deleted:
            from pagelet.system.copies import leftovers

            leftovers.settle_section(record.details, fd, DATA_OFFSET, lambda: unmapped)
        try:
            files.remove(path, record.uid)
        except PermissionError:
            return _mark_deleted(fd, unmapped)
        files.remove_if_empty(path.rpartition("/")[0])
        return True


def _mark_deleted(fd: int, unmapped: bool) -> bool:
    """Do for another user's section what write access allows: mark it, and free its pages."""
    try:
        writable = files.reopen_to_write(fd)
    except PermissionError:
        return False
    try:
        files.pwrite(writable, b"\1", section_record.DELETED_AT)
        if unmapped:
            files.ftruncate(writable, HEAD_SIZE + section_record.MOST_DETAILS)
    finally:
        files.close(writable)
    return True


def look_at(path: str) -> tuple[Record, stat_result] | None:
    """Describe a section without holding it. PermissionError says that it is closed to us."""
    try:
        fd = files.open_file(path)
    except FileNotFoundError:
        return None
    try:
        record = record_in(fd, path)
        if is_gone(fd, path, record):
            return None
        is_named(fd, path, record)  # for its checks
        return record, files.fstat(fd)
    finally:
        files.close(fd)


def remove_if_dead(path: str) -> None:
    """Remove a section that nobody holds, unless it is permanent and has not been deleted."""
    fd = files.open_file(path)
    try:
        is_gone(fd, path, record_in(fd, path))
    finally:
        files.close(fd)


def remove_if_unheld(path: str) -> None:
    """Do as `remove_if_dead` in a private system, where a section that is held needs no reading."""
    fd = files.open_file(path)
    try:
        if files.try_flock(fd, files.EXCLUSIVE):
            is_gone(fd, path, record_in(fd, path))
    finally:
        files.close(fd)


def remove_if_dying(path: str) -> None:
    """Finish for a process that found a section dead, and now waits for the area's mutex."""
    try:
        fd = files.open_file(path)
    except FileNotFoundError:
        return
    try:
        record = record_in(fd, path)
        if files.try_flock(fd, files.SHARED):
            return
        if record.permanent or folder.is_shared():
            raise StateError(ss.LOCK_TIMEOUT, f"{path} is locked by some other program")
        remove(fd, path, record, unmapped=False)
    finally:
        files.close(fd)


def remove_if_unmapped(path: str, record: Record) -> None:
    """Remove even a permanent section, if it is the one described and nobody holds it."""
    fd = files.open_file(path)
    try:
        same = section_record.encode(record_in(fd, path)) == section_record.encode(record)
        if same and files.try_flock(fd, files.EXCLUSIVE):
            remove(fd, path, record, unmapped=True)
    finally:
        files.close(fd)


def versions_of(area: str, name: bytes, group: int) -> list[str]:
    """Return the files of one name, whoever made them."""
    paths = []
    for user in files.names_in(area):
        if not user.isdigit():
            continue
        own = user == str(files.geteuid())
        place = f"{area}/{user}/{folder_name(name, group)}"
        try:
            require_own_tree(f"{area}/{user}")
            paths += [f"{place}/{version}" for version in files.names_in(place)]
        except (StateError, OSError):
            if own:  # another's folder that is closed or false offers nothing; `survey` reports it
                raise
    return paths


def start(path: str, mode: int) -> int:
    """Open a file that is to be published at a path.

    It starts in its user's folder. While it is mapped, it slows every listing of the folder that
    it started in, and each search lists the area.
    """
    tree = path.rsplit("/", 2)[0]
    files.make_folder(tree, 0o755)
    require_own_tree(tree)
    files.set_access(tree, 0o755)  # whoever made it may have been killed before this step
    return files.new_file(tree, mode)


def publish(fd: int, path: str) -> None:
    """Give a finished file its name."""
    place = path.rpartition("/")[0]
    try:
        files.make_folder(place, 0o755)
        files.set_access(place, 0o755)
        files.publish(fd, path)
    except OSError:
        files.remove_if_empty(place)
        raise
