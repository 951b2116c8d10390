"""A `long` that a list leads to is written whole, or the driver warns where it goes in the list."""

import json
import re

import pytest

from harness import INSTALLED, WITH_SUPPORT, cases, check, output, run, source_of
from pagelet.abi.constants import jpi
from pagelet.porting.calls import analyser
from pagelet.porting.source.unit import Unit

pytestmark = pytest.mark.one_model("its subject is a long of 64 bits")
PRELUDE = """enum { PID = 793, CURPRIV = 1024, PRCNAM = 796, STRING = 2 };
struct item { short length, code; void *buffer, *returned; };
""".replace("\n", " ")
GETJPI = "sys$getjpiw(0, 0, 0, list, 0, 0, 0);"


@pytest.mark.parametrize(
    ("compiler", "flags"),
    [("gcc", "-O2"), ("clang", "-O0"), ("g++", "-O0 -x c++"), ("clang++", "-O2 -x c++")],
)
def test_every_way_of_making_a_list(tmp_path, monkeypatch, compiler, flags):
    is_cxx = "++" in compiler
    monkeypatch.setenv("PAGELET_CXX" if is_cxx else "PAGELET_CC", compiler)
    source, program = source_of("habits/buffers.c"), tmp_path / "program"
    driver = INSTALLED.cxx if is_cxx else INSTALLED.cc
    built = run(driver, WITH_SUPPORT, *flags.split(), source, "-o", program)
    assert built.returncode == 0, built.stderr
    assert "pagelet" not in built.stderr
    for case in cases(source):
        check(program, case)


def analyse(source, language="c"):
    unit = Unit("a.c", language, [], PRELUDE + source.replace("GETJPI", GETJPI))
    notes = analyser.analyse(unit).notes
    return notes, [(finding.line, finding.rule) for finding in unit.findings]


@pytest.mark.parametrize(
    "source",
    [
        "f(void *p) { struct item list[] = {{4, PID,\np}, {0}}; GETJPI }",
        "f(int code, void *p) { struct item list[2]; list[0].code = code;\n"
        "list[0].buffer = p; GETJPI }",
        "f(int p) { struct { short n, c; int b, r; } list[2] = {4, PID,\np}; GETJPI }",
        "f(int n, ...) { __builtin_va_list l; struct item list[2];\n"
        "list[0].buffer = __builtin_va_arg(l, void *); GETJPI }",
        "f(struct item *list) {\nGETJPI }",
        "extern struct item list[]; main() {\nGETJPI }",
        "struct item *make(); main() { struct item *list = make();\nGETJPI }",
        "main() { struct item list[2];\nfill(list); GETJPI }",
        "struct { void *at; } t[2]; main() { struct item list[] = {{4, PID,\nt[0].at}}; GETJPI }",
        "f(int *p) { struct item list[] = {{4, PID, p}}; GETJPI } g() { long n;\nf(&n); }",
        "f(int code, int n, char *p) { struct item list[] = {{n, code,\np}}; GETJPI }",
        "f(int n) { long a[2]; struct item list[] = {{n, CURPRIV,\n&a[0]}}; GETJPI }",
        "f() { union { int i[2]; long l[2]; } u; struct item list[] = {8, CURPRIV,\n&u}; GETJPI }",
        "struct c { struct item *l; }; f(struct c *c) {\nsys$getjpiw(0, 0, 0, c->l); }",
    ],
)
def test_a_buffer_that_cannot_be_seen_draws_a_warning(source):
    assert analyse(source)[1] == [(2, "unknown-buffer")]


@pytest.mark.parametrize(
    "source",
    [
        "f(void *p, int n) { struct item list[] = {{n, PRCNAM, p}}; GETJPI }",
        "f(void *p, int code) { struct item list[] = {{255, code, p}}; GETJPI }",
        "f(int *p, int n, int code, void *r) { struct item list[] = {{n, code, p, r}}; GETJPI }",
        "f(void *p) { struct item list[] = {{4, PID, (int *)p}}; GETJPI }",
        "f(void *p, int n) { struct item list[] = {n, STRING, p}; sys$trnlnm(0, 0, 0, 0, list); }",
        "struct c { int n; void *other; struct item l[2]; }; f(struct c *c, void *p) { int n;"
        " g(c); c->other = p; c->l[0].buffer = &n; sys$getjpiw(0, 0, 0, c->l); }",
        "f(struct item *list) { sys$crelnm(0, 0, 0, 0, list); }",
        "f(int n) { struct item list[] = {{0, 3, (void *)n}}; sys$process_scan(0, list); }",
        "main() { int n; struct item list[2]; memset(list, 0, 48); list[0].buffer = &n; GETJPI }",
    ],
)
def test_a_program_with_no_long_in_doubt_is_left_as_it_is(source):
    assert analyse(source) == ([], [])


@pytest.mark.parametrize(("member", "findings"), [("long", [(2, "long-result")]), ("int", [])])
def test_an_array_item_cannot_go_into_longs(member, findings):
    source = f"f() {{ struct {{ {member} id, flags; }} r[9]; struct item list[] = "
    assert analyse(f"{source}{{sizeof r, {jpi.RIGHTSLIST},\nr}}; GETJPI }}")[1] == findings


def build(folder, main, other="", name="a.c"):
    headers = "#include <jpidef.h>\n#include <stdio.h>\n#include <starlet.h>\n#include <unistd.h>\n"
    (folder / name).write_text(headers + PRELUDE + main.replace("GETJPI", GETJPI))
    (folder / "b.c").write_text(PRELUDE + other)
    driver = INSTALLED.cc if name == "a.c" else INSTALLED.cxx
    built = run(driver, "-Wall", name, *["b.c"] * bool(other), cwd=folder)
    assert built.returncode == 0, built.stderr
    assert "pagelet" not in built.stderr
    return folder / "a.out"


def test_a_helper_in_another_file_fills_the_list(tmp_path):
    main = """void add(struct item *, int, int, void *);
    int main(void) {
        long pid = -1; int pair[2] = {0, 7}; struct item list[3] = {{0}};
        add(&list[0], 4, JPI$_PID, &pid); add(list + 1, 4, JPI$_PID, pair); GETJPI
        printf("%d %d %d", pid == getpid(), pair[0] == getpid(), pair[1]);
    }"""
    other = "void add(struct item *e, int n, int c, void *b) { *e = (struct item){n, c, b}; }"
    assert output(build(tmp_path, main, other)) == "1 1 7"


def test_compound_literals(tmp_path):
    main = """int main(void) {
        long a = -1, b = -1; struct item list[2] = {{0}};
        list[0] = (struct item){.code = JPI$_PID, .buffer = &a, .length = 4}; GETJPI
        sys$getjpiw(0, 0, 0, (struct item[]){{4, JPI$_PID, &b}, {0}}, 0, 0, 0);
        printf("%d %d", a == getpid(), b == getpid());
    }"""
    assert output(build(tmp_path, main)) == "1 1"


def test_lists_in_cxx(tmp_path):
    main = """
    #include <vector>
    namespace n { long a = -1; item list[] = {{4, JPI$_PID, &a, 0}, {}}; void f() { GETJPI } }
    static long get() {
        static long d = -1; static constexpr item list[] = {{4, JPI$_PID, &d, 0}, {}};
        sys$getjpiw(0, 0, 0, (void *)list, 0, 0, 0);
        return d;
    }
    struct Process {
        long b = -1; item list[2] = {{4, JPI$_PID, &b, 0}, {}};
        void get() { GETJPI }
    };
    static void get(long &c) {
        std::vector<item> items;
        items.push_back({4, JPI$_PID, &c, 0}); items.push_back({});
        sys$getjpiw(0, 0, 0, items.data(), 0, 0, 0);
    }
    int main() {
        long c = -1; Process p; n::f(); p.get(); get(c);
        printf("%d %d %d", n::a == getpid() && get() == n::a, p.b == getpid(), c == getpid());
    }"""
    assert output(build(tmp_path, main, name="a.cc")) == "1 1 1"


def test_the_trace_shows_what_the_program_got(tmp_path):
    main = """#include <lib$routines.h>
    int main(void) {
        unsigned long mask[2] = {-1, -1}, free[2] = {-1, -1}; int code = JPI$_FREPTECNT;
        struct item list[] = {{8, JPI$_CURPRIV, mask}, {0}}; GETJPI
        lib$getjpi(&code, 0, 0, free);
        printf("%lu %lu", mask[0] | mask[1] << 32, free[0]);
    }"""
    record = tmp_path / "record"
    printed = output(build(tmp_path, f"\n{main}"), env={"PAGELET_RECORD": record})
    of_list, of_one = (json.loads(line)["results"] for line in record.read_text().splitlines())
    traced = [of_list["itmlst"][0]["value"], of_one["resultant_value"]]
    assert traced == [int(word) for word in re.findall(r"\d+", printed)]
    assert traced[0] == (1 << 39) - 1
