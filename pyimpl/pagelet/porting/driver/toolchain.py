"""The user's compiler, and what else a build needs of the host."""

from __future__ import annotations

import os
import re
import shlex
import subprocess
import sys
from functools import cached_property
from itertools import takewhile

from pagelet import installation
from pagelet.porting.data_model import CLANG_VERSION, TARGET, ZIGLANG
from pagelet.porting.source import response_files
from pagelet.porting.source.command_line import CommandLine
from pagelet.porting.source.problems import BuildError, CompilerFailed

_DRIVERS = ("pagelet-cc", "pagelet-c++")
_NESTED = "PAGELET_IN_DRIVER"  # set for the compiler, to catch a script that leads back here


class Compiler:
    """The gcc or clang that does the real work."""

    def __init__(self, *, cxx: bool = False) -> None:
        self._cxx = cxx
        self._variable = "PAGELET_CXX" if cxx else "PAGELET_CC"
        if _NESTED in os.environ:
            raise BuildError(f"the compiler leads back here; set {self._variable} to gcc or clang")
        self.command = self._find()
        self._probes: dict[str, subprocess.CompletedProcess[bytes]] = {}

    def _find(self) -> list[str]:
        chosen = os.environ.get(self._variable, "")
        try:
            words = [chosen] if os.path.isfile(chosen) else shlex.split(chosen)
        except ValueError as error:
            raise BuildError(f"{self._variable} cannot be read: {error}") from None
        if words and os.path.basename(words[0]) not in _DRIVERS:
            if path := _which(words[0]):
                return [path, *words[1:]]
            raise BuildError(
                f"{self._variable} names {words[0]}, which is not a compiler here; "
                "install it, or name a gcc or clang"
            )
        usual = ("c++", "g++", "clang++") if self._cxx else ("cc", "gcc", "clang")
        for name in usual:
            if path := _which(name):
                return [path]
        raise BuildError(
            f"no compiler found; install {usual[1]} or clang, or set {self._variable} to one"
        )

    def _probe(self, language: str) -> subprocess.CompletedProcess[bytes]:
        if language in self._probes:
            return self._probes[language]
        probe = self._probes[language] = self.capture(
            ["-dM", "-E", "-v", "-x", language, os.devnull]
        )
        if probe.returncode:
            raise BuildError(
                f"{shlex.join(self.command)} does not work as a compiler; "
                f"set {self._variable} to a gcc or clang that does"
            )
        return probe

    def include_folders(self, language: str) -> list[str]:
        """Return the folders in which it finds the standard headers."""
        lines = os.fsdecode(self._probe(language).stderr).splitlines()
        start = next((i for i, line in enumerate(lines) if "#include <...>" in line), len(lines))
        return [line[1:] for line in takewhile(lambda line: line[:1] == " ", lines[start + 1 :])]

    @cached_property
    def macros(self) -> dict[str, str]:
        """What it predefines when given no options."""
        probe = self._probe("c++" if self._cxx else "c")
        lines = (line.split(None, 2) for line in probe.stdout.decode("latin-1").splitlines())
        return {words[1]: words[2] for words in lines if len(words) == 3}

    @property
    def is_clang(self) -> bool:
        """Whether it is clang. Anything else is taken to be gcc."""
        return "__clang__" in self.macros

    @property
    def major_version(self) -> int:
        """The first number of its version."""
        return int(self.macros.get("__clang_major__" if self.is_clang else "__GNUC__", 0))

    def run(self, arguments: list[str]) -> None:
        """Run it on the user's own streams. Raise CompilerFailed if it fails."""
        if status := self._start(arguments, capture=False).returncode:
            raise CompilerFailed(status)

    def capture(self, arguments: list[str]) -> subprocess.CompletedProcess[bytes]:
        """Run it, and keep what it prints."""
        return self._start(arguments, capture=True)

    def _start(self, arguments: list[str], *, capture: bool) -> subprocess.CompletedProcess[bytes]:
        with response_files.shortened(arguments) as words:
            return subprocess.run(
                [*self.command, *words],
                env=os.environ | {_NESTED: "1"},
                capture_output=capture,
                close_fds=False,  # make's job server, and inputs such as /dev/fd/63
                check=False,
            )


class VmsCompiler(Compiler):
    """The clang of the `vms` data model, which comes in the ziglang package."""

    def _find(self) -> list[str]:
        from importlib.util import find_spec

        package = find_spec("ziglang")
        folder = os.path.dirname(package.origin) if package and package.origin else ""
        if not os.path.isfile(f"{folder}/zig"):
            raise BuildError(f"--data-model=vms needs its own clang; run: {install_command()}")
        return [f"{folder}/zig", "clang", f"--target={TARGET}", "-resource-dir", f"{folder}/lib"]

    def capture(self, arguments: list[str]) -> subprocess.CompletedProcess[bytes]:
        """Run it, and keep what it prints, with the name that the user knows it by."""
        done = super().capture(arguments)
        done.stderr = re.sub(rb"(?m)^zig: ", b"clang: ", done.stderr)
        return done

    def _probe(self, language: str) -> subprocess.CompletedProcess[bytes]:
        probe = super()._probe(language)
        if f"#define __clang_major__ {CLANG_VERSION}\n".encode() not in probe.stdout:
            raise BuildError(f"--data-model=vms needs another ziglang; run: {install_command()}")
        return probe


def install_command() -> str:
    """Return the command that installs that clang."""
    return shlex.join([sys.executable, "-m", "pip", "install", ZIGLANG])


def for_line(line: CommandLine) -> Compiler:
    """Return the compiler for the sources of a command line."""
    if not line.is_vms_model:
        return Compiler(cxx=line.cxx)
    if cxx := next((s.path for s in line.sources if s.language.startswith("c++")), ""):
        raise BuildError(f"{cxx} is C++, and the vms data model is for C; use --data-model=linux")
    return VmsCompiler()


def _which(name: str) -> str | None:
    """Find a program, passing over links to the driver itself."""
    for folder in [""] if "/" in name else os.get_exec_path():
        path = os.path.join(folder, name)
        runnable = os.path.isfile(path) and os.access(path, os.X_OK)
        if runnable and os.path.basename(os.path.realpath(path)) not in _DRIVERS:
            return path
    return None


def require_runtime() -> None:
    """Refuse to link a program that could not start."""
    import sysconfig

    for library in (installation.LIBRARY, installation.LOW_LIBRARY):
        if not library.exists():
            raise BuildError(f"{library} is missing; install Pagelet again")
    if chosen := os.environ.get("PAGELET_LIBPYTHON"):
        if "/" in chosen and not os.path.isfile(chosen):
            raise BuildError(f"PAGELET_LIBPYTHON names {chosen}, which is not a file; correct it")
        return
    folder, name = (str(sysconfig.get_config_var(key)) for key in ("LIBDIR", "INSTSONAME"))
    folders = (folder, os.path.join(sys.base_prefix, "lib"))  # the second, if Python was moved
    if ".so" not in name or not any(os.path.isfile(os.path.join(f, name)) for f in folders):
        raise BuildError(
            "this Python has no shared libpython; install it (on Debian, the package "
            f"libpython3.{sys.version_info.minor}), or set PAGELET_LIBPYTHON to its path"
        )
