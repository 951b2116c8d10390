"""The same cases by other routes: a plain compiler, another user, other settings."""

import pytest

from harness import build, cases, check, ordinary_user, output

NEED_NO_DRIVER = [
    "bad_input.c",
    "interpreter.c",
    "layouts.c",
    "pages_32.c",
    "pages_64.c",
    "regions.c",
    "tables.c",
]


def all_cases(*sources):
    return pytest.mark.parametrize(
        ("source", "case"),
        [(name, case) for name in sources for case in cases(name) + cases(name, "PAGED_CASE")],
    )


@all_cases(*NEED_NO_DRIVER)
def test_plain_compiler(source, case):
    check(build(source, plain=True), case)


@all_cases("tables.c")
def test_plain_compiler_without_macros(source, case):
    """The exported symbols take the VMS layout, which these cases use."""
    check(build(source, "-DPAGELET_NO_MACROS", plain=True), case)


@all_cases("layouts.c")
@pytest.mark.parametrize("plain", [False, True])
def test_layouts_when_optimised(source, case, plain):
    check(build(source, "-O2", plain=plain), case)


@all_cases("low_process.c", "tables.c")
def test_nothing_needs_root(source, case):
    uid, install = ordinary_user()
    check(install.build(source), case, uid=uid)


def test_p0_of_a_position_independent_program_starts_at_64_kb(tmp_path):
    source = tmp_path / "first.c"
    source.write_text(
        "#include <starlet.h>\n#include <stdio.h>\n"
        'int main(void) { unsigned r[2]; sys$expreg(1, r, 0, 0); printf("%x %x", r[0], r[1]); }\n'
    )
    assert output(build(source, "-fPIE", "-pie", plain=True)) == "10000 11fff"


@pytest.mark.parametrize("size", ["4096", "8193", "131072", "-8192", "big"])
def test_a_bad_page_size_is_named_once_and_fails_every_service(size):
    done = check(build("bad_input.c"), "every_service_is_badparam", env={"PAGELET_PAGE_SIZE": size})
    (line,) = done.stderr.splitlines()
    assert "PAGELET_PAGE_SIZE" in line
    assert "8192" in line
