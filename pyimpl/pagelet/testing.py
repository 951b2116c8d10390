"""A private system for one test, and the C programs that run on it."""

from __future__ import annotations

import os
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from pagelet.api.calls import under_mutex

File = str | os.PathLike[str]
_DRIVER = "import sys; from pagelet.cli.compilers import {0}; sys.exit({0}())"
_CXX_SUFFIXES = (".cc", ".cpp", ".cxx", ".c++")


class ProgramError(AssertionError):
    """A program did not build, or did not succeed. The message has what it printed."""


class System:
    """What the `vms` fixture gives. Relative source names start at the test's own folder."""

    def __init__(self, folder: Path, work: Path, sources: Path) -> None:
        self.folder = folder / "system"
        """PAGELET_SYSTEM."""
        self.config = folder / "config.toml"
        """PAGELET_CONFIG. It is absent until the test writes it."""
        self.work = work
        """The programs' current folder."""
        self._sources = sources
        self._built: list[Path] = []
        self._started: list[subprocess.Popen[str]] = []

    def build(self, *sources: File, options: Sequence[str] = ()) -> Path:
        """Compile and link with pagelet-cc, or pagelet-c++, and return the program."""
        paths = [self._sources / source for source in sources]
        if not paths:
            raise ValueError("there is no source to build")
        program = self.work / "programs" / str(len(self._built)) / paths[0].stem
        program.parent.mkdir(parents=True, exist_ok=True)
        driver = "cxx" if any(path.suffix.lower() in _CXX_SUFFIXES for path in paths) else "cc"
        words = [*map(str, paths), *options, "-o", str(program)]
        done = subprocess.run(
            [sys.executable, "-P", "-c", _DRIVER.format(driver), *words],
            cwd=self._sources,
            capture_output=True,
            errors="backslashreplace",
        )
        if done.returncode:
            raise ProgramError(f"{paths[0].name} did not build:\n{done.stderr}")
        sys.stderr.write(done.stderr)
        self._built.append(program)
        return program

    def start(
        self, program: File, *arguments: object, env: Mapping[str, object] | None = None
    ) -> subprocess.Popen[str]:
        """Start a program, or a source file, with three pipes. It is killed when the test ends."""
        path = self._sources / program
        if not _is_executable(path):
            path = self.build(path)
        process = subprocess.Popen(
            [path, *map(str, arguments)],
            cwd=self.work,
            env=os.environ | {name: str(value) for name, value in (env or {}).items()},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            errors="backslashreplace",
        )
        self._started.append(process)
        return process

    def run(
        self,
        program: File,
        *arguments: object,
        env: Mapping[str, object] | None = None,
        input: str = "",
        check: bool = True,
        timeout: float | None = 60,
    ) -> subprocess.CompletedProcess[str]:
        """Run a program, or a source file, to its end. Unless `check` is off, it must succeed."""
        process = self.start(program, *arguments, env=env)
        name = Path(program).name
        try:
            out, errors = process.communicate(input, timeout)
        except subprocess.TimeoutExpired as late:
            process.kill()
            printed = b"".join(filter(None, [late.stdout, late.stderr])).decode(errors="replace")
            raise ProgramError(f"{name} still ran after {timeout} s:\n{printed}") from None
        if check and process.returncode:
            raise ProgramError(f"{name} ended with exit code {process.returncode}:\n{out}{errors}")
        return subprocess.CompletedProcess(process.args, process.returncode, out, errors)

    def _stop_all(self) -> None:
        for process in self._started:
            process.kill()
            process.wait()
            for pipe in filter(None, [process.stdin, process.stdout, process.stderr]):
                with suppress(BrokenPipeError):
                    pipe.close()


def _is_executable(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(4) == b"\x7fELF"


def _move_to(folder: str, config: str) -> tuple[str, str]:
    def move() -> tuple[str, str]:
        from pagelet.processes import moving

        return moving.move_to(folder, config)

    return under_mutex(move)


@contextmanager
def private_system(work: Path, sources: Path) -> Iterator[System]:
    """Put this process, and those that it starts, on a new system until the block ends."""
    tmpfs = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None
    with ExitStack() as undo:
        folder = undo.enter_context(TemporaryDirectory(prefix="pagelet-test-", dir=tmpfs))
        system = System(Path(folder), work, sources)
        undo.callback(_move_to, *_move_to(str(system.folder), str(system.config)))
        for name, path in ("PAGELET_SYSTEM", system.folder), ("PAGELET_CONFIG", system.config):
            undo.callback(_set_variable, name, os.environ.get(name))
            _set_variable(name, str(path))
        undo.callback(system._stop_all)
        yield system


def _set_variable(name: str, value: str | None) -> None:
    if value is None:
        os.environ.pop(name, None)
    else:
        os.environ[name] = value
