"""Saving what was left by processes that have ended, in case their watchers have too."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.quoting import cause_of
from pagelet.host.files import disk, keeping
from pagelet.host.files import shared_files as files
from pagelet.host.shim import busy
from pagelet.system.copies import aside, notes, pages, place, portion
from pagelet.system.copies.rescue import Rescue, has_writers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_WATCHER_SECONDS = 3.0
"""How long a watcher may take before it is thought to be stopped."""

_reported: set[str] = set()


def report(failure: Condition | OSError) -> None:
    cause = cause_of(failure)
    if cause not in _reported:
        _reported.add(cause)
        keeping.say(f"changes to a section have not been written: {cause}")


def _is_watched(lock: str) -> bool:
    try:
        fd = files.open_file(lock)
    except FileNotFoundError:
        return False
    try:
        return disk.marked(fd, 0) is not None
    finally:
        files.close(fd)


def _open_to_write(path: str) -> int | None:
    try:
        return files.open_file(path, write=True)
    except FileNotFoundError:
        return None


def _save_copy(part: portion.Portion, copy: int, base: int, saved: list[str]) -> None:
    if files.fstat(copy).st_size >= base + part.copy_size and pages.has_changes(part, copy, base):
        with Rescue(part, copy, base) as rescue:
            rescue.save(is_vouched=True)
        if not (pages.has_changes(part, copy, base) or pages.is_outdated(copy, base)):
            saved.append(part.path)


def _save(lock: str, saved: list[str]) -> None:
    """Its note may never have been finished, and its section may have been saved as it went."""
    note, section = _open_to_write(lock + place.NOTE), None
    try:
        if note is not None:
            part, base, inode, path = notes.read(note, lock + place.NOTE)
            section = _open_to_write(path) if path else None
            if not path:
                _save_copy(part, note, base, saved)
            elif section is not None and files.fstat(section).st_ino == inode:
                _save_copy(part, section, base, saved)
    finally:
        for fd in note, section:
            if fd is not None:
                files.close(fd)
    notes.remove(lock)


def _await_watcher(lock: str, process: str, seconds: float) -> bool:
    def is_done() -> bool:
        return not _is_watched(lock)

    return busy.wait_for(is_done, process, seconds, is_done)


def _sweep_process(path: str, is_own: bool, wanted: str | None, saved: list[str]) -> None:
    life = f"{path}/{place.LIFE}"
    has_life = files.is_there(life)  # if not, it may be about to get one
    if keeping.is_held(life):
        return
    seconds = _WATCHER_SECONDS
    for name in files.names_in(path):
        lock, is_wanted = f"{path}/{name}", wanted is not None and name.startswith(wanted)
        if not (name[-1].isdigit() and (is_own or is_wanted)) or keeping.is_held(lock):
            continue
        if is_wanted and not _await_watcher(lock, path, seconds):
            seconds = 0  # the same watcher has the rest
        try:
            if is_own and (is_wanted or not _is_watched(lock)):  # never on another user's word
                _save(lock, saved)
        except (Condition, OSError) as failure:
            report(failure)
    if is_own:
        if has_life:
            files.discard(life)
        files.remove_if_empty(path)


def _entries(where: str) -> list[str]:
    try:
        return files.names_in(where)
    except OSError:
        return []


def sweep(places: list[str], file_key: str | None) -> list[str]:
    """Save the caller's, and wait for the watchers of one file. The key "" waits for them all."""
    own, wanted = place.own(), file_key and f"{file_key}."
    saved: list[str] = []
    for where in places:
        for name in _entries(where):
            try:
                if name[0].isdigit():
                    _sweep_process(f"{where}/{name}", where == own, wanted, saved)
            except OSError:
                continue  # another user's stray file
    if own:
        for name in _entries(own):
            aside.pass_on(f"{own}/{name}")
        place.tidy(own)
    return sorted(set(saved))


def _is_rid_of_unmarked(section: int, base: int, is_alone: Callable[[], bool]) -> bool:
    """Tell whether writers that set no WRITING lock may have had a copy, and have all gone."""
    return pages.may_have_unmarked_writers(section, base) and is_alone()


def settle_section(
    part: portion.Portion, section: int, base: int, is_alone: Callable[[], bool]
) -> None:
    """Save a global section's copy, which is about to go. It raises only `Busy`."""
    sweep(place.everybodys(), part.file_key)
    try:
        if pages.has_changes(part, section, base):
            is_rid = _is_rid_of_unmarked(section, base, is_alone)
            copy = files.reopen_to_write(section)
            try:
                with Rescue(part, copy, base) as rescue:
                    if is_rid:
                        rescue.note_no_mappers()
                    rescue.save(is_vouched=False)
            finally:
                files.close(copy)
    except PermissionError:
        pass  # nor may this user remove it
    except (Condition, OSError) as failure:
        report(failure)


def join_section(
    part: portion.Portion,
    section: int,
    base: int,
    is_alone: Callable[[], bool],
    file: int | None,
    writes: bool,
) -> None:
    """Bring a global section's copy and its file into line, unless it has writers already.

    `file` is the file if the caller has it open to write.
    """
    try:
        copy = files.reopen_to_write(section)
    except PermissionError:
        return
    try:
        is_rid = _is_rid_of_unmarked(section, base, is_alone)
        with Rescue(part, copy, base) as rescue:
            if is_rid:
                rescue.note_no_mappers()
            if has_writers(copy):
                pass
            elif file is None:
                rescue.save(is_vouched=False, renew=True)
            else:
                rescue.save_to(file, renew=True)
            if writes:
                disk.mark(section, pages.WRITING)
    finally:
        files.close(copy)
