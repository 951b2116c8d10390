"""Condition handlers under each way of building, and faults that nothing handles."""

import shutil
import signal
import sys

import pytest

from harness import INSTALLED, build, cases, check, output, run

SOURCE = "conditions.c"


@pytest.mark.parametrize("plain", [False, True])
@pytest.mark.parametrize("case", cases(SOURCE))
def test_optimised(case, plain):
    check(build(SOURCE, "-O2", plain=plain), case)


@pytest.mark.skipif(not shutil.which("clang"), reason="needs clang")
def test_optimised_by_clang(monkeypatch):
    monkeypatch.setenv("PAGELET_CC", "clang")
    program = build(SOURCE, "-O2", "-DBY_CLANG")
    for case in cases(SOURCE):
        check(program, case)


@pytest.mark.parametrize("plain", [False, True])
def test_an_unhandled_fault_is_described_and_then_fatal(plain):
    done = run(build(SOURCE, "-O2", plain=plain), "unhandled")
    message, remark = done.stderr.splitlines()
    assert message.startswith(
        "%SYSTEM-F-ACCVIO, access violation, reason mask=04, virtual address=0000000000200000, PC="
    )
    assert "P0" in remark
    assert (done.returncode, done.stdout) == (-signal.SIGSEGV, "before")


@pytest.mark.parametrize(
    ("scenario", "code", "text"),
    [
        ("overflow", -signal.SIGSEGV, "stack has overflowed"),
        ("overflow_in_thread", -signal.SIGSEGV, "stack has overflowed"),
        ("damaged_stack", -signal.SIGSEGV, "virtual address=0000000000200000"),
        ("divide", -signal.SIGFPE, "%SYSTEM-F-INTDIV"),
        ("continue_from_stop", 1, "%LIB-F-ATTCONSTO"),
        ("sig_to_stop", 1, "%SYSTEM-F-VASFULL"),
    ],
)
def test_endings(scenario, code, text):
    done = run(build(SOURCE, "-O2"), scenario)
    assert done.returncode == code
    assert text in done.stderr


def test_a_fault_in_the_report_leaves_the_first_faults_message():
    done = run(build(SOURCE, "-O2"), "damaged_stream")
    assert done.returncode == -signal.SIGSEGV
    assert done.stderr.startswith("%SYSTEM-F-ACCVIO, access violation, reason mask=04")


def test_a_signal_that_was_sent_is_no_condition():
    done = run(build(SOURCE, "-O2"), "sent")
    assert (done.returncode, done.stderr) == (-signal.SIGSEGV, "")


def test_an_exception_passes_an_establisher(tmp_path):
    source = tmp_path / "a.cpp"
    source.write_text(
        "#include <lib$routines.h>\n"
        "static int handler(unsigned *, void *) { __builtin_abort(); }\n"
        "static void thrower() { lib$establish(handler); throw 1; }\n"
        "int main() { try { thrower(); } catch (int) { lib$signal(8); return 0; } return 2; }"
    )
    output(INSTALLED.cxx, "-O2", "-Wall", "-Wextra", "-Werror", source, "-o", tmp_path / "a")
    output(tmp_path / "a")


@pytest.mark.parametrize("compiler", [name for name in ("g++", "clang++") if shutil.which(name)])
def test_a_cxx_caller_gets_the_saved_pointer(compiler, tmp_path):
    source = tmp_path / "a.cpp"
    source.write_text(
        "#include <lib$routines.h>\n"
        'static const char *f() { lib$establish(lib$sig_to_ret); lib$signal(8); return "no"; }\n'
        "int main() { return (long)f() == 8 ? 0 : 2; }"
    )
    output(INSTALLED.cxx, "-O2", source, "-o", tmp_path / "a", env={"PAGELET_CXX": compiler})
    output(tmp_path / "a")


@pytest.mark.parametrize(
    ("handler", "reason"),
    [("int h();", "give it a prototype"), ("struct s {int n; long c;}; h(struct s *);", "both")],
)
def test_the_driver_warns_of_a_handler_that_may_misread(handler, reason, tmp_path):
    source = tmp_path / "a.c"
    source.write_text(f"{handler} f() {{ lib$establish(h); }}")
    assert reason in run(INSTALLED.cc, "-c", source, "-o", tmp_path / "a.o").stderr


def test_a_python_host_keeps_its_dispositions():
    (folder,) = (word[2:] for word in INSTALLED.config("--libs") if word.startswith("-L"))
    script = (
        "import ctypes, sys\n"
        "def caught(): return [line for line in open('/proc/self/status') if 'SigCgt' in line]\n"
        "before = caught()\n"
        "assert ctypes.CDLL(sys.argv[1])['sys$setexv'](2, 4096, 0, 0) == 1\n"
        "assert caught() == before"
    )
    output(sys.executable, "-c", script, f"{folder}/libpagelet.so")
