"""The ways in which real VMS programs call services. Each builds quietly, and does as on VMS."""

import re

import pytest

from harness import INSTALLED, cases, check, run, source_of


def build_and_run(folder, name, *flags):
    source, program = source_of(f"habits/{name}"), folder / "program"
    driver = INSTALLED.cxx if "c++" in flags else INSTALLED.cc
    built = run(driver, *flags, source, "-o", program)
    assert built.returncode == 0, built.stderr
    assert "[pagelet:" not in built.stderr
    for case in cases(source):
        check(program, case)


@pytest.mark.parametrize("level", ["-O0", "-O2"])
@pytest.mark.parametrize("name", ["arguments.c", "addresses.c"])
def test_habits(tmp_path, name, level, data_model):
    build_and_run(tmp_path, name, level)


@pytest.mark.parametrize("level", ["-O0", "-O2"])
def test_habits_that_need_the_sizes_of_vms(tmp_path, level):
    build_and_run(tmp_path, "vms_sizes.c", "--data-model=vms", level, source_of("range_helper.c"))


@pytest.mark.parametrize(
    ("declaration", "call", "rule"),
    [
        ("void *p", "sys$expreg_64(&n, 1, 0, 0, &p, &n)", "short-quadword"),
        ("struct { char *a, *b; } s", "sys$expreg_64(&n, 1, 0, 0, &s.a, &n)", "short-quadword"),
        ("void **p", "lib$get_vm_64(&n, p)", "short-quadword"),
        ("unsigned long size", "lib$get_vm_64(&size, &n)", "short-quadword"),
        ("VOID_PQ p", "lib$get_vm(&n, &p)", "impossible-layout"),
        ("CHAR_PQ range[2]", "sys$expreg(1, range, 0, 0)", "impossible-layout"),
        ("VOID_PQ p", "sys$expreg_64(&n, 1, 0, 0, &p, &n)", None),
        ("char *range[2]", "sys$expreg(1, range, 0, 0)", None),
    ],
)
def test_a_pointer_of_the_other_size_is_reported(tmp_path, declaration, call, rule):
    text = f"#include <far_pointers.h>\n__int64 n; {declaration};\nint f(void) {{ return {call}; }}"
    (tmp_path / "a.c").write_text(text)
    built = run(INSTALLED.cc, "--data-model=vms", "-fsyntax-only", "a.c", cwd=tmp_path)
    assert re.findall(r"a.c:3: warning: .*\[pagelet:(.*)]", built.stderr) == [rule] * bool(rule)


@pytest.mark.parametrize(
    ("compiler", "flags"),
    [
        ("gcc", "-O0 -DSTARLET=0"),
        ("gcc", "-O2 -DSTARLET=1 -D__NEW_STARLET"),
        ("clang", "-O2 -DSTARLET=2"),
        ("g++", "-O2 -DSTARLET=1 -x c++"),
        ("clang++", "-O0 -DSTARLET=2 -D__NEW_STARLET -x c++"),
    ],
)
def test_declarations(tmp_path, monkeypatch, compiler, flags, data_model):
    monkeypatch.setenv("PAGELET_CXX" if "++" in compiler else "PAGELET_CC", compiler)
    build_and_run(tmp_path, "declarations.c", *flags.split())


def test_a_missing_service_is_named_by_the_compile_and_by_the_link(tmp_path):
    (tmp_path / "a.c").write_text("main() {\n smg$ring_bell(0); }")
    built = run(INSTALLED.cc, "a.c", cwd=tmp_path)
    assert built.returncode != 0
    assert "a.c:2: warning: Pagelet has no smg$ring_bell" in built.stderr
    assert "undefined reference to `smg$ring_bell'" in built.stderr
