"""A settings file that is odd or huge is refused at once, in words."""

import os
from pathlib import Path

import pytest

from harness import INSTALLED, run

PARTS = "a." * 100_000


def refusal(text):
    Path(os.environ["PAGELET_CONFIG"]).write_text(text)
    done = run(INSTALLED.pagelet, "show", "reserved-memory")
    assert done.returncode == 1
    assert "Traceback" not in done.stderr
    return done.stderr


@pytest.mark.parametrize(
    "line",
    [
        f"{PARTS}a = 1",
        f"[{PARTS}a]",
        f"[[{PARTS}a]]",
        f"quotas = {{{PARTS}a = 1}}",
        "'=' . \"#\" . " * 30_000 + "a = 1",
        "a\xa0.\xa0" * 50_000 + "a = 1",
        f"[{PARTS[:4000]}a]",
    ],
    ids=["key", "table", "array", "inline", "quoted", "no-break spaces", "short line"],
)
def test_a_key_of_many_parts_is_refused(line):
    assert "line 2 has a key of over 16 parts" in refusal(f"# Mine\n{line}\n")


@pytest.mark.parametrize("quote", ["'", '"', "'''", '"""'])
def test_dots_in_strings_and_comments_are_no_key(quote):
    dots = PARTS[:200]
    text = f"system = {quote}/{dots}{quote} # {dots}\nquotas.WSQUOTA = 'many'\n"
    assert "WSQUOTA is 'many'; use a whole number" in refusal(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("system = true", "system is true; use a path"),
        ("system = {a = 1}", "system is a table; use a path"),
        ("page_size = [1, 2]", "page_size is an array; use one of"),
        ("privileges = [1]", "an array is not a list of names"),
        ("system = 2001-02-03", "system is 2001-02-03; use a path"),
        ("page_size = 0x" + "F" * 9000, "page_size is a very long number"),
        ("version = 0x" + "F" * 9000, "version is a very long number"),
        ("page_size = " + "9" * 9000, "a number that is too long"),
        ('page_size = "\\u001b[2J"', "page_size is '\\x1b[2J'"),
    ],
    ids=lambda each: each[:24],
)
def test_a_wrong_value_is_shown_as_it_was_written(text, words):
    assert words in refusal(text)
