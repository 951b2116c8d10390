"""The examples of the README and docs/ run, and print what their pages show.

A C, Python or TOML block whose first line is a comment with only a file name, such as
`/* pages.c */`, is written to an empty folder. Then bash runs each `$` line of the page's `console`
blocks there, in order and on one VMS system. A command must exit with 0, and its standard output
and standard error together must be the lines below it. In those, `...` stands for any text within
a line, and a line of only `...` for any number of lines.
"""

import os
import re
import select
import signal
import subprocess
import tempfile
import textwrap
from contextlib import ExitStack

import pytest

from harness import INSTALLED, ROOT

TIMEOUT = 120
NAME_COMMENTS = {
    "c": r"/\* (\S+\.\S+) \*/\n",
    "python": r"# (\S+\.py)\n",
    "toml": r"# (\S+\.toml)\n",
}


def blocks(text, language):
    found = re.findall(rf"^( *)```{language}\n(.*?)^\1```", text, re.M | re.S)
    return [textwrap.dedent(body) if indent else body for indent, body in found]


def files(text):
    """Return the name and text of each block that starts with its file name."""
    return [
        (named[1], body)
        for language, comment in NAME_COMMENTS.items()
        for body in blocks(text, language)
        if (named := re.match(comment, body))
    ]


def commands(text):
    """Return each command with the output that is shown for it."""
    found = []
    for body in blocks(text, "console"):
        before, *parts = re.split(r"^\$ ", body, flags=re.M)
        assert parts and not before, f"a console block must start with a command:\n{body}"
        found += [part.split("\n", 1) for part in parts]
    return found


def lines(text):
    return [line.rstrip() for line in text.rstrip().splitlines()]


def matches(shown, printed):
    pattern = "".join(
        r"(?:.*\n)*" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + "\n"
        for line in lines(shown)
    )
    return bool(re.fullmatch(pattern, "".join(f"{line}\n" for line in lines(printed))))


def run_line(command, folder, cleanup):
    """Return a command's exit code and output. What it leaves running is killed by `cleanup`."""
    # A pipe would not reach its end while a background job held it open.
    with tempfile.TemporaryFile("a+", errors="backslashreplace") as printed:
        shell = subprocess.Popen(
            ["bash", "-c", command],
            cwd=folder,
            env=os.environ | {"PATH": f"{INSTALLED.python.parent}:{os.environ['PATH']}"},
            stdin=subprocess.DEVNULL,
            stdout=printed,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )
        # The shell is reaped after the kill, so that no other process can have its group's id.
        cleanup.callback(shell.wait)
        cleanup.callback(os.killpg, shell.pid, signal.SIGKILL)
        with open(os.pidfd_open(shell.pid)) as ending:
            ended = select.select([ending], [], [], TIMEOUT)[0]
        printed.seek(0)
        assert ended, f"$ {command}\ndid not end, and printed:\n{printed.read()}"
        return os.waitid(os.P_PID, shell.pid, os.WEXITED | os.WNOWAIT).si_status, printed.read()


def run_page(text, folder):
    for name, body in files(text):
        path = folder / name
        assert not path.exists(), f"two blocks are named {name}"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(body)
    with ExitStack() as cleanup:
        for command, shown in commands(text):
            code, printed = run_line(command, folder, cleanup)
            assert code == 0, f"$ {command}\nended with {code}, and printed:\n{printed}"
            if not matches(shown, printed):
                pytest.fail(
                    f"$ {command}\nprinted:\n{printed}\nbut the page shows:\n{shown}", False
                )


PAGES = [
    str(page.relative_to(ROOT))
    for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md")))
    if "```console" in page.read_text()
]


# A reader may have set either model, which matters unless the page names one.
RUNS = [(page, "linux") for page in PAGES]
RUNS += [(page, "vms") for page in PAGES if "--data-model=" not in (ROOT / page).read_text()]


@pytest.mark.parametrize(("page", "model"), RUNS)
def test_the_examples_print_what_the_page_shows(page, model, tmp_path, monkeypatch):
    text = (ROOT / page).read_text()
    monkeypatch.setenv("PAGELET_DATA_MODEL", model)
    assert commands(text)
    run_page(text, tmp_path)


def test_the_tutorial_has_commands():
    assert commands((ROOT / "docs/tutorial.md").read_text())


@pytest.mark.parametrize(
    ("shown", "printed", "expected"),
    [
        ("pid ... ends\n", "pid 12 ends\n", True),
        ("a\n...\nd\n", "a\nb\nc\nd\n", True),
        ("a\n...\nd\n", "a\nd\n", True),
        ("a ... d\n", "a b\nc d\n", False),
        ("a.c\n", "abc\n", False),
        ("a\n", "a\nb\n", False),
        ("", "a\n", False),
    ],
)
def test_only_dots_stand_for_other_text(shown, printed, expected):
    assert matches(shown, printed) == expected


@pytest.mark.parametrize(
    ("block", "complaint"),
    [
        ("$ echo one\ntwo\n", "but the page shows"),
        ("$ echo one >&2\n", "but the page shows"),
        ("$ exit 3\n", "ended with 3"),
        ("one\n$ true\n", "must start with a command"),
    ],
)
def test_a_wrong_example_fails(block, complaint, tmp_path):
    with pytest.raises((AssertionError, pytest.fail.Exception), match=complaint):
        run_page(f"```console\n{block}```\n", tmp_path)
