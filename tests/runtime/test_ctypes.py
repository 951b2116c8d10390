"""The library, loaded into an interpreter that is already running."""

from harness import INSTALLED, PROGRAMS, output


def test_an_ordinary_python_process_calls_the_services():
    library = output(INSTALLED.pagelet, "config", "--library").strip()
    assert output(INSTALLED.python, PROGRAMS / "host.py", library) == "passed\n"
