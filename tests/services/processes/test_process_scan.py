"""Other processes, as $GETJPI and `pagelet show system` see them."""

import contextlib
import json
import os
import subprocess
from pathlib import Path

import pytest

from harness import INSTALLED, ORDINARY_UID, build, check, ordinary_user, output
from pagelet.abi.constants import jpi, ss


@contextlib.contextmanager
def staying(name, group=None, stderr=None, **variables):
    command = [build("process_scan.c"), "stay", name]
    pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=stderr)
    with subprocess.Popen(command, env=os.environ | variables, group=group, **pipes) as process:
        assert process.stdout.readline() == b"ready\n"
        yield process


def look(pid, **variables):
    done = check(build("process_scan.c"), "look", pid, env=variables)
    return [int(word) for word in done.stdout.split()[:3]]


def listing():
    return json.loads(output(INSTALLED.pagelet, "show", "system", "--json"))


def test_layouts_under_a_plain_compiler():
    check(build("process_scan.c", plain=True), "lists_in_every_layout")


def test_a_quota_is_the_target_s():
    with staying("OTHER", PAGELET_QUOTAS="PGFLQUOTA=70000") as other:
        assert look(other.pid, PAGELET_PRIVILEGES="NONE") == [ss.NORMAL, 70000, 2]


def test_another_system_is_not_seen(tmp_path):
    with staying("OTHER", PAGELET_SYSTEM=str(tmp_path / "elsewhere")) as other:
        assert look(other.pid) == [ss.NONEXPR, 0, 1]


@pytest.mark.skipif(os.getuid() != 0, reason="only root can choose a group")
def test_another_group_needs_world():
    with staying("OTHER", group=ORDINARY_UID, PAGELET_QUOTAS="PGFLQUOTA=70000") as other:
        assert look(other.pid, PAGELET_PRIVILEGES="GROUP") == [ss.NOPRIV, 0, 1]
        assert look(other.pid, PAGELET_PRIVILEGES="WORLD") == [ss.NORMAL, 70000, 2]


def test_an_item_that_linux_withholds():
    uid, install = ordinary_user()
    check(
        install.build("every_item.c"), "what_linux_withholds_is_0_and_leaves_nothing_old", uid=uid
    )


def test_a_terminal_is_the_target_s():
    near, far = os.openpty()
    with open(near, "rb"), open(far, "wb"), staying("OTHER", stderr=far) as other:
        done = check(build("process_scan.c"), "terminal_of", other.pid)
        assert done.stdout.splitlines()[0] == os.ttyname(far)


def test_a_question_about_its_own_memory_leaves_the_table_alone():
    check(build("information.c"), "show", f"j{jpi.FREP0VA}", f"j{jpi.WSEXTENT}")
    assert not Path(os.environ["PAGELET_SYSTEM"], "processes").exists()


def test_show_system():
    assert listing() == []
    assert output(INSTALLED.pagelet, "show", "system").startswith("No processes in ")
    with staying("A\x1bB", PAGELET_PRIVILEGES="TMPMBX", PAGELET_QUOTAS="PRCLM=3") as process:
        (row,) = listing()
        assert (row["pid"], row["name"], row["uid"]) == (process.pid, "A\x1bB", os.geteuid())
        assert (row["privileges"], row["quotas"]["PRCLM"], row["owner"]) == (["TMPMBX"], 3, None)
        assert Path(row["image"]).samefile(process.args[0])
        assert row["resident_size"] > 1 << 20
        _, line = output(INSTALLED.pagelet, "show", "system").splitlines()
        assert line.split()[:4] == [str(process.pid), r"A\x1bB", "LEF", "4"]
        process.kill()
        process.wait()
        assert listing() == []
