"""The one file from which a program's interpreter imports the package."""

import shutil
from importlib.util import find_spec
from pathlib import Path

import pytest

from harness import INSTALLED, build, check, run

SOURCE, CASE = "tables.c", "table_12_3_row_6"


@pytest.fixture
def package(tmp_path, monkeypatch):
    """A copy of the installed package, which programs then load in its place."""
    installed = Path(INSTALLED.config("--library")[0]).parent.parent
    if not (installed / "modules.bundle").exists():
        pytest.skip("a build with -Dcompile=false has no bundle")
    build(SOURCE)
    copy = tmp_path / "lib" / "python" / "site-packages" / "pagelet"
    shutil.copytree(installed, copy, ignore=shutil.ignore_patterns("__pycache__", "porting"))
    shutil.copy(find_spec("_cffi_backend").origin, copy.parent)
    monkeypatch.setenv("LD_LIBRARY_PATH", str(copy / "lib"))
    return copy


def test_a_program_reads_no_source(package):
    for source in package.rglob("*.py"):
        source.write_text("import posix; posix._exit(99)\n")
    check(build(SOURCE), CASE)


def test_without_it_the_sources_serve(package):
    (package / "modules.bundle").unlink()
    check(build(SOURCE), CASE)


@pytest.mark.parametrize("kept", [100, -1])
def test_one_that_is_cut_short_names_the_remedy(package, kept):
    bundle = package / "modules.bundle"
    bundle.write_bytes(bundle.read_bytes()[:kept])
    done = run(build(SOURCE), CASE)
    assert done.returncode == 127
    assert "reinstall" in done.stderr
