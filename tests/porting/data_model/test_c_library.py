"""The C library as a program of the `vms` model sees it, and where that program's libraries lie."""

import re
import resource
import shutil
import sys

import pytest

from harness import INSTALLED, TESTS, build, cases, check, output, run, source_of
from pagelet import installation

VMS = "--data-model=vms"
LEVELS = pytest.mark.parametrize("level", ["-O0", "-O2"])
PROGRAMS = sorted(path.name for path in (TESTS / "porting/data_model/c_library").glob("*.c"))
WRONG_PROCESS = "can run only in a program that was linked with --data-model=vms"


def program(source, *flags):
    return build(source, VMS, "-lm", *flags)


@LEVELS
@pytest.mark.parametrize(("source", "case"), [(s, case) for s in PROGRAMS for case in cases(s)])
def test_case(source, case, level, tmp_path):
    check(program(source, level), case, cwd=tmp_path)


@pytest.mark.parametrize("option", ["-D_LARGEFILE", "-D_FILE_OFFSET_BITS=64"])
@pytest.mark.parametrize("case", cases("vms_files.c"))
def test_large_files(option, case, tmp_path):
    check(program("vms_files.c", option), case, cwd=tmp_path)


def test_signed_time():
    check(program("vms_times.c", "-D__SIGNED_INT_TIME_T"), "sizes")


def test_fortified_source_still_has_its_adaptors():
    check(program("vms_formats.c", "-O2", "-D_FORTIFY_SOURCE=2"), "long_has_32_bits")


@LEVELS
def test_messages(level):
    done = run(program("vms_formats.c", level), "messages")
    assert (done.returncode, done.stdout) == (3, "4294967295\n")
    assert done.stderr.splitlines() == [
        "p: ffffffff",
        "p: fffffffe: No such file or directory",
        "p: fffffffd: Operation not permitted",
    ]


@LEVELS
def test_undeclared_calls(level):
    assert output(program("vms_undeclared.c", level), "-n", "3").splitlines() == [
        "ffffffff 4294967295",
        "-3 0 77",
        "Fri Jan  2 00:00:00 1970",
        "2 02 GMT",
        "1 77",
        "No such file or directory 127.0.0.1",
        "127.0.0.1",
        "n3 0",
        "1",
        "a b",
    ]


def test_the_adaptors_never_use_the_programs_own_names():
    own = program("vms_own_names.c", "-fno-builtin", "-rdynamic")
    assert output(own) == "7 the program's own 1 3\n4321\n"


@LEVELS
@pytest.mark.parametrize(
    ("scenario", "cause"),
    [
        ("a_result_in_linuxs_memory", "is in memory of Linux's"),
        ("a_pointer_to_linuxs_memory", "is in memory of Linux's"),
        ("a_long_result", "does not fit a 32-bit long"),
        ("an_end_pointer_in_p2", "the address 0x80000000 "),
        ("a_thread_of_the_c_librarys", "on a stack above 2 GB"),
    ],
)
def test_what_does_not_fit_stops_the_program(scenario, cause, level):
    done = run(program("vms_stops.c", level), scenario)
    assert (done.returncode, done.stdout) == (1, "")
    assert re.fullmatch(f"pagelet: .*{cause}.*\n%SYSTEM-F-ARG_GTR_32_BITS.*\n", done.stderr)


def limited(kind, size):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (size, size))}


@pytest.mark.parametrize(
    ("before", "options"),
    [
        pytest.param((), {}, id="plain"),
        pytest.param((), limited(resource.RLIMIT_AS, 400 << 20), id="ulimit -v"),
        pytest.param((), limited(resource.RLIMIT_STACK, resource.RLIM_INFINITY), id="ulimit -s"),
        pytest.param(("setarch", "-R"), {}, id="no ASLR"),
        pytest.param(("setarch", "-L"), {}, id="old layout"),
        pytest.param(("gdb", "-q", "-batch", "-ex", "run", "--args"), {}, id="gdb"),
    ],
)
def test_the_programs_libraries_are_low_and_pythons_are_high(before, options):
    if before and (not shutil.which(before[0]) or run(*before, "true").returncode):
        pytest.skip(f"{before[0]} cannot run a program here")
    maps = output(*before, program("vms_mappings.c", "-O0"), "maps", **options)
    found = re.findall(r"(?m)^\w+-(\w+) .*/(lib[\w-]+)[^/]*\.so[^/]*$", maps)
    low = {name for end, name in found if int(end, 16) <= 1 << 31}
    high = {name for end, name in found if int(end, 16) > 1 << 31}
    assert {"libc", "libm", "libpagelet", "libpagelet-vms", "libresolv"} <= low - high
    assert "libpython3" in high - low


@pytest.fixture
def plug_in(tmp_path):
    library = tmp_path / "libvms_plug_in.so"
    output(INSTALLED.cc, VMS, "-shared", source_of("vms_plug_in.c"), "-o", library)
    return library


def test_a_plug_in_is_found_by_the_programs_run_path(plug_in):
    check(program("vms_mappings.c", f"-Wl,--enable-new-dtags,-rpath,{plug_in.parent}"), "plug_in")


def test_a_librarys_constructor_may_use_the_environment(plug_in):
    linked = program("vms_formats.c", "-Wl,--no-as-needed", plug_in)
    assert check(linked, "files", env={"WHO": "it"}).stdout == "it, then nobody\npassed\n"


def test_python_cannot_load_a_library_of_the_model(plug_in):
    done = run(sys.executable, "-c", f"import ctypes; ctypes.CDLL('{plug_in}')")
    assert done.returncode == 127
    assert WRONG_PROCESS in done.stderr


def test_a_linux_program_cannot_load_a_library_of_the_model(plug_in, tmp_path):
    source = tmp_path / "host.c"
    source.write_text("#include <dlfcn.h>\nint main(int n, char **v) { dlopen(v[1], RTLD_NOW); }\n")
    done = run(build(source), plug_in)
    assert done.returncode == 127
    assert WRONG_PROCESS in done.stderr


def test_without_the_audit_library(tmp_path):
    image = program("vms_formats.c", "-O0").read_bytes()
    name = installation.AUDIT_LIBRARY.name.encode()
    copy = tmp_path / "program"
    copy.write_bytes(image.replace(name, name.upper()))
    copy.chmod(0o700)
    done = run(copy, "files")
    assert (done.returncode, done.stdout) == (127, "")
    assert WRONG_PROCESS in done.stderr
