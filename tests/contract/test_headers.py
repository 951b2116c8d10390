"""The installed headers and library, and the files that are generated from the service table."""

import sys

import pytest

from harness import INSTALLED, ROOT, output
from pagelet.abi.table import all_services
from pagelet.installation import INCLUDE

HEADERS = sorted(path.name for path in INCLUDE.glob("*.h"))
LANGUAGES = pytest.mark.parametrize(("compiler", "language"), [("cc", "c"), ("c++", "c++")])
STYLES = pytest.mark.parametrize("style", ["-U__NEW_STARLET", "-D__NEW_STARLET"])


def compile_only(compiler, language, style, *sources):
    flags = ("-fsyntax-only", "-Wall", "-Wextra", "-Werror", style, "-x", language)
    output(compiler, *flags, f"-I{INCLUDE}", *sources)


def test_the_basic_headers_are_there():
    names = "starlet ssdef stsdef vadef secdef seciddef psldef prtdef gen64def va_rangedef"
    names += " descrip lib$routines ints"
    assert {f"{name}.h" for name in names.split()} <= set(HEADERS)


@LANGUAGES
@STYLES
def test_each_header_compiles_alone_and_twice(compiler, language, style, tmp_path):
    for header in HEADERS:
        (tmp_path / f"{header}.c").write_text(f"#include <{header}>\n" * 2)
    compile_only(compiler, language, style, *tmp_path.iterdir())


@LANGUAGES
@STYLES
def test_headers_agree_with_each_other_and_with_vms(compiler, language, style, tmp_path):
    """The values and offsets are those of OpenVMS Alpha."""
    facts = {
        "SS$_NORMAL": 1,
        "SS$_ACCVIO": 12,
        "STS$M_INHIB_MSG": 0x10000000,
        "PSL$C_USER": 3,
        "PRT$C_UW": 4,
        "VA$C_P2": 2,
        "VA$M_SHARED_PTS": 0x40,
        "VA$C_REGION_UCREATE_UOWN": 51,
        "sizeof(struct _generic_64)": 8,
        "sizeof(struct _secid)": 8,
        "sizeof(struct _regsum)": 40,
        "offsetof(struct _regsum, va$l_region_protection)": 12,
        "offsetof(struct _regsum, va$pq_first_free_va)": 32,
        "sizeof(struct dsc64$descriptor_s)": 24,
    }
    lines = [f"#include <{header}>" for header in ["assert.h", "stddef.h", *HEADERS]]
    lines += [f'static_assert({fact} == {value}, "{fact}");' for fact, value in facts.items()]
    (tmp_path / "all.c").write_text("\n".join(lines) + "\n")
    compile_only(compiler, language, style, tmp_path / "all.c")


def test_each_service_is_exported_in_both_cases():
    library = output(INSTALLED.pagelet, "config", "--library").strip()
    exported = set(output("nm", "--dynamic", "--defined-only", "-j", library).split())
    assert {case(name) for name in all_services() for case in (str.lower, str.upper)} <= exported


def test_generated_files_are_up_to_date():
    output(sys.executable, "tools/generate.py", "--check", cwd=ROOT)
