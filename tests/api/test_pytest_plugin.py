"""The `vms` fixture, in a porter's own suite."""

from harness import INSTALLED, output

SUITE = """
import os, sys, pytest

before = dict(os.environ)
left = []

def test_nothing_is_loaded_until_asked():
    assert "pagelet.api" not in sys.modules

@pytest.mark.parametrize("turn", range(2))
def test_each_has_its_own_system(vms, turn):
    import pagelet
    assert pagelet.get_logical("MARK") is None
    pagelet.set_logical("MARK", "1", table="LNM$SYSTEM")
    pagelet.set_process_name("SAME")
    assert vms.run("keep.c").stdout == "created\\n"
    left.append(pagelet.Section.open("KEPT"))
    left.append(pagelet.EventFlagCluster("OPEN"))
    assert not left[-1][0].set()
    left.append(vms.folder)

def test_failures_say_why(vms):
    (vms.work / "bad.c").write_text("int main(void) { return nonsense; }")
    with pytest.raises(AssertionError, match="nonsense"):
        vms.build(vms.work / "bad.c")
    program = vms.build("keep.c", options=["-O1"])
    with pytest.raises(AssertionError, match="NOPRIV"):
        vms.run(program, env={"PAGELET_PRIVILEGES": "NONE"})
    assert vms.run(program, env={"PAGELET_PRIVILEGES": "NONE"}, check=False).returncode
    with pytest.raises(AssertionError, match="still ran"):
        vms.run(program, "wait", timeout=0.2)
    left.append(vms.start(program, "wait"))

def test_all_is_put_back():
    import pagelet
    assert left[-1].returncode == -9 and not left[2].parent.exists()
    assert os.environ["PAGELET_SYSTEM"] == before["PAGELET_SYSTEM"]
    left[0].close()
    assert pagelet.Section.create("KEPT", 8192, permanent=True).created
"""

PROGRAM = """
#include <descrip.h>
#include <secdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    $DESCRIPTOR(name, "KEPT");
    int status = sys$crmpsc(0, 0, 0, SEC$M_GBL | SEC$M_PAGFIL | SEC$M_PERM, &name, 0, 0, 0, 16);
    puts(status == SS$_CREATED ? "created" : "not created");
    return argc > 1 ? sys$hiber() : status;
}
"""


def test_a_porters_suite(tmp_path):
    (tmp_path / "test_mine.py").write_text(SUITE)
    (tmp_path / "keep.c").write_text(PROGRAM)
    options = "-q", "-Werror", f"--basetemp={tmp_path}/temp"
    assert "5 passed" in output(INSTALLED.python, "-m", "pytest", *options, cwd=tmp_path)
    assert output(INSTALLED.pagelet, "show", "sections").count("KEPT") == 1
