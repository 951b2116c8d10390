"""Long pointers in the `vms` model."""

import re

import pytest

from harness import INSTALLED, WITH_SUPPORT, build, cases, check, output, run, source_of

VMS = "--data-model=vms"
SOURCE = "long_pointers.c"
CASES = cases(SOURCE, "FAR_CASE")
FAR = """\
#pragma required_pointer_size save
#pragma required_pointer_size 64
typedef char *Far;
#pragma required_pointer_size restore
"""


def messages(folder, text, *options):
    """Return the line and the rule of each of Pagelet's messages, and any others whole."""
    (folder / "unit.c").write_text(f"{FAR}#line 1\n{text}")
    done = run(INSTALLED.cc, VMS, "-fsyntax-only", *options, "unit.c", cwd=folder)
    lines = done.stderr.splitlines()
    return [re.sub(r"unit.c:(\d+): .*\[pagelet:(.*)\]", r"\1 \2", line) for line in lines]


@pytest.mark.parametrize("level", ["-O0", "-O2"])
@pytest.mark.parametrize("case", CASES)
def test_long_pointers(case, level):
    check(build(SOURCE, VMS, level), case)


def test_the_rewritten_text_draws_no_warnings():
    done = run(INSTALLED.cc, VMS, "-fsyntax-only", WITH_SUPPORT, source_of(SOURCE))
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    ("options", "said"), [((), "quiet"), (("--check-pointer-size",), "signalled")]
)
def test_only_an_assignment_that_loses_bits_is_signalled(options, said):
    assert check(build(SOURCE, VMS, "-O2", *options), "narrowing").stdout.split()[0] == said


@pytest.mark.parametrize(
    ("options", "size"),
    [
        (["--pointer-size=32"], 4),
        (["--pointer-size=64"], 8),
        (["--pointer-size=64", "-DSHORT_ARGV"], 8),
    ],
)
def test_an_ordinary_program_builds_quietly_at_either_size(tmp_path, options, size):
    program = tmp_path / "program"
    built = run(INSTALLED.cc, VMS, "-Wall", *options, source_of("all_long.c"), "-o", program)
    assert (built.returncode, built.stderr) == (0, "")
    said = output(program, "-s", "40", "-s2!", "bee", "cat", "ant", env={"GREETING": "hello"})
    assert said == f"words Cat Bee Ant, sum 42!, 70, hello, {size}\n"


NARROWINGS = """\
#include <string.h>
void take(char *);
char *narrow(Far far, char *near) {
    char *first = far;
    struct { char *member; } holder = {far}, named = {.member = far};
    near = far + 1;
    take(far);
    near = strchr(far, 'x');
    near = first ? near : far;
    near = (char *)far;
    near = strcpy(near, far);
    far = near;
    return far;
}
"""


def test_an_implicit_narrowing_draws_a_warning(tmp_path):
    lines = (4, 5, 6, 7, 8, 9, 13)
    assert messages(tmp_path, NARROWINGS) == [f"{line} may-lose-data" for line in lines]
    assert messages(tmp_path, NARROWINGS, "-w") == []


def test_check_gives_the_same_warnings(tmp_path):
    (tmp_path / "unit.c").write_text(FAR + NARROWINGS)
    done = run(INSTALLED.pagelet, "check", VMS, "unit.c", cwd=tmp_path)
    assert (done.stdout + done.stderr).count("MAYLOSEDATA2") == 7


def test_pragma_message_silences_the_warning(tmp_path):
    text = """\
void narrow(Far far, char *near) {
#pragma message save
#pragma message disable (UNUSED, maylosedata2)
    near = far;
#pragma message restore
    near = far;
#pragma environment save
#pragma message disable MAYLOSEDATA2
    near = far;
#pragma environment restore
#pragma message disable UNUSED
    near = far;
}
"""
    assert messages(tmp_path, text) == ["6 may-lose-data", "12 may-lose-data"]


def test_pointers_in_memory_must_have_the_width_that_is_wanted(tmp_path):
    text = "void fill(char **); void use(Far far) {\nfill(&far);\nfill((char **)&far); }"
    assert messages(tmp_path, text) == ["2 pointer-width"]


@pytest.mark.parametrize(
    "text",
    [
        "#include <far_pointers.h>\nint main() { CHAR_PQ p = 0; return sizeof(p - p) != 8; }",
        "#include <descrip.h>\nstruct dsc64$descriptor_s d;\n"
        "int main() { return sizeof(d.dsc64$pq_pointer - d.dsc64$pq_pointer) != 8; }",
        "#include <stdlib.h>\nint main() { return sizeof(1 ? (void *)1 : _malloc64(1)) != 8; }",
        "static long long all = (long long)(char *)-1;\nint main() { return all != -1; }",
        "typedef __int64 Quad; int cells[2];\n"
        "int main() { static Quad at = (Quad)cells; return at != (int)cells; }",
    ],
)
def test_a_unit_needs_no_pragma(tmp_path, text):
    (tmp_path / "unit.c").write_text(text)
    output(INSTALLED.cc, VMS, "--posix-exit", "unit.c", "-o", "unit", cwd=tmp_path)
    output(tmp_path / "unit")


def test_the_programs_own_function_wins_over_an_adaptor_for_long_pointers(tmp_path):
    (tmp_path / "own.c").write_text("int getopt(int n, char **v, char *s) { return v[1][0]; }")
    (tmp_path / "user.c").write_text(
        "#include <stdio.h>\nint getopt(int, char **, char *); extern char **environ;\n"
        "start(int n, char **v) main_program {\n"
        'printf("%c %d", getopt(n, v, ""), sizeof *environ); }'
    )
    output(INSTALLED.cc, VMS, "--pointer-size=64", "own.c", "user.c", cwd=tmp_path)
    assert output(tmp_path / "a.out", "x") == "x 4"
