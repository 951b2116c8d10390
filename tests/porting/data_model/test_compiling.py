"""The compiler of the `vms` data model: what it carries over, what it refuses, and its stages."""

import os
import shutil
from pathlib import Path

import pytest

from harness import INSTALLED, build, cases, check, output, run

VMS = (INSTALLED.cc, "--data-model=vms", "--posix-exit")
SIZES = """#include <limits.h>
#include <stdio.h>
#include "own.h"
int main(void) { printf("%d %d %ld", (int)sizeof(long), (int)sizeof(OWN), LONG_MAX); return 0; }
"""
AS_ON_VMS = "4 4 2147483647"


@pytest.fixture(autouse=True)
def sources(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PAGELET_DATA_MODEL", raising=False)
    Path("sizes.c").write_text(SIZES)
    Path("own.h").write_text("#define OWN char *\n")


def printed(*words, **options):
    """Build a program, which must draw no message, and run it."""
    done = run(*words, "-o", "program", **options)
    assert (done.returncode, done.stderr) == (0, "")
    return output("./program")


@pytest.mark.parametrize("options", ["-O0", "-O1 -g", "-O2", "-O3 -fPIC", "-Os -fwrapv-pointer"])
def test_constructs_have_their_ilp32_meanings(options):
    program = build("constructs.c", "--data-model=vms", "-lm", *options.split())
    for case in cases("constructs.c", "SCENARIO"):
        check(program, case)


def test_a_subscript_wraps_on_request():
    Path("a.c").write_text(
        "#include <stdio.h>\nint a[] = {7}; volatile unsigned far = 1 << 30;\n"
        'int main(void) { printf("%d", a[far]); return 0; }'
    )
    assert printed(*VMS, "-O2", "-fwrapv-pointer", "a.c") == "7"


def test_a_shared_librarys_table_of_unlike_rows_grows_with_its_length():
    def size(count):
        rows = "".join(
            f'{{"a", {{.{"np"[n % 2]} = 0}}}}, {{"b", {{.p = "c"}}}},' for n in range(count)
        )
        Path("a.c").write_text(f"struct {{ char *s; union {{ char n, *p; }}; }} t[] = {{{rows}}};")
        return len(output(*VMS, "-fPIC", "-S", "-emit-llvm", "a.c", "-o", "-"))

    assert size(500) < 11 * size(50)


def test_old_calls_between_units_may_confuse_pointers_and_longwords():
    Path("a.c").write_text("""#include <stdio.h>
        char *as_pointer();
        main() { printf("%c %d %d %lld", *(char *)as_number("xy"), is_null(0), is_last(-1),
                        (long long)as_pointer()); return 0; }""")
    Path("b.c").write_text("""char *as_number(p) char *p; { return p + 1; }
        is_null(p) char *p; { return !p; }
        is_last(p) char *p; { return p == (char *)0xffffffff; }
        as_pointer() { return -16; }""")
    for level in "-O0", "-O2":
        assert printed(*VMS, level, "a.c", "b.c") == "y 1 1 -16"


@pytest.mark.parametrize(
    ("code", "options", "what"),
    [
        ('void f(int *p) {\n__asm__("incl (%0)" : : "r"(p)); }', "", "operand of asm"),
        ('int *p; void f(void) {\n__asm__("movq $0, %0" : "=m"(p)); }', "", "operand of asm"),
        ('int *p, *q; void f(void) {\n__asm__("nop" : "=r"(p), "=r"(q)); }', "", "operand of asm"),
        ("void *b[5]; void f(void) {\n__builtin_longjmp(b, 1); }", "", "longjmp"),
        ("int f(void) {\nreturn *(int __seg_fs *)16; }", "-g", "another address space"),
        ("int x;\n__thread int *p = &x;", "-fPIC", "initialises p in each thread"),
        ('void f(void);\nvoid (*p)(void) __attribute__((section(".init_array"))) = f;', "", "list"),
        (
            "void g(int *);\nvoid f(void) { int x __attribute__((cleanup(g))); g(&x); }",
            "-fexceptions",
            "a cleanup under -fexceptions",
        ),
    ],
)
def test_what_cannot_be_exact_is_refused_at_its_line(code, options, what):
    Path("é dir").mkdir()
    Path("é dir/odd.h").write_text(f"\n{code}\n")
    Path("a.c").write_text('#include "é dir/odd.h"\n')
    done = run(*VMS, *options.split(), "-c", "a.c")
    assert done.returncode and not Path("a.o").exists()
    assert "é dir/odd.h:3: the vms data model cannot translate" in done.stderr
    assert what in done.stderr


def test_an_error_names_and_quotes_the_line():
    Path("a.c").write_text("#include <stdio.h>\n\nlong *p = absent;\n")
    for stop in "-c", "-fsyntax-only":
        done = run(*VMS, stop, "a.c")
        assert done.returncode
        assert done.stderr.startswith("a.c:3:11: error") and "| long *p = absent;" in done.stderr


@pytest.mark.parametrize(("stop", "name"), [("-E", "a.i"), ("-S", "a.s")])
def test_a_build_can_stop_and_go_on(stop, name):
    output(*VMS, stop, "sizes.c", "-o", name)
    assert printed(*VMS, name) == AS_ON_VMS


def test_an_assembler_source_gets_whole_registers():
    Path("high.S").write_text(
        "#define BITS 32\n.globl high\nhigh: mov %rdi, %rax; shr $(BITS), %rax; ret\n"
        '.section .note.GNU-stack, ""\n'
    )
    Path("a.c").write_text(
        '#include <stdio.h>\nint high();\nint main(void) { printf("%d %d %d", high((char *)-2), '
        'high(-2L), high("")); return 0; }'
    )
    assert printed(*VMS, "-O2", "a.c", "high.S") == "-1 -1 0"


@pytest.mark.parametrize(
    ("made", "used"), [("linux", "vms"), ("vms", "linux"), ("vms -P", "vms")], ids=str
)
def test_preprocessed_text_is_only_for_its_own_model(made, used):
    output(INSTALLED.cc, *f"--data-model={made}".split(), "-E", "sizes.c", "-o", "a.i")
    done = run(INSTALLED.cc, f"--data-model={used}", "-c", "a.i")
    assert done.returncode
    assert "a.i was preprocessed" in done.stderr


def test_standard_input_and_a_temporary_folder_with_spaces(tmp_path):
    (folder := tmp_path / "a b").mkdir()
    assert printed(*VMS, "-xc", "-", input=SIZES, env={"TMPDIR": folder}) == AS_ON_VMS
    assert not os.listdir(folder)


@pytest.mark.parametrize("options", ["-M -MP -MF sizes.d", "-MD -MP -c", "-MMD -c"])
def test_rules_for_make_name_only_files_that_last(tmp_path, options):
    (folder := tmp_path / "a b$#é").mkdir()
    output(*VMS, *options.split(), "sizes.c", env={"TMPDIR": folder})
    target, *names = Path("sizes.d").read_text().replace("\\\n", "").split()
    assert target == "sizes.o:" and "own.h" in names
    assert all(os.path.isfile(name.rstrip(":")) for name in names)


@pytest.mark.parametrize(
    "options",
    [
        "-Wall -Wextra -pedantic -Werror -std=c89",
        "-Werror -Wlogical-op -fno-tree-vrp -Ofast -flto -pipe",  # gcc's
        "-Werror -std=c23 -fcolor-diagnostics -Wcomma -Xclang -fno-pch-timestamp",  # clang's
    ],
)
def test_options_of_either_compiler(options):
    assert printed(*VMS, *options.split(), "sizes.c") == AS_ON_VMS


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("-fconserve-stack sizes.c", "clang: error: unknown argument: '-fconserve-stack'"),
        ("-fsanitize=undefined sizes.c", "-fsanitize=undefined cannot work in the vms data model"),
        ("-x c++ sizes.c", "sizes.c is C++, and the vms data model is for C"),
    ],
)
def test_what_the_model_lacks_is_named(words, message):
    done = run(*VMS, *words.split())
    assert done.returncode and message in done.stderr


@pytest.mark.parametrize(
    ("zig", "message"), [(None, "its own clang"), ("echo '#define __clang_major__ 21'", "another")]
)
def test_a_missing_or_wrong_clang_gives_the_command_to_run(tmp_path, zig, message):
    Path("ziglang").mkdir()
    Path("ziglang/__init__.py").touch()
    if zig:
        Path("ziglang/zig").write_text(f"#!/bin/sh\n{zig}\n")
        Path("ziglang/zig").chmod(0o755)
    done = run(*VMS, "sizes.c", env={"PYTHONPATH": tmp_path})
    assert done.returncode
    assert f"needs {message}" in done.stderr and "-m pip install 'ziglang~=" in done.stderr


def test_the_option_beats_the_variable_which_beats_the_settings_file():
    Path(os.environ["PAGELET_CONFIG"]).write_text('data_model = "vms"\n')
    cc, linux = (INSTALLED.cc, "--posix-exit", "sizes.c"), {"PAGELET_DATA_MODEL": "linux"}
    assert printed(*cc) == AS_ON_VMS
    assert printed(*cc, env=linux).startswith("8 8 ")
    assert printed(*cc, "--data-model=vms", env=linux) == AS_ON_VMS


@pytest.mark.parametrize(
    ("options", "wanted"), [("", "__ALPHA"), ("--no-vms-macros", "__x86_64__")]
)
def test_the_program_sees_one_architecture(options, wanted):
    names = ("__ALPHA", "__x86_64__", "__i386__", "__ia64__", "__VAX", "__LP64__")
    tests = "".join(f'#ifdef {name}\n"{name}"\n#endif\n' for name in names)
    Path("a.c").write_text(
        f"char *before =\n{tests};\n#include <stdio.h>\n#include <signal.h>\n"
        f'int main(void) {{ printf("%s %s", before,\n{tests}); return 0; }}'
    )
    assert printed(*VMS, *options.split(), "a.c") == f"{wanted} {wanted}"


LIBRARY = """#include <string.h>
static char *names[] = {"short", "pointers"};
size_t (*measure)(const char *) = strlen;
static int early;
static void note(int **cell) { **cell = measure(names[1]); }
__attribute__((constructor)) static void start(void) { int n, *p = &n; note(&p); early = n; }
int shared(void) { return early * sizeof names; }
"""
PROJECT = {
    "shared.c": LIBRARY,
    "main.c": '#include <stdio.h>\nint shared(void);\nint main(void) { printf("%d", shared()); }\n',
    "Makefile": """CFLAGS = -MD -MP -O2
program: main.o libshared.so
\t$(CC) -o $@ main.o -L. -lshared -Wl,-rpath,$(CURDIR)
libshared.so: shared.c
\t$(CC) -shared -o $@ $^
-include main.d
""",
    "CMakeLists.txt": """cmake_minimum_required(VERSION 3.13)
project(program C)
if(NOT CMAKE_SIZEOF_VOID_P EQUAL 4)
  message(FATAL_ERROR "the size of a pointer is misread")
endif()
find_library(MATHEMATICS m REQUIRED)
add_library(shared SHARED shared.c)
add_executable(program main.c)
target_link_libraries(program shared ${MATHEMATICS})
""",
    "meson.build": """project('program', 'c')
assert(meson.get_compiler('c').sizeof('long') == 4)
executable('program', 'main.c', link_with: shared_library('shared', 'shared.c'))
""",
}
BUILDS = {
    "make": ["make", "make -q", "./program"],
    "cmake": ["cmake -B out", "cmake --build out", "out/program"],
    "meson": ["meson setup out", "meson compile -C out", "out/program"],
}


@pytest.mark.parametrize("tool", BUILDS)
def test_build_systems_make_a_program_and_its_shared_library(tool, monkeypatch):
    monkeypatch.setenv("PATH", f"{INSTALLED.cc.parent}:{os.environ['PATH']}")
    if not shutil.which(tool):
        pytest.skip(f"{tool} is not installed")
    for name, text in PROJECT.items():
        Path(name).write_text(text)
    variables = {"CC": "pagelet-cc --posix-exit", "PAGELET_DATA_MODEL": "vms"}
    for step in BUILDS[tool]:
        text = output(*step.split(), env=variables, timeout=300)
    assert text == "64"
