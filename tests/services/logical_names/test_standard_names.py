"""The names that every VMS process has: their tables, their overriding, and where they lead."""

import os
import pty
import subprocess
from pathlib import Path

import pytest

from harness import build, check, run

SOURCE = "standard_names.c"


def show(*names, table="LNM$FILE_DEV", **options):
    return check(build(SOURCE), "show", table, *names, **options).stdout.splitlines()[:-1]


def configure(text):
    Path(os.environ["PAGELET_CONFIG"]).write_text(text)


def test_the_login_names_are_in_the_job_table(system):
    env = {"HOME": "/home/a.b", "TMPDIR": "/"}
    names = "SYS$LOGIN", "SYS$SCRATCH", "SYS$LOGIN_DEVICE"
    values = ["LINUX$ROOT:[home.a^.b]", "LINUX$ROOT:[000000]", "LINUX$ROOT:"]
    assert show(*names, table="LNM$JOB", env=env) == [f"1 {value}" for value in values]
    assert show(*names, table="LNM$SYSTEM") == ["undefined"] * 3
    assert not system.exists()


def test_the_node_is_the_host():
    assert show("SYS$NODE") == [f"1 {os.uname().nodename.partition('.')[0].upper()[:15]}::"]


@pytest.mark.parametrize("table", ["process", "job", "group", "system"])
def test_the_settings_override_a_name_from_any_table(table):
    names = "SYS$OUTPUT", "SYS$DISK", "SYS$LOGIN", "SYS$SYSROOT", "TT"
    configure(f"[logical_names.{table}]\n" + "".join(f'"{name}" = "/mine"\n' for name in names))
    assert [line.split()[1] for line in show(*names)] == ["/mine"] * len(names)


def test_a_stream_names_the_kind_of_its_device(tmp_path):
    def devices(stdin):
        return [line.rpartition(".")[2] for line in show("SYS$INPUT", "TT", stdin=stdin)]

    assert devices(subprocess.DEVNULL) == ["_NLA0:", "1 NLA0:"]
    assert devices(subprocess.PIPE) == ["_MBA1:", "1 NLA0:"]
    with (tmp_path / "input").open("w+") as file:
        assert devices(file) == ["_LINUX$ROOT:", "1 NLA0:"]
    master, terminal = pty.openpty()
    with open(master), open(terminal):
        assert devices(terminal) == ["_OPA0:", "1 OPA0:"]
        check(build(SOURCE), "terminal", stdin=terminal)


def test_a_translation_leads_where_its_name_does(tmp_path):
    home, here = tmp_path / "a home", tmp_path / "here"
    (home / "sub").mkdir(parents=True)
    here.mkdir()
    check(build(SOURCE), "translations_as_files", cwd=here, env={"HOME": home})
    made = sorted(str(path.relative_to(tmp_path)) for path in tmp_path.rglob("*.DAT"))
    assert made == ["a home/A.DAT", "a home/sub/B.DAT", "here/C.DAT", "here/D.DAT"]


def test_the_system_directories_are_empty_until_they_are_made(tmp_path):
    configure(f'[logical_names]\n"SYS$SYSDEVICE" = "{tmp_path}"\n')
    done = check(build(SOURCE), "missing_system_directories", cwd=tmp_path)
    assert f"there is no folder {tmp_path}/SYS0" in done.stderr
    assert not list(tmp_path.iterdir())


def test_creating_a_stream_leaves_a_redirected_file_alone(tmp_path):
    script = '"$0" streams_as_files > log'
    assert run("sh", "-c", script, build(SOURCE), cwd=tmp_path).returncode == 0
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"log": "passed\n"}


def test_a_created_process_writes_to_a_translated_stream(tmp_path):
    run("sh", "-c", '"$0" created_process > log', build(SOURCE), cwd=tmp_path)
    assert (tmp_path / "log").read_text() == f"{tmp_path}\npassed\n"


def test_a_reason_shows_a_name_as_text(tmp_path):
    trace = tmp_path / "trace"
    check(build(SOURCE), "changing_a_standard_name", env={"PAGELET_TRACE": trace})
    assert "'SYS$SYSTEM' is standard" in trace.read_text()
    assert "b'" not in trace.read_text()
