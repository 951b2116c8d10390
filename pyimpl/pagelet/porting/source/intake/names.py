"""Find the file that a name means: in any letter case, with a version, or in VMS syntax."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from functools import cache

from pagelet.porting.source.problems import BuildError

_SPECIFICATION = re.compile(r"(?:([\w$-]+):+)?(?:[\[<]([^\]>]*)[\]>])?(.*)", re.DOTALL)


class Ambiguous(BuildError):
    """Several files fit a name, and none exactly."""


def split_version(name: str) -> tuple[str, int]:
    """Return a name without its `;version`, and the version. 0 means the latest."""
    plain, mark, version = name.rpartition(";")
    if mark and (not version or version.isdecimal()):
        return plain, int(version or 0)
    return name, 0


def exact(folder: str, name: str) -> str | None:
    """Return the file that a Linux compiler would find."""
    path = os.path.join(folder, name)
    return path if os.path.exists(path) and not os.path.isdir(path) else None


def loose(folder: str, name: str, includer: str = "") -> str | None:
    """Return the file that VMS would find, unless it is the includer. Raise Ambiguous."""
    for parts in _readings(name):
        found = list(_walk("/" if name.startswith("/") else folder, parts))
        found = [path for path in found if os.path.normpath(path) != os.path.normpath(includer)]
        if len({os.path.realpath(path) for path in found}) > 1:
            raise Ambiguous(f"{name} could be {' or '.join(found)}; remove or rename one")
        if found:
            return found[0]
    return None


def with_type(name: str) -> str:
    """Return a header's name with the `.h` that VMS assumes."""
    plain, version = split_version(name)
    if "." in re.split(r"[/\]>:]", plain)[-1]:
        return name
    return f"{plain}.h;{version}" if version else f"{plain}.h"


def forget_folders() -> None:
    """Forget what folders hold, as is needed after a change of the current one."""
    _listing.cache_clear()


def _readings(name: str) -> Iterator[list[str]]:
    """Yield the paths that a name may stand for, the likeliest first."""
    match = _SPECIFICATION.fullmatch(name)
    assert match
    device, directory, file = match.groups()
    folders: list[str] = []
    for part in filter(None, (directory or "").split(".")):
        folders += [part] if part.strip("-") else [".."] * len(part)
    parts = [*folders, *filter(None, file.split("/"))]
    if parts and device:
        yield [device, *parts]  # as in X11:Xlib.h
    if parts:
        yield parts
    if directory and not directory.startswith((".", "-")):  # from the root of another disk
        yield from (parts[start:] for start in range(1, len(parts)))


def _walk(folder: str, parts: list[str]) -> Iterator[str]:
    if len(parts) == 1:
        yield from _files(folder, parts[0])
        return
    first = parts[0]
    if os.path.isdir(os.path.join(folder, first)) and (
        found := list(_walk(os.path.join(folder, first), parts[1:]))
    ):
        yield from found
        return
    for entry in _listing(folder).get(first.lower(), ()):
        yield from _walk(os.path.join(folder, entry), parts[1:])


def _files(folder: str, name: str) -> list[str]:
    """Return the files that fit best: by version, then by letter case."""
    plain, wanted = split_version(name)
    ranks = {}
    for entry in _listing(folder).get(plain.lower(), ()):
        spelling, version = split_version(entry)
        if (not wanted or version in (0, wanted)) and (path := exact(folder, entry)):
            ranks[path] = (version == wanted, version, spelling == plain)
    return [path for path, rank in ranks.items() if rank == max(ranks.values())]


@cache
def _listing(folder: str) -> dict[str, list[str]]:
    entries: dict[str, list[str]] = {}
    try:
        names = sorted(os.listdir(folder or "."))
    except OSError:
        return entries
    for entry in names:
        entries.setdefault(split_version(entry)[0].lower(), []).append(entry)
    return entries
