"""The main job from real installs outside the checkout, and what a broken install says."""

import shlex
import shutil
import sys
from pathlib import Path

import pytest

from harness import (
    BUILD_TIMEOUT,
    INSTALLED,
    QUICK_BUILD,
    ROOT,
    SYSTEM_PYTHON,
    TESTS,
    WITH_SUPPORT,
    Install,
    build,
    check,
    once,
    output,
    run,
    source_of,
)
from pagelet.porting.data_model import ZIGLANG

pytestmark = pytest.mark.one_model("its subject is the install")
SOURCE, CASE = "tables.c", "table_12_3_row_6"
ARENA = ROOT / "examples" / "arena.c"


def interpreter(version):
    """Return a Python of that version from pyenv or PATH, or the system's own."""
    if version == "system":
        return SYSTEM_PYTHON
    name = f"python{version}"
    candidates = [shutil.which(name)]
    if shutil.which("pyenv"):
        candidates += Path(output("pyenv", "root").strip()).glob(f"versions/*/bin/{name}")
    for python in filter(None, reversed(candidates)):
        if run(python, "-c", "pass").returncode == 0:  # a pyenv shim may lead nowhere
            return python
    return pytest.skip(f"{name} is neither on PATH nor in pyenv")


def repository():
    """Return a git repository that holds the checkout as it is now, committed or not."""

    def make(folder):
        shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".git", ".venv", "build"))
        git = ("git", "-C", folder, "-c", "user.name=test", "-c", "user.email=test@localhost")
        output(*git, "init")
        output(*git, "add", "--all")
        output(*git, "commit", "--no-gpg-sign", "--message=Snapshot")

    return once("repository", make)


def distribution(kind, python, folder):
    """Return what pip is given to install from a wheel, an sdist or a git URL."""
    if kind == "git":
        return f"git+{repository().as_uri()}"
    if kind == "sdist":
        command = ("build", "--sdist", "--outdir", folder)
    else:
        output(python, "-m", "venv", "--without-pip", folder / "builder")
        builder = folder / "builder" / "bin" / "python"
        command = ("pip", "--python", builder, "wheel", "--no-deps", "--wheel-dir", folder)
    output(sys.executable, "-m", *command, repository(), timeout=BUILD_TIMEOUT)
    shutil.rmtree(folder / "builder", ignore_errors=True)
    return next(folder.glob("pagelet-*"))


def assert_one_line(done, *words):
    assert done.returncode > 0
    lines = [line for line in done.stderr.splitlines() if not line.startswith(str(TESTS))]
    assert len(lines) == 1, done.stderr
    assert all(word in lines[0] for word in words), done.stderr


@pytest.mark.parametrize(
    ("version", "kind"),
    [("3.11", "sdist"), ("3.12", "git"), ("3.13", "wheel"), ("system", "wheel")],
)
def test_the_main_job_from_an_install(version, kind, tmp_path):
    python = interpreter(version)
    source = distribution(kind, python, tmp_path)
    install = Install.create(tmp_path / "a venv", python, source)
    assert (
        output(install.pagelet, "run", WITH_SUPPORT, source_of(SOURCE), "--", CASE, cwd="/")
        == "passed\n"
    )
    for plain in (False, True):
        output("env", "-i", install.build(SOURCE, plain=plain), CASE, cwd="/")
    (library,) = tmp_path.resolve().glob("a venv/lib/*/site-packages/pagelet/lib/libpagelet.so")
    assert output(install.python, source_of("host.py"), library) == "passed\n"
    # ctypes.CDLL takes the path as it is printed, so it must not be quoted.
    assert output(install.pagelet, "config", "--library") == f"{library}\n"
    assert_the_vms_model_needs_its_extra(install)


def assert_the_vms_model_needs_its_extra(install):
    remedy = shlex.join([str(install.python), "-m", "pip", "install", ZIGLANG])
    for command in ("run", "check"):
        assert_one_line(run(install.pagelet, command, "--data-model=vms", ARENA), remedy)
    assert f"remedy: {remedy}" in run(install.pagelet, "doctor").stdout
    install.add_clang()
    assert "Gave back" in output(install.pagelet, "run", "--data-model=vms", ARENA, cwd="/")


def test_a_missing_runtime_names_the_remedy(tmp_path):
    install = Install.create(tmp_path / "venv", sys.executable, QUICK_BUILD, repository())
    program = install.build(SOURCE)
    check(program, CASE)

    (packages,) = (tmp_path / "venv").glob("lib/*/site-packages")
    (packages / "pagelet" / "abi").rename(tmp_path / "hidden")
    assert_one_line(run(program, CASE), "reinstall", "pip")
    (tmp_path / "hidden").rename(packages / "pagelet" / "abi")

    next(packages.glob("_cffi_backend*")).unlink()
    if run(install.python.resolve(), "-I", "-c", "import _cffi_backend").returncode == 0:
        check(program, CASE)  # the base interpreter's own cffi serves instead
    else:
        assert_one_line(run(program, CASE), "reinstall", "pip")


@pytest.mark.parametrize("plain", [False, True])
def test_an_empty_environment_and_a_folder_with_spaces(plain, tmp_path):
    folder = tmp_path / "a folder with spaces"
    folder.mkdir()
    program = shutil.copy(build(SOURCE, plain=plain), folder / "a program")
    assert output("env", "-i", program, CASE, cwd=folder) == "passed\n"


@pytest.mark.parametrize("plain", [False, True])
def test_a_hostile_python_environment(plain, tmp_path):
    for module in ("pagelet", "cffi", "_cffi_backend", "encodings", "struct", "sitecustomize"):
        (tmp_path / f"{module}.py").write_text("import posix; posix._exit(99)\n")
    hostile = dict.fromkeys(["PYTHONPATH", "PYTHONHOME", "PYTHONUSERBASE"], tmp_path)
    hostile |= {"PYTHONVERBOSE": 1, "PYTHONMALLOC": "nonsense", "PYTHONIOENCODING": "nonsense"}
    assert check(build(SOURCE, plain=plain), CASE, env=hostile, cwd=tmp_path).stderr == ""


def test_a_missing_libpython_names_the_remedy():
    done = run(build(SOURCE), CASE, env={"PAGELET_LIBPYTHON": "/nonexistent"})
    assert_one_line(done, "/nonexistent", "PAGELET_LIBPYTHON")


def test_a_missing_compiler_names_the_remedy(tmp_path, monkeypatch):
    monkeypatch.delenv("CC", raising=False)
    done = run(INSTALLED.pagelet, "run", WITH_SUPPORT, source_of(SOURCE), env={"PATH": tmp_path})
    assert_one_line(done, "install", "gcc")
