"""What `pagelet check` finds only by taking a program's sources together."""

import json
from pathlib import Path

import pytest

from harness import INSTALLED, run

HEADERS = "#include <descrip.h>\n#include <secdef.h>\n#include <starlet.h>\n"
CREATE = "sys$crmpsc(ends, ends, 0, SEC$M_GBL | SEC$M_EXPREG {}, &name, 0, 0, chan, 16, 0, 0, 0)"
FILE, PAGE_FILE = CREATE.format(""), CREATE.format("| SEC$M_PAGFIL")
LEDGER = "struct ledger { long total; };\n"


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def check(**sources):
    """Return each finding, less the tables, as its file, line, severity and rule."""
    for name, text in sources.items():
        Path(f"{name}.c").write_text(text + "\n")
    done = run(INSTALLED.pagelet, "check", ".", "--format=json", "--ignore=service,header")
    return [(f["file"], f["line"], f["severity"], f["rule"]) for f in json.loads(done.stdout)]


def test_dec_c_functions_that_nothing_defines_are_errors():
    absent = ("fgetname(0, 0)", "delete(0)", "__PAL_INSQHIL(0, 0)", "_MOVC3(0, 0, 0)", "cosd(0)")
    absent += ("pthread_get_expiration_np(0, 0)", "_strdup32(0)", "va_count(0)")
    present = ("gsignal(0)", "_malloc32(1)", "__PAL_PROBER(0, 0, 0)", "pthread_setname_np(0, 0)")
    others = ("isapipe(0)", "of_another_library()", "table->getname()")
    calls = "".join(f"{call};\n" for call in (*absent, *present, *others))
    top = "#include <builtins.h>\nint fwait(); void f(struct { int (*getname)(); } *table) {\n"
    found = check(a=f"{top}{calls}}}", b="int isapipe(int fd) { return 0; }")
    assert found == [
        ("a.c", 3 + index, "error", "missing-function") for index in range(len(absent))
    ]


def test_a_routine_whose_address_alone_is_taken_is_missing():
    found = check(a="int lib$nowhere();\nint (*hook)() = lib$nowhere;")
    assert found == [("a.c", 2, "error", "missing-service")]


def test_a_function_defined_in_another_letter_case_is_missing():
    found = check(a="int main(void) { return Settle(); }", b="int settle(void) { return 1; }")
    assert found == [("a.c", 1, "error", "missing-function")]
    assert run(INSTALLED.cc, "a.c", "b.c").returncode != 0


@pytest.mark.parametrize(
    ("declaration", "definition", "line"),
    [
        ("", "int fill(unsigned *ends) { return ends[1]; }", 2),
        ("int fill();", "fill(ends) unsigned ends[2]; { return ends[1]; }", 2),
        ("int fill(char **);", "int fill(unsigned *ends) { return ends[1]; }", 1),
        ("int fill(void *);", "int fill(void *ends) { return ((int *)ends)[1]; }", 2),
        ("extern char *kept[2];", "unsigned kept[2];", 1),
        ("", "int fill(long *ends) { return ends[1]; }", None),
        ("", "static int fill(unsigned *ends) { return ends[1]; }", None),
    ],
)
def test_sources_must_agree_on_widths(declaration, definition, line):
    found = check(a=declaration + "\nint f() { char *ends[2]; return fill(ends); }", b=definition)
    assert found == ([("a.c", line, "warning", "mixed-width")] if line else [])


@pytest.mark.parametrize(
    ("creation", "name", "severities"),
    [(FILE, "BOOKS", ["warning"]), (PAGE_FILE, "BOOKS", []), (FILE, "OTHER", ["note"])],
)
def test_the_source_that_creates_a_section_tells_what_another_maps(creation, name, severities):
    start = HEADERS + LEDGER + 'static int f(int chan) { char *ends[2]; $DESCRIPTOR(name, "?");\n'
    found = check(
        a=start.replace("?", name) + f"return {creation}; }}",
        b=start.replace("?", "BOOKS")
        + "if (!(sys$mgblsc(ends, ends, 0, SEC$M_EXPREG, &name, 0, 0) & 1)) return 0;\n"
        "return ((struct ledger *)ends[0])->total; }",
    )
    assert found == [("b.c", 7, severity, "section-layout") for severity in severities]


@pytest.mark.parametrize(
    ("handing", "taking"),
    [
        ("return ends[0];", "void *map(); f() { struct ledger *all = map(1, 0); }"),
        ("base = ends[0];", "extern char *base; f() { return ((struct ledger *)base)->total; }"),
        ("*out = ends[0];", "f() { struct ledger *all; map(1, &all); }"),
        ("audit(ends[0]);", "audit(all) struct ledger *all; { return all->total; }"),
    ],
)
def test_a_sections_address_is_followed_into_other_sources(handing, taking):
    found = check(
        a=HEADERS + 'char *base; $DESCRIPTOR(name, "BOOKS");\n'
        f"void *map(int chan, void **out) {{ char *ends[2]; if ({FILE} & 1) {handing} }}",
        b=LEDGER + taking,
    )
    assert found == [("b.c", 2, "warning", "section-layout")]


def test_a_sections_address_is_followed_through_any_number_of_sources():
    relays = {f"r{n}": f"relay{n}(char *at) {{ relay{n + 1}(at); }}" for n in range(6)}
    found = check(
        a=HEADERS + '$DESCRIPTOR(name, "BOOKS");\n'
        f"void map(int chan) {{ char *ends[2]; if ({FILE} & 1) relay0(ends[0]); }}",
        b=LEDGER + "relay6(struct ledger *all) { return all->total; }",
        **relays,
    )
    assert found == [("b.c", 2, "warning", "section-layout")]


def test_a_linker_that_fails_does_not_make_functions_missing():
    Path("a.c").write_text("int f(void) { return gsignal(0); }\n")
    done = run(INSTALLED.pagelet, "check", "a.c", env={"PAGELET_CC": "cc -lno_such_library"})
    assert (done.returncode, done.stdout) == (2, "")
    assert "no_such_library" in done.stderr
