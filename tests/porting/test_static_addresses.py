"""An address cast to `int` initialises static data, as on VMS."""

import shutil

import pytest

from harness import INSTALLED, WITH_SUPPORT, cases, check, output, run, source_of

COMPILERS = {"gcc": "g++", "clang": "clang++"}
SOURCE = "dialect/static_addresses.c"
TABLE = "static int cell = 7;\nconst unsigned table[2] = {1, (unsigned)&cell};\n"
USER = (
    "#include <stdio.h>\nextern const unsigned table[2];\n"
    'int main(void) { printf("%d", *(int *)(long)table[1]); return 0; }\n'
)


@pytest.fixture(params=COMPILERS)
def cc(request, tmp_path):
    """Writes files and runs the driver, in the linux model."""
    if not shutil.which(request.param):
        pytest.skip(f"{request.param} is not installed")
    chosen = {"PAGELET_CC": request.param, "PAGELET_CXX": COMPILERS[request.param]}

    def cc(*words, files=None, driver=INSTALLED.cc, env=None):
        for name, text in (files or {}).items():
            (tmp_path / name).write_text(text)
        return run(driver, "--data-model=linux", *words, cwd=tmp_path, env=chosen | (env or {}))

    return cc


@pytest.mark.parametrize(
    ("language", "options"),
    [("c", "-O0"), ("c", "-O2 -fPIC -fdata-sections -Wl,--gc-sections"), ("c++", "-O2")],
)
def test_each_kind_of_object(cc, tmp_path, language, options):
    words = (*options.split(), "-Wall", "-Wno-missing-braces", WITH_SUPPORT, "-x", language)
    built = cc(*words, source_of(SOURCE), driver=INSTALLED.cc if language == "c" else INSTALLED.cxx)
    assert (built.returncode, built.stderr) == (0, "")
    for case in set(cases(SOURCE)):
        check(tmp_path / "a.out", case)


@pytest.mark.parametrize("options", ["-O2 -flto", "-std=c89 -pedantic -Wall -Wextra -Werror"])
def test_objects_of_several_units(cc, tmp_path, options):
    files = {"a.c": TABLE, "b.c": TABLE.replace("table", "second"), "main.c": USER}
    if "-flto" in options and cc("-flto", "t.c", files={"t.c": "int main() {}"}).returncode:
        pytest.skip("the linker has no plugin for this compiler")
    built = cc(*options.split(), *files, files=files)
    assert built.returncode == 0, built.stderr
    assert output(tmp_path / "a.out") == "7"


def test_a_shared_library_stops_at_an_address_of_its_own(cc, tmp_path):
    assert cc("-shared", "a.c", "-o", "liba.so", files={"a.c": TABLE}).returncode == 0
    assert cc("main.c", tmp_path / "liba.so", files={"main.c": USER}).returncode == 0
    done = run(tmp_path / "a.out")
    assert (done.returncode, done.stdout) == (1, "")
    assert "a.c:2: the address 0x7" in done.stderr and "does not fit" in done.stderr


def test_a_shared_library_may_hold_an_address_in_the_program(cc, tmp_path):
    library = TABLE.replace("static int cell = 7", "extern int cell")
    assert cc("-shared", "a.c", "-o", "liba.so", files={"a.c": library}).returncode == 0
    assert (
        cc("main.c", tmp_path / "liba.so", files={"main.c": f"{USER}int cell = 8;"}).returncode == 0
    )
    assert output(tmp_path / "a.out") == "8"


def test_a_librarys_constructor_finds_the_programs_values(cc, tmp_path):
    early = USER.replace("int main(void)", "__attribute__((constructor)) static int early(void)")
    assert cc("-shared", "a.c", "-o", "liba.so", files={"a.c": early}).returncode == 0
    files = {"main.c": f"{TABLE}int main(void) {{}}"}
    assert cc("main.c", "-Wl,--no-as-needed", tmp_path / "liba.so", files=files).returncode == 0
    assert output(tmp_path / "a.out") == "7"


def test_lines_stay(cc):
    text = (
        "#include <stddef.h>\nint cell;\nstruct { int a; void *b; int *c; } x = {\n(int)\n&cell,\n"
        "NULL, &(int){\n(int)&cell}};\nint f(void) { static int y = (int)&x; return absent; }\n"
    )
    built = cc("-c", "a.c", files={"a.c": text})
    errors = [line for line in built.stderr.splitlines() if "error:" in line]
    assert built.returncode == 1
    assert len(errors) == 1 and errors[0].startswith("a.c:8:") and "absent" in errors[0]


@pytest.mark.parametrize(
    "declaration",
    [
        "int bad = (int)pointer;",
        "short bad = (short)&cell;",
        "int bad = (int)&cell * 2;",
        "__thread int bad = (int)&cell;",
        "void f(void) { int local; static int bad = (int)&local; }",
    ],
)
def test_what_no_linker_could_work_out_is_still_refused(cc, declaration):
    built = cc(
        "-c", "a.c", files={"a.c": f"int cell, *pointer, good = (int)&cell;\n{declaration}\n"}
    )
    assert built.returncode == 1
    assert "a.c:2:" in built.stderr and "a.c:1:" not in built.stderr


def test_a_narrow_bit_field_stops_the_program(cc, tmp_path):
    text = "int cell; struct { unsigned a : 24, b : 8; } x = {(int)&cell}; int main(void) {}"
    assert cc("a.c", files={"a.c": text}).returncode == 0
    done = run(tmp_path / "a.out")
    assert (
        done.returncode == 1 and "a.c:1: an address cannot initialise this bit field" in done.stderr
    )


@pytest.mark.parametrize("text", ["int cell, *pointer = &cell;", "int cell = absent;"])
def test_other_sources_do_not_load_libclang(cc, text):
    built = cc("-c", "a.c", files={"a.c": text}, env={"PYTHONPROFILEIMPORTTIME": 1})
    assert "pagelet.porting.driver" in built.stderr and "cindex" not in built.stderr


@pytest.mark.parametrize("name", ["a.c", "a.cpp"])
def test_check_finds_no_error(tmp_path, name):
    (tmp_path / name).write_text(f"{TABLE}int main(void) {{ return table[0]; }}\n")
    done = run(INSTALLED.pagelet, "check", "--data-model=linux", name, cwd=tmp_path)
    assert done.returncode == 0 and "error:" not in done.stdout, done.stdout + done.stderr
