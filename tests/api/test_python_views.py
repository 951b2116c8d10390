"""A view can never outlive its pages (docs/guides/python.md, "Views")."""

import re

import pytest

from harness import INSTALLED, run, source_of

SCRIPT = source_of("python_views.py")


@pytest.mark.parametrize("case", re.findall(r"^def case_(\w+)", SCRIPT.read_text(), re.MULTILINE))
def test_view(case):
    done = run(INSTALLED.python, SCRIPT, case, env={"OPENBLAS_NUM_THREADS": 1})
    assert (done.returncode, done.stdout, done.stderr) == (0, "passed\n", "")
