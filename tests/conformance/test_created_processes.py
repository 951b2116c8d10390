"""The recordings of $CREPRC that need settings or a second image."""

import os
from pathlib import Path

from harness import build, check

SOURCE = "created_processes.c"
RECORDED_MACHINE = """\
[quotas]
ASTLM = 50
WSDEFAULT = 512
WSQUOTA = 1024

[parameters]
PQL_DASTLM = 24
PQL_DWSDEFAULT = 294
PQL_MWSDEFAULT = 512
PQL_DWSQUOTA = 588
PQL_MWSQUOTA = 1024
"""


def test_quotas_of_a_subprocess():
    Path(os.environ["PAGELET_CONFIG"]).write_text(RECORDED_MACHINE)
    check(build(SOURCE), "quotas_of_a_subprocess")


def test_inheritance(tmp_path):
    script = tmp_path / "report"
    script.write_text(f"#!/bin/sh\nexec {build(SOURCE)} report_inheritance\n")
    script.chmod(0o755)
    check(build(SOURCE), "inheritance", script, cwd=tmp_path)
