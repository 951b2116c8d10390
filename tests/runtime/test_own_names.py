"""The runtime never uses a function or variable of the program's, whatever its name."""

import functools
import re
import shutil
import sysconfig
from importlib.util import find_spec
from pathlib import Path

import pytest

from harness import INSTALLED, build, check, once, output, run, source_of

# C reserves the first kind. The allocator is shared, a program with Python's names is a Python,
# and the shim's own names are Pagelet's to give.
NOT_THE_PROGRAMS = re.compile(
    r"_.*|std(in|out|err)|(m|c|re)alloc|free|Py.*|pagelet.*|.*\$.*", re.IGNORECASE
)
MORE_NAMES = {"timezone", "index", "signal", "sigset", "getpagesize"}
# The driver puts its own before those of any shared library.
OF_THE_LOW_LAYOUT = ("pthread_create", "memalign")
WITHOUT_BUILT_INS = ("-fno-builtin", "-w")


@functools.cache
def imported_names():
    package = Path(INSTALLED.config("--library")[0]).parent.parent
    folder, libpython = map(sysconfig.get_config_var, ("LIBDIR", "INSTSONAME"))
    origins = (find_spec(name).origin for name in ("_cffi_backend", "_struct", "fcntl", "resource"))
    own = set(package.rglob("*.so")) - {package / "lib/libpagelet-vms.so"}  # not in this model
    libraries = [*own, Path(folder, libpython), *filter(is_library, origins)]
    names = re.findall(r"^ +[Uw] ([^@\n]+)", output("nm", "-D", *libraries), re.MULTILINE)
    return sorted({name for name in names if not NOT_THE_PROGRAMS.fullmatch(name)} | MORE_NAMES)


def is_library(origin):
    return origin.endswith(".so")


def definitions(kind):
    """Return a source with all of the names as functions, or as variables."""
    names = imported_names()
    assert {"access", "dlopen", "syscall", "strlen", "environ", "sigaction"} <= set(names)
    if kind == "functions":
        lines = [f"int {name}(void) {{ own_uses++; return 77; }}" for name in names]
        whole = "access() + time() + signal() + sysconf() == 4 * 77"
    else:
        lines = [f"long {name} = 77;" for name in names]
        whole = " && ".join(f"{name} == 77" for name in names if name not in OF_THE_LOW_LAYOUT)
    text = "\n".join(["extern int own_uses;", *lines, f"int own_is_whole() {{ return {whole}; }}"])
    return once(f"own_{kind}.c", lambda path: path.write_text(text + "\n"))


def compiled(kind, *flags):
    """Return those definitions as an object file or a shared library."""
    source = definitions(kind)
    return once(
        f"own_{kind}{''.join(flags).replace(',', '')}.{'o' if '-c' in flags else 'so'}",
        lambda path: output("cc", *WITHOUT_BUILT_INS, "-fPIC", *flags, source, "-o", path),
    )


def run_program(program, folder):
    done = run(program, cwd=folder)
    assert (done.returncode, done.stderr) == (0, ""), "an exit code is a line of own_names.c"
    assert (folder / "own.dat").read_bytes()[512:513] == b"W"


@pytest.mark.one_model("it links an object of a plain compiler")
@pytest.mark.parametrize("kind", ["functions", "variables"])
@pytest.mark.parametrize("place", ["-c", "-shared"])
@pytest.mark.parametrize("plain", [False, True])
def test_every_imported_name(kind, place, plain, tmp_path):
    own = compiled(kind, place)
    run_program(build("own_names.c", "-w", own, "-rdynamic", plain=plain), tmp_path)


def test_with_only_the_library_named_and_a_library_of_the_old_format(tmp_path):
    library = Path(INSTALLED.config("--library")[0]).parent
    own = compiled("functions", "-shared", "-Wl,--hash-style=sysv")
    options = (f"-I{library.parent}/include", f"-L{library}", "-lpagelet", f"-Wl,-rpath,{library}")
    output("cc", "-w", source_of("own_names.c"), own, *options, "-o", tmp_path / "program")
    run_program(tmp_path / "program", tmp_path)


@pytest.mark.one_model("it links an object of a plain compiler")
def test_a_library_that_allocates_before_the_shim_has_started(tmp_path):
    early = "void *malloc(); __attribute__((constructor)) static void early() { malloc(1 << 20); }"
    (tmp_path / "early.c").write_text(early)
    output("cc", "-w", "-shared", "-fPIC", "early.c", "-o", "early.so", cwd=tmp_path)
    last = f"-Wl,--no-as-needed,{INSTALLED.config('--library')[0]},{tmp_path}/early.so"
    run_program(build("own_names.c", "-w", compiled("functions", "-c"), last), tmp_path)


def test_the_programs_own_strerror_is_still_what_its_other_sources_call(tmp_path):
    (tmp_path / "a.c").write_text('char *strerror(int error) { return "mine"; }\n')
    (tmp_path / "b.c").write_text(
        "#include <errno.h>\n#include <stdio.h>\n#include <string.h>\n"
        "main() { puts(strerror(2)); }\n"
    )
    output(INSTALLED.cc, "a.c", "b.c", cwd=tmp_path)
    assert output(tmp_path / "a.out") == "mine\n"


def test_a_preloaded_library_still_stands_in_front(tmp_path):
    (tmp_path / "watch.c").write_text(
        "#include <sys/syscall.h>\n#include <unistd.h>\n"
        'int mkdir(const char *path, int mode) { write(2, "seen\\n", 5);'
        " return syscall(SYS_mkdir, path, mode); }\n"
    )
    output("cc", "-w", "-shared", "-fPIC", "watch.c", "-o", "watch.so", cwd=tmp_path)
    program = build("caller_state.c", "-lm")
    assert "seen" in check(program, "tour", env={"LD_PRELOAD": tmp_path / "watch.so"}).stderr


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_under_the_address_sanitizer(compiler, tmp_path):
    (tmp_path / "a.c").write_text(
        "#include <starlet.h>\n#include <stdlib.h>\n"
        "int flock(void) { abort(); }\nint getpid(void) { return 1; }\n"
        "int main(void) { unsigned range[2]; return sys$expreg(1, range, 0, 0) != 1; }\n"
    )
    words = ("-w", "-fsanitize=address", "a.c", *INSTALLED.config("--cflags", "--libs"))
    if not shutil.which(compiler) or run(compiler, *words, cwd=tmp_path).returncode:
        pytest.skip(f"{compiler} has no address sanitizer here")
    output(tmp_path / "a.out", env={"ASAN_OPTIONS": "detect_leaks=0"})
