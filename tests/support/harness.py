"""Builds and runs C programs as a user would, with the package that this interpreter has."""

import fcntl
import functools
import hashlib
import os
import re
import shlex
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
TESTS = ROOT / "tests"
SUPPORT = TESTS / "support"
WITH_SUPPORT = f"-I{SUPPORT}"
PAGE_SIZES = (8192, 16384, 32768, 65536)
SYSTEM_PYTHON = Path("/usr/bin/python3")
ORDINARY_UID = 54321  # needs no account
SESSION_VARIABLE = "TEST_SESSION_FOLDER"
MODEL_VARIABLE = "PAGELET_DATA_MODEL"
SKIPPED = 77  # the exit code of check.h's DEPENDS_ON_SIZES
BUILD_TIMEOUT = 600
QUICK_BUILD = "--config-settings=setup-args=-Dcompile=false"
may_build = True  # false in a test that data_models.py has overlooked


def run(*command, env=None, uid=None, timeout=60, **options):
    """Run a command and capture its text. `env` adds to the environment; `uid` is a bare id."""
    if uid is not None and uid != os.getuid():
        options = {"user": uid, "group": uid, "extra_groups": [], "cwd": "/"} | options
    done = subprocess.run(
        [str(word) for word in command],
        env=os.environ | {name: str(value) for name, value in (env or {}).items()},
        capture_output=True,
        text=True,
        errors="backslashreplace",
        timeout=timeout,
        **options,
    )
    if done.returncode == SKIPPED and done.stdout.startswith("depends on the sizes"):
        pytest.skip(done.stdout.strip())
    return done


def output(*command, **options):
    """Run a command that must succeed, and return its standard output."""
    done = run(*command, **options)
    assert done.returncode == 0, f"{done.args}: {done.returncode}\n{done.stdout}{done.stderr}"
    return done.stdout


@functools.cache
def source_of(name):
    """Return the one file under tests/ that has a name. An absolute path stands for itself."""
    if os.path.isabs(name):
        return Path(name)
    (found,) = TESTS.rglob(str(name))
    return found


def once(name, make):
    """Return a path that all users can read, after one `make(path)` for all of the workers."""
    path = Path(os.environ[SESSION_VARIABLE], name)
    with open(f"{path}.lock", "a+") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not os.fstat(lock.fileno()).st_size:
            make(path)
            lock.write("made")
    return path


class Install:
    """Pagelet as installed for one interpreter."""

    def __init__(self, python):
        self.python = Path(python)
        self.pagelet = self.python.with_name("pagelet")
        self.cc = self.python.with_name("pagelet-cc")
        self.cxx = self.python.with_name("pagelet-c++")

    @classmethod
    def create(cls, folder, python, *source):
        """Give `source` to `pip install`, in a new venv of `python`."""
        output(python, "-m", "venv", "--without-pip", folder)
        install = cls(Path(folder, "bin", "python"))
        pip = (sys.executable, "-m", "pip", "--python", install.python)
        output(*pip, "install", "--quiet", *source, timeout=BUILD_TIMEOUT)
        return install

    def add_clang(self):
        """Stand a link in for the `vms` extra, which would copy 400 MB."""
        (packages,) = self.python.parents[1].glob("lib/*/site-packages")
        (packages / "ziglang").symlink_to(Path(find_spec("ziglang").origin).parent)

    def config(self, *options):
        """Return the words that `pagelet config` prints."""
        return _config(self.pagelet, options)

    def build(self, source, *flags, plain=False):
        """Build a file (see `source_of`) once, by the driver or by plain cc."""
        source = source_of(source)
        assert plain or may_build, "ask for the data_model fixture, or mark the test one_model"
        if os.environ.get(MODEL_VARIABLE) == "vms" and not plain:
            if why := re.search(rb"(?m)^/\* Depends on the sizes: (.*?) \*/", source.read_bytes()):
                pytest.skip(why[1].decode())
            flags = ("--data-model=vms", "--check-pointer-size", *flags)

        def make(program):
            command = ("cc" if plain else self.cc, WITH_SUPPORT, source, *flags, "-o", program)
            no_settings = {"PAGELET_CONFIG": f"{program}.toml"}  # other tests share the program
            output(*command, *(self.config("--cflags", "--libs") if plain else ()), env=no_settings)

        recipe = repr((self.python, source, source.read_bytes(), flags, plain))
        return once(f"{source.stem}-{hashlib.sha256(recipe.encode()).hexdigest()[:12]}", make)


@functools.cache
def _config(pagelet, options):
    return tuple(shlex.split(output(pagelet, "config", *options)))


INSTALLED = Install(sys.executable)
build = INSTALLED.build


@functools.cache
def ordinary_user():
    """Return the id of a user who is not root, and an install which that user can run.

    Root's own interpreter may lie in a private folder. The system's Python then gets an install.
    """
    if os.getuid():
        return os.getuid(), INSTALLED
    probe = ("/bin/sh", "-c", '"$0" -c "import pagelet"', INSTALLED.python)
    if run(*probe, uid=ORDINARY_UID).returncode == 0:
        return ORDINARY_UID, INSTALLED
    folder = once(
        "readable", lambda path: Install.create(path, SYSTEM_PYTHON, QUICK_BUILD, ROOT).add_clang()
    )
    return ORDINARY_UID, Install(folder / "bin" / "python")


def cases(source, macro="CASE"):
    """Return the names that a C file gives to one of check.h's case macros."""
    return re.findall(rf"^{macro}\((\w+)\)", source_of(source).read_text(), re.MULTILINE)


def check(program, case, *arguments, **options):
    """Run one case of a check.h program, which must reach its end. Return the process."""
    done = run(program, case, *arguments, **options)
    passed = done.returncode == 0 and done.stdout.endswith("passed\n")
    assert passed, f"{case}: exit code {done.returncode}\n{done.stdout}{done.stderr}"
    return done
