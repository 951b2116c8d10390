"""The DEC C and VAX C dialect. The rules are those of docs/reference/dialect.md."""

import re
import shutil

import pytest

from harness import INSTALLED, WITH_SUPPORT, cases, check, output, run, source_of

COMPILERS = {"gcc": "g++", "clang": "clang++"}


@pytest.fixture(params=COMPILERS)
def compiler(request):
    if not shutil.which(request.param):
        pytest.skip(f"{request.param} is not installed")
    return {"PAGELET_CC": request.param, "PAGELET_CXX": COMPILERS[request.param]}


@pytest.fixture
def build_text(tmp_path, data_model):
    def build(text, *flags, name="a.c", env=None):
        (tmp_path / name).write_text(text)
        driver = INSTALLED.cc if name.endswith(".c") else INSTALLED.cxx
        return run(driver, name, *flags, cwd=tmp_path, env=env)

    return build


@pytest.mark.parametrize("level", ["-O0", "-O2"])
@pytest.mark.parametrize("language", ["c", "c++"])
def test_keywords_keep_their_meaning(compiler, language, level, tmp_path, data_model):
    driver = INSTALLED.cc if language == "c" else INSTALLED.cxx
    sources = [source_of(name) for name in ("keywords.c", "other_unit.c")]
    flags = (level, "-Wall", WITH_SUPPORT, "-x", language)
    built = run(driver, *flags, *sources, cwd=tmp_path, env=compiler)
    assert (built.returncode, built.stderr) == (0, "")
    for case in cases("dialect/keywords.c"):
        check(tmp_path / "a.out", case, cwd=tmp_path)


@pytest.mark.parametrize(
    ("heading", "flags", "name"),
    [
        ("void main(int n, char **v)", ["-O2"], "a.c"),
        ("main(n, v) int n; char **v;", ["-std=gnu89"], "a.c"),
        ("start(n, v) main_program char **v;", ["-O2"], "a.c"),
        ("void main(int n, char **v)", [], "a.cpp"),
    ],
)
def test_main_without_a_value_succeeds(compiler, build_text, tmp_path, heading, flags, name):
    body = '{ printf("%d", n * 11); if (n > 1) return; }'
    built = build_text(f"#include <stdio.h>\n{heading} {body}", *flags, name=name, env=compiler)
    assert built.returncode == 0, built.stderr
    assert (output(tmp_path / "a.out"), output(tmp_path / "a.out", "x")) == ("11", "22")


@pytest.mark.parametrize(
    "declaration",
    [
        "extern int errno;",
        "extern int other, errno;",
        "extern volatile int noshare errno;",
        "#include errno\nextern noshare volatile int errno, vaxc$errno;",
    ],
)
def test_a_program_may_declare_errno(compiler, build_text, tmp_path, declaration):
    body = 'main() { fopen("absent", "r"); printf("%d", errno); }'
    built = build_text(f"#include stdio\n{declaration}\n{body}", "-O2", env=compiler)
    assert (built.returncode, built.stderr) == (0, "")
    assert output(tmp_path / "a.out", cwd=tmp_path) == "2"  # ENOENT


def test_a_parameter_may_be_called_errno(build_text):
    built = build_text("extern int f(int errno);\nint (*p)(int) = f;", "-c")
    assert (built.returncode, built.stderr) == (0, "")


def test_undeclared_library_calls_are_quiet_and_keep_their_addresses(
    compiler, build_text, tmp_path
):
    text = """#include stdio
        char *malloc();
        static ttyname(n) int n; { return n + 1; } /* the program's own */
        main() {
            long when = 86400 * 200; char *text = ctime(&when); int *fields, low = (int) malloc(9);
            strcpy((char *) low, text + 20);
            fields = gmtime(&when);
            printf("%.4s %d %s %d", (char *) low, fields[5], strerror(2), ttyname(1));
            exit(1);
        }"""
    built = build_text(text, env=compiler)
    assert built.returncode == 0, built.stderr
    assert not re.search("cast|built-in|redeclar", built.stderr)
    assert output(tmp_path / "a.out") == "1970 70 No such file or directory 2"


@pytest.mark.parametrize(
    ("name", "first"), [("a.c", "errno.h"), ("a.c", "string.h"), ("a.cpp", "string.h")]
)
def test_an_error_may_be_a_status(compiler, build_text, tmp_path, name, first):
    headers = (first, "errno.h", "string.h", "stdio.h", "ssdef.h")
    text = "".join(f"#include <{header}>\n" for header in headers)
    text += """int main(void) {
        int at_first = vaxc$errno;
        puts(strerror(EVMSERR, SS$_NOSUCHSEC));
        errno = ENOENT; puts(strerror(errno, 0)); perror("open");
        errno = EVMSERR; vaxc$errno = SS$_NOSUCHSEC; perror("map"); puts(strerror(errno));
        return at_first | 0x10000000;
    }"""
    built = build_text(text, "-O2", name=name, env=compiler)
    assert (built.returncode, built.stderr) == (0, "")
    done = run(tmp_path / "a.out")
    vms, posix = "the global section does not exist", "No such file or directory"
    assert done.stdout.splitlines() == [vms, posix, vms]
    assert (done.returncode, done.stderr) == (1, f"open: {posix}\nmap: {vms}\n")


def test_long_pointers_let_malloc_go_high(compiler, build_text, tmp_path):
    text = """#include <stdio.h>
        #include <stdlib.h>
        void *volatile block;
        int main(void) {
            block = malloc(2100ul << 20);
            printf("%d %d", __INITIAL_POINTER_SIZE, block != 0);
        }"""
    for size, expected in (("32", "32 0"), ("64", "64 1")):
        build_text(text, "-O2", f"--pointer-size={size}", env=compiler).check_returncode()
        assert output(tmp_path / "a.out") == expected


@pytest.mark.one_model("it is C++")
def test_names_that_only_look_like_keywords(build_text, tmp_path):
    text = """#include <stdio.h>
        typedef int noshare;
        struct readonly { noshare globalref; };
        struct task { void main() { return; } };
        static int _align(int word) { return word + 1; }
        int main() {
            readonly item = {_align(3) * 2};
            [] { return; }();
            printf(R"(%d
            globaldef int x = f(&1);)", item.globalref);
        }"""
    build_text(text, name="a.cpp").check_returncode()
    assert output(tmp_path / "a.out").split() == ["8", "globaldef", "int", "x", "=", "f(&1);"]


def test_an_unknown_global_value_fails_by_name(build_text):
    built = build_text("globalvalue ss$_no_such;\nint main(void) { return ss$_no_such; }")
    assert built.returncode
    assert "SS$_NO_SUCH" in built.stderr


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        pytest.param(
            "#pragma required_pointer_size 32\nstruct s { char *p; };",
            "pointer-size",
            marks=pytest.mark.one_model("the vms model obeys the pragma"),
        ),
        ('\n#pragma extern_prefix "APP$"', "pragma"),
        ("\n#pragma nomember_alignment sideways", "pragma"),
        ('#include <stdio.h>\nvoid f(void) { fopen("a", "w", "fop=dlt"); }', "file-attribute"),
        ("\nglobalvalue char *text;", "globalvalue"),
        ("\nint _align(40) x;", "align"),
    ],
)
def test_what_loses_its_meaning_is_reported(build_text, text, rule):
    first = build_text(f"{text}\n", "-c").stderr.splitlines()[0]
    assert first.startswith("a.c:2: ")
    assert first.endswith(f"[pagelet:{rule}]")


def test_directives_that_a_preprocessor_refuses(compiler, build_text):
    text = '#module old "V1"\n#pragma message disable (IMPLICITFUNC)\nint x;\n'
    built = build_text(text, "-c", "-Wall", env=compiler)
    assert (built.returncode, built.stderr) == (0, "")


@pytest.mark.parametrize("case", cases("page_size.c", "PAGED_CASE"))
def test_page_size(case, page_size):
    check(INSTALLED.build("page_size.c"), case)


PRINTS_THE_PAGE = 'int main() { printf("%d", (int)getpagesize()); return 0; }\n'
WITH_HEADERS = "#include <stdio.h>\n#include <unixlib.h>\n" + PRINTS_THE_PAGE


@pytest.mark.parametrize(
    ("name", "text"),
    [("a.c", PRINTS_THE_PAGE), ("a.c", WITH_HEADERS), ("a.cxx", WITH_HEADERS)],
    ids=["undeclared", "c", "c++"],
)
def test_getpagesize_follows_the_settings_file(build_text, compiler, tmp_path, name, text):
    assert build_text(text, name=name, env=compiler).returncode == 0
    (tmp_path / "config.toml").write_text("page_size = 32768\n")
    assert output(tmp_path / "a.out", env={"PAGELET_CONFIG": tmp_path / "config.toml"}) == "32768"


@pytest.mark.one_model("it links an object of a plain compiler")
def test_code_for_linux_keeps_the_page_of_linux(build_text, tmp_path):
    (tmp_path / "other.c").write_text("#include <unistd.h>\nint other() { return getpagesize(); }")
    output("cc", "-c", "other.c", *INSTALLED.config("--cflags"), cwd=tmp_path)
    text = 'main() { printf("%d %d", getpagesize(), other()); }\n'
    for options, sizes in ((), "8192 4096"), (("--no-vms-macros",), "4096 4096"):
        assert build_text(text, "other.o", *options).returncode == 0
        assert output(tmp_path / "a.out") == sizes


def test_a_program_keeps_its_own_sysconf(build_text, compiler, tmp_path):
    (tmp_path / "own.c").write_text("sysconf(a, b, c) { return a + b + c; }\n")
    text = 'main() { printf("%d", sysconf(1, 2, 4)); }\n'
    assert build_text(text, "own.c", env=compiler).returncode == 0
    assert output(tmp_path / "a.out") == "7"


@pytest.mark.parametrize(("step", "expected"), [("getpagesize()", "4096"), ("page()", "16384")])
def test_a_programs_own_malloc_may_ask_for_the_page(build_text, tmp_path, step, expected):
    (tmp_path / "own.c").write_text(
        "static char pool[64 << 20] __attribute__((aligned(16))), *next = pool; int step;\n"
        f"void *malloc(long n) {{ step = {step}; next += (n + 15) & -16;"
        " return next - ((n + 15) & -16); }\n"
        "void *calloc(long n, long each) { return malloc(n * each); }\nvoid free(void *p) {}\n"
        "void *realloc(void *p, long n) { void *q = malloc(n); if (p) memmove(q, p, n); return q; }"
    )
    text = 'extern step; page() { return getpagesize(); } main() { malloc(1); printf("%d", step); }'
    assert build_text(text, "own.c", "-w", "-fno-builtin").returncode == 0
    assert output(tmp_path / "a.out", env={"PAGELET_PAGE_SIZE": 16384}) == expected
