"""The part of pg65.c that needs limits on sections."""

import os
from pathlib import Path

from harness import build, check


def test_the_free_counts():
    limits = "GBLSECTIONS = 520\nGBLPAGES = 500000\nGBLPAGFIL = 4096\n"
    Path(os.environ["PAGELET_CONFIG"]).write_text(f"version = 1\n[parameters]\n{limits}")
    check(build("pg65.c"), "counts")
