"""Who maps a file, as /proc says.

For the commands only: this is too slow to import on the call path.
"""

from __future__ import annotations

import os
import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

FileId = tuple[int, int]
"""Device and inode."""

_FILE = r"([0-9a-f]+):([0-9a-f]+)[ :](\d+)"
_AREA = re.compile(rf"^([0-9a-f]+)-([0-9a-f]+) \S+ \S+ {_FILE}.*\n((?:[A-Z].*\n)*)", re.MULTILINE)
_FLOCK = re.compile(rf"^\d+: FLOCK +\w+ +READ +(\d+) {_FILE}", re.MULTILINE)


@dataclass
class Mapper:
    """A process. `mapped` and `locked` are None if Linux hides its memory from this user."""

    pid: int
    command: str
    mapped: int | None
    locked: bool | None


def mappers(files: Collection[FileId]) -> dict[FileId, list[Mapper]]:
    """Return the processes that map each file, in order of pid."""
    found: dict[FileId, list[Mapper]] = defaultdict(list)
    holders = defaultdict(set)
    for pid, *place in _FLOCK.findall(text_of("/proc/locks") or ""):
        holders[int(pid)].add(_file_id(*place))
    for pid in sorted(int(entry.name) for entry in Path("/proc").glob("[0-9]*")) if files else ():
        maps = of_process(pid, "maps")
        if maps is not None and not any(file in files for file, *_ in areas(maps)):
            continue
        command = (text_of(f"/proc/{pid}/comm") or "").removesuffix("\n")
        if maps is None:
            for file in holders[pid]:
                found[file].append(Mapper(pid, command, None, None))
            continue
        parts = defaultdict(list)
        for file, start, end, details in areas(of_process(pid, "smaps") or maps):
            if file in files:
                parts[file].append((end - start, bool(re.search(r"VmFlags:.* lo\b", details))))
        for file, each in parts.items():
            sizes, locks = zip(*each, strict=True)
            found[file].append(Mapper(pid, command, sum(sizes), all(locks)))
    return found


def text_of(path: str | Path) -> str | None:
    try:
        return os.fsdecode(Path(path).read_bytes())
    except OSError:
        return None


def of_process(pid: int, name: str) -> str | None:
    """Read one of a process's files, through another thread if its first has ended."""
    text = text_of(f"/proc/{pid}/{name}")
    if text != "":
        return text
    try:
        threads = os.listdir(f"/proc/{pid}/task")
    except OSError:
        return ""
    return next(filter(None, (text_of(f"/proc/{pid}/task/{each}/{name}") for each in threads)), "")


def _file_id(major: str, minor: str, inode: str) -> FileId:
    return os.makedev(int(major, 16), int(minor, 16)), int(inode)


def areas(text: str) -> Iterator[tuple[FileId, int, int, str]]:
    """Yield the file, start, end and further lines of each mapping in `maps` or `smaps`."""
    for start, end, major, minor, inode, details in _AREA.findall(text):
        yield _file_id(major, minor, inode), int(start, 16), int(end, 16), details
