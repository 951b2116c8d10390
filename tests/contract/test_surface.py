"""Nothing that users can name may disappear or change: see docs/reference/compatibility.md."""

import shutil
import sys

from harness import ROOT, output, run


def test_the_surface_is_as_stored():
    output(sys.executable, ROOT / "tools/surface.py", "--check")


def test_extending_the_list_adds_what_is_new_and_forgives_no_loss(tmp_path):
    for folder in "tools", "tests/surface":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    constants = tmp_path / "tests/surface/constants.txt"
    constants.write_text(constants.read_text().replace("SS$_ACCVIO 12\n", "SS$_ACCVIO 13\n"))
    done = run(sys.executable, tmp_path / "tools/surface.py")
    assert done.returncode == 1
    assert done.stderr == "constants: gone or changed: ssdef.h SS$_ACCVIO 13\n"
    assert "SS$_ACCVIO 12\nssdef.h SS$_ACCVIO 13\n" in constants.read_text()
