"""Saving what was left by processes that have ended, in case their watchers have too."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.quoting import cause_of
from pagelet.host.files import disk, keeping
from pagelet.host.files import shared_files as files
from pagelet.system.copies import aside, notes, pages, place, portion
from pagelet.system.copies.rescue import Rescue, has_writers

_WATCHER_SECONDS = 3.0
"""How long a watcher may take before it is thought to be stopped."""

_reported: set[str] = set()


def report(failure: Condition | OSError) -> None:
    cause = failure.reason if isinstance(failure, Condition) else cause_of(failure)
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


def _save(lock: str, saved: list[str]) -> None:
    opened: list[int] = []
    try:
        opened.append(files.open_file(lock + place.NOTE, write=True))
        part, base, inode, path = notes.read(opened[0], lock + place.NOTE)
        if path:
            opened.append(files.open_file(path, write=True))
        copy, status = opened[-1], files.fstat(opened[-1])
        is_there = status.st_size >= base + part.copy_size and (not path or status.st_ino == inode)
        if is_there and pages.has_changes(part, copy, base):
            with Rescue(part, copy, base) as rescue:
                rescue.save(is_vouched=True)
            if not (pages.has_changes(part, copy, base) or pages.is_outdated(copy, base)):
                saved.append(part.path)
    except FileNotFoundError:
        pass  # the note was never finished, or its section was saved as it went
    finally:
        for fd in opened:
            files.close(fd)
    notes.remove(lock)


def _await_watcher(lock: str, seconds: float) -> bool:
    return keeping.wait_until(lambda: not _is_watched(lock), seconds)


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
        if is_wanted:
            seconds *= _await_watcher(lock, seconds)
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


def settle_section(part: portion.Portion, section: int, base: int) -> None:
    """Save a global section's copy, which is about to go. It raises nothing."""
    sweep(place.everybodys(), part.file_key)
    try:
        if pages.has_changes(part, section, base):
            copy = files.reopen_to_write(section)
            try:
                with Rescue(part, copy, base) as rescue:
                    rescue.save(is_vouched=False)
            finally:
                files.close(copy)
    except PermissionError:
        pass  # nor may this user remove it
    except (Condition, OSError) as failure:
        report(failure)


def join_section(
    part: portion.Portion, section: int, base: int, file: int | None, writes: bool
) -> None:
    """Bring a global section's copy and its file into line, unless it has writers already.

    `file` is the file if the caller has it open to write.
    """
    try:
        copy = files.reopen_to_write(section)
    except PermissionError:
        return
    try:
        with Rescue(part, copy, base) as rescue:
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
