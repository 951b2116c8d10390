"""Source as it arrives from a VMS disk gives the same program as the clean file."""

import os
import shutil
from pathlib import Path

import pytest

from harness import INSTALLED, output, run
from pagelet.porting.source.intake import content, names

COMPILERS = [name for name in ("gcc", "clang", "clang-19") if shutil.which(name)]
MAIN = b"""\xef\xbb\xbf#include stdio
#include <STRING>
#include <sys$library:SSDEF.H>
#include "error.h"
\f
#include "[.sub]Deep.h"
#define CHOSEN "old.h;1"
#include CHOSEN
#if 0
#include "twin.h"
#include "absent.h"
#endif
/*
#include "twin.h" */
int main(void) {
    printf("%s %s %d %d %d ", __FILE__, deep, LATEST, OLD, SS$_NORMAL);
    printf("%x %d", (unsigned char)"\xe9\x1a"[0], (int)strlen("\xe9\x1a"));
    return 1;
}
\x1a\0\0\0"""
DISK = {
    "PROG.C;12": MAIN.replace(b"\n", b"\r\n"),
    "ERROR.H;9": b"#error superseded\n",
    "ERROR.H;10": b"#pragma once\n#define LATEST 10\nint once = 1;\x1a",
    "OLD.H;1": "#define OLD 1\n".encode("utf-16"),
    "OLD.H;2": b"#define OLD 2\n",
    "SUB/DEEP.H": b'#include "[-]error"\0\nconst char *deep = __FILE__;\n\0\0',
    "TWIN.H": b"",
    "Twin.h": b"",
}


@pytest.fixture(autouse=True)
def disk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for folder in ("SUB", "t\xe9mp $ #"):
        os.mkdir(folder)
    monkeypatch.setenv("TMPDIR", str(tmp_path / folder))
    for name, data in DISK.items():
        Path(name).write_bytes(data)
    yield
    assert not os.listdir(folder)
    assert all(Path(name).read_bytes() == data for name, data in DISK.items())


@pytest.fixture(params=COMPILERS)
def compiler(request, monkeypatch):
    monkeypatch.setenv("PAGELET_CC", request.param)


def test_a_vms_disk_builds_quietly_under_its_own_names(compiler):
    done = run(INSTALLED.cc, "-g", "-Wall", "-Werror", "-MMD", "-c", "PROG.C;12")
    assert (done.returncode, done.stderr) == (0, "")
    assert b"pagelet-" not in Path("PROG.o").read_bytes()
    output(INSTALLED.cc, "PROG.o")
    assert output("./a.out") == "PROG.C;12 SUB/DEEP.H 10 1 1 e9 2"
    rules = Path("PROG.d").read_text().replace("\\\n", "").split()
    assert set(rules) == {"PROG.o:", "PROG.C?12", "ERROR.H?10", "SUB/DEEP.H", "OLD.H?1"}
    if shutil.which("gdb"):
        listing = output("gdb", "-batch", "-ex", "list 18,18", "-ex", "info line main", "a.out")
        assert "return 1;" in listing
        assert '"PROG.C;12"' in listing


def test_make_can_read_the_rules():
    Path("Makefile").write_text(output(INSTALLED.cc, "-MM", "prog.c") + "\t@echo stale\n")
    Path("PROG.o").touch()
    assert "stale" not in output("make")
    os.utime("ERROR.H;10", (2**32, 2**32))
    assert "stale" in output("make")


def test_rules_can_go_to_standard_output(compiler):
    rules = output(INSTALLED.cc, "-c", "-MMD", "-MF", "-", "PROG.C")
    assert rules.replace("\\\n", "").split()[:2] == ["PROG.o:", "PROG.C?12"]


def test_preprocessed_output_names_real_files_and_compiles():
    output(INSTALLED.cc, "-E", "PROG.C", "-o", "a.i")
    assert b"pagelet-" not in Path("a.i").read_bytes()
    assert output(INSTALLED.pagelet, "run", "a.i").startswith("PROG.C;12 SUB/DEEP.H")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (b'#include "twin.h"', "TWIN.H or Twin.h"),
        (b'#include "absent.h"', "absent.h"),
        (b"int x = undeclared; /* \xe9 */", "int x = undeclared;"),
    ],
)
def test_errors_name_the_real_line(compiler, text, expected):
    Path("BAD.H").write_bytes(b"\r\n" + text + b"\r\n\x1a")
    Path("A.C").write_text('#include "bad.h"\n')
    done = run(INSTALLED.cc, "-c", "A.C")
    assert done.returncode == 1
    assert all(part in done.stderr for part in ("BAD.H:2:", "A.C:1", expected)), done.stderr
    assert "pagelet-" not in done.stderr


def test_what_only_the_preprocessor_can_resolve_still_works(compiler):
    Path("SUB/limits.h").write_text("#include_next <limits.h>\n#define WRAPPED 1\n")
    Path("beside.h").write_text("#define BESIDE 2\n")
    Path("a.c").write_text(
        "#include stdio\n#include <limits.h>\n#define NAME(x) #x\n#include NAME(beside.h)\n"
        'main() { printf("%d %d %d %d", WRAPPED, BESIDE, CHAR_BIT, OLD); return 0; }'
    )
    assert output(INSTALLED.pagelet, "run", "-ISUB", "-include", "old.h", "a.c") == "1 2 8 2"


def test_a_long_chain_of_headers_that_is_never_included():
    for index in range(500):
        Path(f"{index}.h").write_text(f'#ifdef NEVER\n#include "{index + 1}.h"\n#endif\n')
    assert output(INSTALLED.cc, "-MM", "-xc", "0.h") == "0.o: 0.h\n"


def test_capital_c_is_cxx_only_under_the_cxx_driver():
    Path("A.C").write_text("int class;\n")
    output(INSTALLED.cc, "-c", "A.C")
    assert run(INSTALLED.cxx, "-c", "A.C").returncode == 1


def test_standard_input_is_corrected_too():
    text = output(INSTALLED.cc, "-E", "-P", "-", input='#include "old"\nOLD __FILE__\x1a')
    assert text.split()[-2:] == ["2", '"<stdin>"']


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_wide_text_becomes_utf_8(encoding):
    assert content.clean('char *s = "\xe9";'.encode(encoding), "a.c") == b'char *s = "\xc3\xa9";'


@pytest.mark.parametrize(
    ("name", "path"),
    [
        ("Twin.h;3", "Twin.h"),
        ("old.h;", "OLD.H;2"),
        ("old.h;3", None),
        ("sub:deep.h", "SUB/DEEP.H"),
        ("disk$user:[project.sub]deep.h", "SUB/DEEP.H"),
        ("sub/../[", None),
    ],
)
def test_names(tmp_path, name, path):
    assert names.loose(str(tmp_path), name) == (path and str(tmp_path / path))
