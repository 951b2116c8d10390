"""The compiler driver. A recorder stands in for the services, to show what each call carries."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from pagelet.abi.layout import NARROW as N
from pagelet.abi.layout import PADDING as P
from pagelet.abi.layout import WIDE as W
from pagelet.abi.layout import encode
from pagelet.porting.source import lexer

BIN = Path(sys.executable).parent
RECORDER = r"""
#include <stdarg.h>
#include <stdio.h>
int pagelet$sys$deltva(const char *site, unsigned count, ...) {
    va_list list;
    va_start(list, count);
    printf("%s %u", site, count);
    while (count--) {
        printf(" %llu", va_arg(list, unsigned long long));
        printf(" %lld", va_arg(list, long long));
    }
    puts("");
    return 1;
}
"""
DECLARATIONS = """
#include <stdio.h>
#include <stdlib.h>
#include <stdint.h>
#include <math.h>
#include <starlet.h>
unsigned ints[2]; long longs[2]; char *pointers[2], *one, bytes[8]; void *opaque; int number;
uint64_t exact[2], quad; size_t sizes[2]; __int64 quads[2]; long *indirect, table[4][2];
struct { uint64_t a, b; } exacts; struct { char *a, *b; } pair;
struct { int before; char *start; int end; int low; char *high; } mixed;
typedef struct { struct { long a; }; long b; } nested_t; nested_t *nested;
#define CALL(x) Sys$DeltVa(x, NULL, 0)
"""
# Each argument, its cells (a `long` or pointer is one wide longword), and the warning it draws.
RANGES = [
    ("ints", [], ""),
    ("&ints", [], ""),
    ("longs", [W], ""),
    ("&pointers", [W], ""),
    ("(void *)(char *)(pointers)", [W], ""),
    ("(unsigned *)&pair", [W], ""),
    ("&pair.a", [W], ""),
    ("&longs[0]", [W], ""),
    ("table[1]", [W], ""),
    ("indirect + 2", [W], ""),
    ("nested", [W], ""),
    ("&mixed.start", [W, N], ""),
    ("&mixed.end", [], ""),
    ("&mixed.before", [N, P, W], ""),
    ("exact", [W], ""),
    ("&exact[0]", [W], ""),
    ("&exacts", [W], ""),
    ("sizes", [W], ""),
    ("&quad", [], ""),
    ("quads", [], ""),
    ("bytes", [], ""),
    ("0", [], ""),
    ("number ? longs : 0", [W], ""),
    ("(long *)opaque", [W], ""),
    ("opaque", [], "unknown-layout"),
    ("number", [], "unknown-layout"),
    ("&one", [], "impossible-layout"),
]


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(params=["gcc", "clang"])
def compiler(request, system, monkeypatch):
    monkeypatch.setenv("PAGELET_CC", request.param)
    monkeypatch.setenv("PAGELET_CXX", {"gcc": "g++", "clang": "clang++"}[request.param])


def drive(*words, program="pagelet-cc"):
    return subprocess.run([BIN / program, *words], capture_output=True, text=True)


def record(source, *options, name="a.c", program="pagelet-cc"):
    """Return the build's messages, and each call's site, layouts and values."""
    Path(name).write_text(source)
    Path("recorder.c").write_text(RECORDER)
    built = drive("-c", name, *options, program=program)
    assert built.returncode == 0, built.stderr
    subprocess.run(["cc", "-no-pie", "a.o", "recorder.c"], check=True)
    calls = []
    for line in subprocess.check_output("./a.out", text=True).splitlines():
        site, _, *numbers = line.split()
        calls.append((site, list(map(int, numbers[::2])), list(map(int, numbers[1::2]))))
    return built.stderr, calls


@pytest.mark.parametrize("name", ["a.c", "a.cpp"])
def test_a_range_carries_the_layout_of_its_static_type(compiler, name):
    head = DECLARATIONS + "int main(void) {\n"
    body = "".join(f"CALL({argument});\n" for argument, _, _ in RANGES)
    messages, calls = record(head + body + "}", "-O2", "-g3", name=name)
    assert len(calls) == len(RANGES)
    for line, (case, call) in enumerate(zip(RANGES, calls, strict=True), head.count("\n") + 1):
        argument, cells, rule = case
        assert call[:2] == (f"{name}:{line}", [encode(cells), 0, 0]), argument
        warnings = [m for m in messages.splitlines() if m.startswith(f"{name}:{line}: warning")]
        assert [w.split("[pagelet:")[1][:-1] for w in warnings] == ([rule] if rule else [])


def test_no_declaration_can_spoil_a_call(compiler):
    source = """int sys$deltva(char), SYS$DELTVA();
    struct { int (*sys$expreg)(); } other;
    helper(r) long r[2]; { int a = 1, b = sys$deltva(r), c = 2; return b; }
    main() {
        extern int sys$deltva(char); char *text = "sys$deltva(1)"; long r[2];
        helper(r);
        Sys$Deltva();
        (*SYS$DELTVA)(0, r, -1, (1, 2),
                      (sys$deltva)(0, 0, text[10]));
        if (other.sys$expreg) other.sys$expreg(1);
    }"""
    _, calls = record(source)
    assert [call[:2] for call in calls] == [
        ("a.c:3", [W]),
        ("a.c:7", []),
        ("a.c:9", [0, 0, 0]),
        ("a.c:8", [0, W, 0, 0, 0]),
    ]
    assert calls[2][2] == [0, 0, ord("(")]  # strings are left alone
    assert calls[3][2][2:] == [-1, 2, 1]


def test_cxx_calls(compiler):
    source = """template <int A, int B> int sum() { return A + B; }
    namespace n { struct S { long r[2]; int f() { return SYS$DELTVA(r, nullptr, sum<1, 2>()); } }; }
    template <class T> int g(T *r) { return sys$deltva(r, 0, 0); }
    int main() { n::S s; int r[2]; [&] { ::sys$deltva(static_cast<void *>(&s)); }(); s.f(); g(r); }
    template <class T> auto h(T *r) { return sys$deltva(r); } int early(long *r) { return h(r); }
    """
    messages, calls = record(source, name="a.cc", program="pagelet-c++")
    assert [c[:2] for c in calls] == [("a.cc:4", [W]), ("a.cc:2", [W, 0, 0]), ("a.cc:3", [0] * 3)]
    assert calls[1][2][1:] == [0, 3]
    assert "a.cc:3: warning" in messages  # one word cannot serve every instance of a template
    assert "a.cc:5: warning" in messages


def test_a_service_declared_in_a_namespace():
    source = """namespace os { extern "C" long sys$deltva(void *); }
    int main() { long r[2]; os::sys$deltva(r); }"""
    messages, calls = record(source, name="a.cc", program="pagelet-c++")
    assert (messages, [call[:2] for call in calls]) == ("", [("a.cc:2", [W])])


def test_a_call_that_libclang_cannot_read_is_rewritten_with_a_warning(monkeypatch):
    monkeypatch.setenv("PAGELET_CC", "gcc")
    messages, calls = record("main() { int r[2]; int f() { return sys$deltva(r); } f(); }")
    assert [call[:2] for call in calls] == [("a.c:1", [0])]
    assert "unknown-layout" in messages


def test_a_program_keeps_its_own_function_in_every_file(compiler):
    Path("a.c").write_text("lib$signal(a, b) { return a + b; } f() { return LIB$SIGNAL(1, 2); }")
    Path("b.c").write_text('main() { printf("%d %d", f(), lib$signal(30, 4)); }')
    assert drive("-c", "-O2", "-w", "a.c", "b.c").returncode == 0
    subprocess.run(["cc", "-no-pie", "a.o", "b.o"], check=True)
    assert subprocess.check_output("./a.out") == b"3 34"


def test_an_error_shows_the_original_line(compiler):
    Path("a.c").write_text("int main(void) {\n sys$deltva(0,\n 0);\n sys$deltva(0, 0, oops);\n}")
    result = drive("-c", "a.c")
    assert result.returncode == 1
    assert "a.c:4:" in result.stderr
    assert "sys$deltva(0, 0, oops);" in result.stderr
    assert os.listdir() == ["a.c"]


def test_rewriting_draws_no_warning_and_keeps_dependencies(compiler):
    Path("own.h").write_text("#include <starlet.h>\n")
    Path("a.c").write_text('#include "own.h"\nint main(void) { return sys$deltva(0, 0, 0); }\n')
    os.mkdir("out")
    result = drive("-Wall", "-Wextra", "-pedantic", "-Werror", "-MMD", "-c", "a.c", "-oout/b.o")
    assert (result.returncode, result.stderr) == (0, "")
    assert Path("out/b.d").read_text().split() == ["out/b.o:", "a.c", "own.h"]


def test_a_count_must_fit_a_byte():
    Path("a.c").write_text(f"main() {{ lib$signal({', '.join('1' * 256)}); }}")
    result = drive("-c", "a.c")
    assert result.returncode == 1
    assert "a.c:1: error: lib$signal is given more than 255" in result.stderr


def test_landmarks_agree_with_the_full_lexer():
    text = '# 1 "a$b"\n1\'000 a$1 \'"\' b$ L"\\"c$" R"x(\n"d$)x" /* e$ */ x"f$" $g\n #pragma h$'
    names = [token for token in lexer.tokens(text) if token.kind == "name" and "$" in token.text]
    assert [token.text for token in names] == ["a$1", "b$", "$g"]
    assert [token for token in lexer.landmarks(text) if token.kind == "name"] == names
