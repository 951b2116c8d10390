"""The recordings of PGFLQUOTA, under the quota that the recorded detached processes had."""

import os
from pathlib import Path

import pytest

from harness import build, check

SOURCE = "page_file_quota.c"


@pytest.mark.parametrize("case", ["charges", "pool", "subprocess", "heap", "sweeps"])
def test_under_a_quota(case):
    check(build(SOURCE), case, env={"PAGELET_QUOTAS": "PGFLQUOTA=16400"})


def test_detached_processes(tmp_path):
    Path(os.environ["PAGELET_CONFIG"]).write_text("[parameters]\nPQL_MPGFLQUOTA = 16400\n")
    script = tmp_path / "charges"
    script.write_text(f"#!/bin/sh\nexec {build(SOURCE)} charges\n")
    script.chmod(0o755)
    check(build(SOURCE), "detached_processes", script, cwd=tmp_path)
