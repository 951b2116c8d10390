"""Drives tests/services/rms/file_names.c."""

from collections import namedtuple

from harness import build, check

Answer = namedtuple("Answer", "status fnb string text")


def do(folder, *commands, names="", env=None, install=None, **options):
    """Run (verb, name, default, related) commands in a folder. Return answers and stderr."""
    words = [word for command in commands for word in (*command, "", "")[:4]]
    env = {"PAGELET_LOGICAL_NAMES": names} | (env or {})
    program = (install.build if install else build)("file_names.c")
    done = check(program, "commands", *words, cwd=folder, env=env, **options)
    rows = [line.split("\t") for line in done.stdout.split("\n")[:-2]]
    return [Answer(int(a), int(b), c, d) for a, b, c, d in rows], done.stderr


def outcomes(folder, *commands, **options):
    """Return for each command the file's text if there is one, or else the status."""
    return [answer.text or answer.status for answer in do(folder, *commands, **options)[0]]


def plant(folder, *paths):
    """Make files that each hold their own path."""
    for path in paths:
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_text(path)


def contents(folder):
    return {
        path.name: f"-> {path.readlink()}" if path.is_symlink() else path.read_text().rstrip("\0")
        for path in folder.iterdir()
    }
