"""Which files to check, and with what options: from paths, and from compile_commands.json."""

from __future__ import annotations

import json
import os
import shlex
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from pagelet.porting.source.command_line import CXX, C, language_of
from pagelet.porting.source.intake import names
from pagelet.porting.source.problems import BuildError

DATABASE = "compile_commands.json"


class Job(NamedTuple):
    """One source, as a compiler would be given it."""

    path: str
    options: tuple[str, ...] = ()
    folder: str = ""
    """Where the compiler runs. Empty for the current folder."""
    cxx: bool = False
    """Whether a C++ compiler is given it, whatever its name."""

    @property
    def real_path(self) -> str:
        return os.path.realpath(os.path.join(self.folder, self.path))


def collect(paths: list[str], database: str | None) -> list[Job]:
    """Return the jobs that the paths stand for. Without paths, those of the database."""
    if database and os.path.isdir(database):
        database = os.path.join(database, DATABASE)
    listed = _entries(database) if database else []
    jobs = [] if paths else listed
    for path in paths:
        known = listed
        if os.path.isdir(path):
            files = list(_tree(path))
            if not database and os.path.isfile(own := os.path.join(path, DATABASE)):
                known = _entries(own)
        elif path.endswith(".json"):
            jobs += _entries(path)
            continue
        else:
            files = [_file(path)]
        by_file: dict[str, list[Job]] = {}
        for job in known:
            by_file.setdefault(job.real_path, []).append(job)
        for file in files:
            jobs += by_file.get(os.path.realpath(file), [Job(file)])
    if not jobs:
        raise BuildError(f"there is no C or C++ source in {', '.join(paths) or database}")
    return list({(job.real_path, job.options): job for job in jobs}.values())


def _file(path: str) -> str:
    found = path if os.path.exists(path) else names.loose("", path)
    if not found:
        raise BuildError(f"{path}: no such file or folder")
    if language_of(found).removesuffix("-header") not in (C, CXX):
        raise BuildError(f"{path} is not named as a C or C++ source or header is")
    return found


def _tree(top: str) -> Iterator[str]:
    """Yield the latest version of each source, outside hidden folders and CMake's own."""
    seen = set()
    for folder, folders, files in os.walk(top, onerror=_refuse, followlinks=True):
        seen.add(os.path.realpath(folder))
        folders[:] = sorted(
            name
            for name in folders
            if not name.startswith(".")
            and name not in ("CMakeFiles", "meson-private")
            and os.path.realpath(os.path.join(folder, name)) not in seen
        )
        latest = {}
        for name in sorted(files, key=lambda name: names.split_version(name)[1] or float("inf")):
            if not name.startswith(".") and language_of(name) in (C, CXX):
                latest[names.split_version(name)[0]] = name
        paths = (os.path.join(folder, name) for name in sorted(latest.values()))
        # A pipe would never end. A broken link stays, to be reported.
        yield from (path for path in paths if os.path.isfile(path) or not os.path.exists(path))


def _refuse(error: OSError) -> None:
    raise error


def _entries(database: str) -> list[Job]:
    try:
        entries = json.loads(Path(database).read_bytes().decode("utf-8-sig", "surrogateescape"))
    except ValueError as error:
        raise BuildError(f"{database} is not JSON: {error}") from None
    if not isinstance(entries, list):
        raise BuildError(f"{database} is not a list of compile commands")
    jobs = []
    for number, entry in enumerate(entries, 1):
        try:
            compiler, *words = entry.get("arguments") or shlex.split(entry["command"] or "")
            folder = os.path.join(os.path.dirname(os.path.abspath(database)), entry["directory"])
            job = Job(entry["file"], tuple(map(os.fspath, words)), folder, "++" in compiler)
            if language_of(job.path) in (C, CXX):
                jobs.append(job)
        except (AttributeError, KeyError, TypeError, ValueError):
            raise BuildError(
                f"entry {number} of {database} needs a directory, a file,"
                " and arguments or a well-quoted command"
            ) from None
    return jobs
