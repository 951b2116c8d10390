"""`pagelet check` in the `vms` data model, and the advice to choose that model."""

import json
import os
from pathlib import Path

import pytest

from harness import INSTALLED, run

VMS = "--data-model=vms"
SIZED = "char **table(int n) { char **all = malloc(n * 4); return all; }\n"
P2 = """\
#include <gen64def.h>
#include <starlet.h>
#include <vadef.h>
GENERIC_64 p2 = {VA$C_P2};
unsigned __int64 length;
"""
GROW = "if (!(sys$expreg_64(&p2, 8192, 0, 0, &at, &length) & 1)) return 0;"
UNTYPED = """\
#include <starlet.h>
int grow(void *range) { return sys$expreg(16, range, 0, 0); }
"""


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def findings(*words, **options):
    done = run(INSTALLED.pagelet, "check", "--format=json", *words, **options)
    assert done.stderr == ""
    return json.loads(done.stdout)


def faults(*words, **options):
    found = findings("--ignore=service,header", *words, **options)
    return [(f["file"], f["line"], f["rule"]) for f in found]


def test_the_model_is_chosen_as_for_the_driver():
    Path("a.c").write_text("#include <stdlib.h>\n" + SIZED)
    sized = [("a.c", 2, "vms-size")]
    variable = {"PAGELET_DATA_MODEL": "vms"}
    assert faults("a.c") == sized
    assert faults("a.c", VMS) == faults("a.c", env=variable) == []
    assert faults("a.c", "--data-model=linux", env=variable) == sized
    entry = {"directory": ".", "file": "a.c", "command": f"pagelet-cc {VMS} -c a.c"}
    Path("compile_commands.json").write_text(json.dumps([entry]))
    assert faults(".") == []
    assert faults(".", "--data-model=linux") == sized
    Path(os.environ["PAGELET_CONFIG"]).write_text('data_model = "vms"\n')
    assert faults("a.c") == []


def test_sources_are_read_with_the_models_sizes_and_macros():
    Path("a.c").write_text(
        "#include <limits.h>\n#include <stdio.h>\n"
        "char fits[sizeof(long) + sizeof(void *) + sizeof(size_t) == 12 ? 1 : -1];\n"
        "#if defined __x86_64__ || LONG_MAX != INT_MAX\nint f() { return sys$qiow(); }\n#endif\n"
    )
    assert faults("a.c", VMS) == []
    assert [rule for _, _, rule in faults("a.c")] == ["parse-error", "missing-service"]


def test_the_inventory_is_the_same_in_both_models():
    Path("types.h").write_text("#include <sys/types.h>\n")
    Path("a.c").write_text(
        '#include <stdio.h>\n#include <rms.h>\n#include <unixio.h>\n#include "types.h"\n'
        "#include <iodef.h>\n#include <sys/stat.h>\n#include <stat.h>\n#include <time.h>\n"
        "int f(struct FAB *fab) { return sys$open(fab) & sys$qiow(); }\n"
    )
    found = findings("a.c", VMS)
    assert found == findings("a.c")
    assert {f["file"] for f in found} == {"a.c"}
    assert [f["line"] for f in found if f["rule"] == "missing-header"] == [5]


@pytest.mark.parametrize(
    ("body", "rule"),
    [
        (f"void *at; {GROW} return 1;", "short-quadword"),
        (f"long_pointer at; {GROW} return (long)at;", "truncated-address"),
        (f"long_pointer at; {GROW} return *(char *)at;", "truncated-address"),
        (f"long_pointer at, copy; {GROW} copy = at; return *copy;", None),
    ],
)
def test_an_address_in_p2_needs_a_long_pointer(body, rule):
    Path("a.c").write_text(
        f"{P2}#pragma pointer_size 64\ntypedef char *long_pointer;\n#pragma pointer_size 32\n"
        f"int f(void) {{ {body} }}\n"
    )
    assert faults("a.c", VMS) == ([("a.c", 9, rule)] if rule else [])


@pytest.mark.parametrize(("member", "count"), [("long", 0), ("char *", 0), ("float", 1)])
def test_only_floating_point_is_misread_in_a_file_section(member, count):
    Path("a.c").write_text(
        "#include <secdef.h>\n#include <starlet.h>\nchar *base;\n"
        "void map(int chan) { char *ends[2];\n"
        "if (sys$crmpsc(ends, ends, 0, SEC$M_EXPREG, 0, 0, 0, chan, 0, 0, 0, 0) & 1)\n"
        "base = ends[0]; }\n"
    )
    Path("b.c").write_text(
        f"extern char *base; struct row {{ {member} x; }};\n"
        "int f(void) { return ((struct row *)base)->x != 0; }\n"
    )
    assert faults(".", VMS) == [("b.c", 2, "section-layout")] * count
    (in_linux,) = findings(".", "--ignore=service,header")
    assert (VMS in in_linux["message"]) == (member != "float")


def test_sources_need_not_agree_on_long_and_int():
    Path("a.c").write_text("int f(void) { char *ends[2]; return fill(ends); }\n")
    Path("b.c").write_text("int fill(unsigned *ends) { return ends[1]; }\n")
    assert faults(".") == [("a.c", 1, "mixed-width")]
    assert faults(".", VMS) == []


@pytest.mark.parametrize(
    "code",
    [
        "struct outer { struct inner { int a; }; int b; };",
        'void f(char *at) { __asm__("nop" : : "r"(at)); }',
    ],
)
def test_what_the_model_cannot_compile_is_an_error(code):
    Path("a.c").write_text(f"int first;\n{code}\n")
    assert run(INSTALLED.cc, VMS, "-c", "a.c").returncode == 1
    assert faults("a.c", VMS) == [("a.c", 2, "parse-error")]


def test_cxx_is_refused_and_the_c_beside_it_is_checked():
    Path("a.cpp").write_text("int f();\n")
    Path("b.c").write_text("int f(void) { return getname(0, 0); }\n")
    refusal, missing = findings(".", VMS)
    assert (refusal["file"], refusal["severity"]) == ("a.cpp", "error")
    assert "C++" in refusal["message"] and "--data-model=linux" in refusal["message"]
    assert (missing["file"], missing["rule"]) == ("b.c", "missing-function")


@pytest.mark.parametrize(
    "source", [UNTYPED, "#pragma pointer_size 32\ntypedef char *short_pointer;\n"]
)
@pytest.mark.parametrize(("name", "count"), [("a.c", 1), ("a.cpp", 0)])
def test_a_warning_about_the_sizes_names_the_flag_once_and_only_for_c(source, name, count):
    Path(name).write_text(source)
    for command in ([INSTALLED.cc, "-c"], [INSTALLED.pagelet, "check"]):
        done = run(*command, name)
        (warning,) = (line for line in (done.stdout + done.stderr).split("\n") if ":2: " in line)
        assert warning.count(VMS) == count
    if count:
        assert run(INSTALLED.cc, "-c", VMS, name).stderr == ""


def test_a_fault_of_both_models_does_not_name_the_flag():
    Path("a.c").write_text(
        "#include <starlet.h>\nstruct big { int a[8]; } big;\n"
        "int f(void) { return sys$deltva(big, 0, 0); }\n"
    )
    (found,) = findings("a.c", "--ignore=service,header")
    assert found["rule"] == "impossible-layout" and VMS not in found["message"]
    assert ("a.c", 3, "impossible-layout") in faults("a.c", VMS)
