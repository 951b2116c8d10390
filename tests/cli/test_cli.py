"""The commands, as docs/reference/commands.md describes them."""

import os
import shlex
import signal
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import pytest

from pagelet.cli.main import COMMANDS

BIN = Path(sys.executable).parent
PROGRAM = r"""
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
main(argc, argv) char **argv; {
    if (*argv[1] == 'e') printf("%s %d %c", argv[2], VALUE, getchar());
    if (*argv[1] == 'p') raise(SIGPIPE);
    if (*argv[1] == 'w') { puts("ready"); fflush(stdout); pause(); }
    exit(6);
}
"""
RUN = [BIN / "pagelet", "run", "--posix-exit", "-D", "VALUE=7", "-O1", "a.c", "-lm", "--"]


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    """Every test must leave the temporary folder empty."""
    monkeypatch.chdir(tmp_path)
    folder = tmp_path / "temporary files"
    folder.mkdir()
    monkeypatch.setenv("TMPDIR", str(folder))
    Path("a.c").write_text(PROGRAM)
    yield
    assert not os.listdir(folder)


def command(line, **environment):
    program, *words = shlex.split(line)
    return subprocess.run(
        [BIN / program, *words], capture_output=True, text=True, env=os.environ | environment
    )


@pytest.mark.parametrize(
    "name", ["pagelet", *(f"pagelet {each}" for each in COMMANDS), "pagelet-cc", "pagelet-c++"]
)
def test_help_and_version(name):
    assert command(f"{name} --help").stdout.startswith(f"usage: {name} ")
    assert metadata.version("pagelet") in command(f"{name} --version").stdout


def test_run_passes_on_arguments_input_and_status():
    result = subprocess.run([*RUN, "echo", "--help"], input=b"x", capture_output=True)
    assert (result.stdout, result.returncode) == (b"--help 7 x", 6)


def test_run_passes_on_a_signal():
    assert subprocess.run([*RUN, "pipe"]).returncode == -signal.SIGPIPE


def test_an_interrupt_ends_the_program_quietly():
    with subprocess.Popen(
        [*RUN, "wait"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stdout.readline() == b"ready\n"
        process.send_signal(signal.SIGINT)
        assert (process.wait(10), process.stderr.read()) == (-signal.SIGINT, b"")


@pytest.mark.parametrize(
    ("line", "environment", "cause"),
    [
        ("pagelet nonsense", {}, "choose from run"),
        ("pagelet run", {}, "no source file"),
        ("pagelet run absent.c", {}, "absent.c: no such file"),
        ("pagelet run -c a.c", {}, "use pagelet-cc"),
        ("pagelet run a.c", {"PATH": "/absent"}, "install gcc"),
        ("pagelet run a.c", {"PAGELET_CC": "absent"}, "PAGELET_CC names absent"),
        ("pagelet run a.c", {"PAGELET_CC": "false"}, "set PAGELET_CC"),
        ("pagelet run a.c", {"PAGELET_LIBPYTHON": "/absent.so"}, "PAGELET_LIBPYTHON"),
        ("pagelet-cc a.c -static", {}, "-static cannot work"),
        ("pagelet-cc a.c -fsanitize=undefined,address", {}, "cannot work"),
        ("pagelet-cc a.c -o", {}, "-o needs a value"),
        ("pagelet-cc a.c -o ./a.c", {}, "overwrite the source"),
    ],
)
def test_a_mistake_gets_one_line(line, environment, cause):
    result = command(line, **environment)
    assert result.returncode > 0
    assert cause in result.stderr
    assert result.stderr.count("\n") == 1
    assert Path("a.c").read_text() == PROGRAM


def test_the_driver_passes_over_itself(tmp_path):
    (tmp_path / "cc").symlink_to(BIN / "pagelet-cc")
    path = f"{tmp_path}:{os.environ['PATH']}"
    assert (
        command("pagelet-cc -c -DVALUE=1 a.c", PATH=path, PAGELET_CC="pagelet-cc").returncode == 0
    )
    assert Path("a.o").exists()


def test_config_serves_a_plain_compiler():
    Path("b.c").write_text("#include <ssdef.h>\nmain() { return SS$_ACCVIO; }")
    flags = shlex.split(command("pagelet config --cflags --libs").stdout)
    subprocess.run(["cc", "-Werror", "b.c", *flags], check=True)
    assert subprocess.run("./a.out", env={}).returncode == 12
    library, folder = shlex.split(command("pagelet config --library --pkg-config-path").stdout)
    assert Path(library).is_file()
    assert Path(folder, "pagelet.pc").is_file()


def test_a_program_under_run_can_create_a_process_of_its_own_image():
    source = Path(__file__).with_name("own_image.c")
    done = subprocess.run([BIN / "pagelet", "run", source], capture_output=True, timeout=60)
    assert (done.stdout, done.stderr) == (b"1 1 1 1", b"")


def test_config_warns_that_its_flags_do_not_give_the_model_of_the_settings():
    done = command("pagelet config --cflags", PAGELET_DATA_MODEL="vms")
    usual = command("pagelet config --cflags")
    assert (done.returncode, done.stdout, usual.stderr) == (0, usual.stdout, "")
    assert "linux data model" in done.stderr and "pagelet-cc" in done.stderr
