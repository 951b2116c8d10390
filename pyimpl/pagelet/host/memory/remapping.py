"""Ending the `flock` that a mapping keeps alive, without taking its pages away."""

from __future__ import annotations

import posix

from pagelet.host.files import shared_files
from pagelet.host.memory import mapping, maps


def map_afresh(paths: set[str]) -> None:
    """Map each shared mapping of some files again, in place, from a new opening of the file."""
    shared: dict[tuple[int, int], list[maps.Area]] = {}
    try:
        for area in maps.within(0, 1 << 64):
            if area.shared:
                shared.setdefault(area.file_id, []).append(area)
    except OSError:
        return
    for path in paths:
        try:
            status = shared_files.lstat(path)
            for area in shared.get((status.st_dev, status.st_ino), ()):
                _map_again(area, path)
        except OSError:
            pass  # the lock then ends with the process


def _map_again(area: maps.Area, path: str) -> None:
    file = shared_files.open_file(path, bool(area.access & mapping.WRITE))
    try:
        if posix.fstat(file).st_ino == area.file_id[1]:
            mapping.map_file(area.start, area.end, area.access, file, area.offset, True, True)
    finally:
        posix.close(file)
