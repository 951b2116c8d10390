"""The library, loaded into an interpreter that is already running."""

from harness import INSTALLED, output, source_of


def test_an_ordinary_python_process_calls_the_services():
    library = output(INSTALLED.pagelet, "config", "--library").strip()
    assert output(INSTALLED.python, source_of("host.py"), library) == "passed\n"
