"""Pages that their file cannot supply, and file sections in a program that dies."""

import signal

import pytest

from harness import build, check, run

SOURCE = "read_errors.c"


@pytest.fixture
def data(tmp_path):
    path = tmp_path / "data.dat"
    path.write_bytes(b"." * 65536)
    return path


@pytest.mark.parametrize("plain", [False, True])
def test_a_handler_can_mend_the_file_and_continue(data, plain):
    check(build(SOURCE, plain=plain), "a_handler_can_mend_the_file_and_continue", data)


def test_services_return_a_status(data):
    check(build(SOURCE), "services_return_a_status", data)


@pytest.mark.parametrize("plain", [False, True])
def test_an_unhandled_read_error_names_the_file(data, plain):
    done = run(build(SOURCE, plain=plain), "unhandled", data)
    assert done.returncode == -signal.SIGBUS
    assert done.stderr.startswith("%SYSTEM-F-PAGRDERR, ")
    assert f"byte 8195 of {data} cannot be reached: it is now 8192 bytes long" in done.stderr


@pytest.mark.parametrize(
    ("way", "code"),
    [
        ("accvio", -signal.SIGSEGV),
        ("intdiv", -signal.SIGFPE),
        ("overflow", -signal.SIGSEGV),
        ("pagrderr", -signal.SIGBUS),
        ("stop", 44),
    ],
)
def test_a_program_that_dies_of_a_condition_writes_its_sections_back(data, way, code):
    """VMS runs the image down however it ends."""
    assert run(build(SOURCE), "write_and_die", data, way).returncode == code
    size = 8192 if way == "pagrderr" else 65536
    assert data.read_bytes() == (b"." * 512 + b"saved").ljust(size, b".")
