"""Gives each test a VMS system of its own, whatever the caller's environment holds."""

import os
import shutil
import tempfile
from pathlib import Path

import pytest

pytest.register_assert_rewrite("harness")

import harness  # noqa: E402

pytest_plugins = ["data_models"]


def pytest_configure(config):
    """Make the folder for built programs. pytest's own is closed to other users."""
    os.umask(0o022)
    if not hasattr(config, "workerinput"):
        folder = os.environ[harness.SESSION_VARIABLE] = tempfile.mkdtemp(prefix="pagelet-tests-")
        os.chmod(folder, 0o755)
        config.add_cleanup(lambda: shutil.rmtree(folder))


@pytest.fixture(autouse=True)
def system(monkeypatch):
    """The test's PAGELET_SYSTEM: on tmpfs, not made yet, and open to any user to make."""
    for name in list(os.environ):
        if name.startswith("PAGELET_") or name in ("PYTHONPATH", "LD_LIBRARY_PATH"):
            monkeypatch.delenv(name)
    with tempfile.TemporaryDirectory(prefix="pagelet-test-", dir="/dev/shm") as folder:
        os.chmod(folder, 0o1777)
        monkeypatch.setenv("PAGELET_SYSTEM", f"{folder}/system")
        monkeypatch.setenv("PAGELET_CONFIG", f"{folder}/config.toml")
        yield Path(folder, "system")


@pytest.fixture(params=harness.PAGE_SIZES)
def page_size(request, system, monkeypatch):
    """Repeats a test at each page size."""
    monkeypatch.setenv("PAGELET_PAGE_SIZE", str(request.param))
    return request.param
