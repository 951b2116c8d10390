"""The driver in a compiler's place: build systems, libraries and every stage of a build."""

import os
import shutil
from pathlib import Path

import pytest

from harness import INSTALLED, output, run

COMPILERS = [name for name in ("gcc", "clang", "clang-19") if shutil.which(name)]
GROW = """#include <STARLET>
int %s(void) {
    char *range[2];
    return SYS$EXPREG(1, range, 0, 0) == 1 && (*range[1] = 1);
}
"""
PROJECT = {
    "archived.c": GROW % "archived",
    "shared.c": GROW % "shared"
    + "int early; __attribute__((constructor)) static void start(void) { early = shared(); }\n",
    "main.cpp": """#include <stdio.h>
#include <starlet.h>
extern "C" { int archived(void), shared(void); extern int early; }
struct Pool { int status; char *range[2]; Pool() { status = sys$expreg(1, range, 0, 0); } } pool;
int main() { printf("%d %d %d %d", pool.status, early, archived(), shared()); }
""",
    "Makefile": """CFLAGS = -MMD -MP -O2
program: main.o libarchived.a libshared.so
\t$(CXX) -o $@ main.o -L. -larchived -lshared -Wl,-rpath,$(CURDIR)
libarchived.a: archived.o
\t$(AR) rcs $@ $^
libshared.so: shared.c
\t$(CC) -shared -o $@ $^
""",
    "CMakeLists.txt": """cmake_minimum_required(VERSION 3.13)
project(program C CXX)
if(NOT "${CMAKE_C_COMPILER_ID} ${CMAKE_CXX_COMPILER_ID}" MATCHES "^(GNU|Clang) (GNU|Clang)$")
  message(FATAL_ERROR "the compiler is misidentified")
endif()
include(CheckCSourceRuns)
set(CMAKE_REQUIRED_FLAGS --posix-exit)
check_c_source_runs("int main(void) { return 1; }" FAILURE_PASSES)
check_c_source_runs("int main(void) { return 0; }" SUCCESS_PASSES)
if(FAILURE_PASSES OR NOT SUCCESS_PASSES)
  message(FATAL_ERROR "a probe is misread")
endif()
add_library(archived STATIC archived.c)
add_library(shared SHARED shared.c)
add_executable(program main.cpp)
target_link_libraries(program archived shared)
""",
    "meson.build": """project('program', 'c', 'cpp')
cc = meson.get_compiler('c')
assert(cc.run('int main(void) { return 1; }', args: '--posix-exit').returncode() == 1)
assert(not cc.has_header('absent.h'))
executable('program', 'main.cpp', link_with: [
  static_library('archived', 'archived.c'), shared_library('shared', 'shared.c')])
""",
}
BUILDS = {
    "make": ["make -j4", "./program"],
    "cmake": ["cmake -B out", "cmake --build out -j4", "out/program"],
    "meson": ["meson setup out", "meson compile -C out", "out/program"],
}


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{INSTALLED.cc.parent}:{os.environ['PATH']}")
    for name, text in PROJECT.items():
        Path(name).write_text(text)


@pytest.mark.parametrize("tool", BUILDS)
def test_libraries_and_constructors_call_services(tool):
    if not shutil.which(tool):
        pytest.skip(f"{tool} is not installed")
    for step in BUILDS[tool]:
        printed = output(*step.split(), env={"CC": "pagelet-cc", "CXX": "pagelet-c++"}, timeout=300)
    assert printed == "1 1 1 1"


def test_response_files_nest_and_may_exceed_the_command_line():
    Path("a b.c").write_text("#include <stdio.h>\nmain() { puts(TEXT); return 0; }")
    Path("inner").write_text("""'-DTEXT="x y"' a\\ b.c\r\n""")
    Path("outer").write_text("@inner " + f"-L{'folder/' * 400} " * 40)
    assert output(INSTALLED.pagelet, "run", "@outer") == "x y\n"
    Path("inner").write_text("@outer")
    assert "outer includes itself" in run(INSTALLED.cc, "@outer").stderr


@pytest.mark.parametrize("compiler", COMPILERS)
def test_old_c_by_way_of_assembly_has_a_clean_upper_half_in_an_unset_long(compiler):
    Path("a.c").write_text(
        """#include <stdio.h>
        dirty() { volatile char junk[512]; int i; for (i = 0; i < 512; i++) junk[i] = -1; return; }
        half(cell) int *cell; { *cell = 7; }
        show() { long unset; char *p = 1; int range[2];
                 sys$expreg(1, range); half(&unset); printf("%ld", unset); }
        main() { dirty(); show(); return 0; }"""
    )
    output(INSTALLED.cc, "-S", "a.c", env={"PAGELET_CC": compiler})
    output(INSTALLED.cc, "a.s", env={"PAGELET_CC": compiler})
    assert output("./a.out") == "7"


@pytest.mark.parametrize("compiler", COMPILERS)
def test_pointers_for_an_int_helper_in_another_file_draw_a_warning(compiler):
    Path("a.c").write_text("int give_back(int *);\nint f() { char *r[2];\nreturn give_back(r); }\n")
    done = run(INSTALLED.cc, "-c", "a.c", env={"PAGELET_CC": compiler})
    assert done.returncode == 0
    assert "a.c:3" in done.stderr
    assert "incompatible pointer" in done.stderr
