"""`pagelet run`: compile sources and become the program."""

from __future__ import annotations

import os
import re
import signal
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NoReturn

from pagelet import settings
from pagelet.porting.driver import driver
from pagelet.porting.source.command_line import CXX, CommandLine
from pagelet.porting.source.problems import BuildError

_HELP = """\
usage: pagelet run [OPTION...] FILE.c... [-- ARGUMENT...]

Compile C or C++ sources and run the program. Nothing is left on disk.

options:
  --data-model=vms  Give long and pointers 32 bits, as on VMS. With =linux they have 64
  --posix-exit      Take exit statuses as POSIX numbers, not as VMS conditions
  --trace[=FILE]    Write a line for each service call, to standard error or a new FILE
  --report FILE     Write a web page of the calls, the address space, failures and leaks
  -I, -D, -O, -l    These and other compiler options go to pagelet-cc
  --help, --version"""


def main(arguments: list[str]) -> int:
    """Build the program, and replace this process with it."""
    split = arguments.index("--") if "--" in arguments else len(arguments)
    words, program_arguments = arguments[:split], arguments[split + 1 :]
    if "--help" in words or "-h" in words:
        print(_HELP)
        return 0
    report = _take_report(words)
    traces = [word for word in words if word.partition("=")[0] == "--trace"]
    line = _command_line([word for word in words if word not in traces])
    settings.check()
    name = Path(line.sources[0].path).stem
    with TemporaryDirectory(prefix="pagelet-") as scratch:
        line.output = os.path.join(scratch, name)
        driver.build(line)
        image = os.open(line.output, os.O_RDONLY)
    if traces:
        os.environ["PAGELET_TRACE"] = _new_trace(traces[-1])
    command = [name, *program_arguments]
    if report:
        from pagelet.porting.report.command import run

        return run(report, command, lambda: _become(image, command, scratch))
    # With the folder gone and no process between, signals, streams and status are the program's.
    return _become(image, command, scratch)


def _become(image: int, command: list[str], scratch: str) -> NoReturn:
    for number in (signal.SIGPIPE, signal.SIGXFSZ):  # Python ignores these
        signal.signal(number, signal.SIG_DFL)
    try:
        os.execve(image, command, os.environ)
    except PermissionError:
        raise BuildError(
            f"programs cannot run from {Path(scratch).parent}; set TMPDIR to another folder"
        ) from None


def _take_report(words: list[str]) -> Path | None:
    """Remove `--report FILE` or `--report=FILE` from the words, and return the file."""
    for index, word in enumerate(words):
        option, equals, name = word.partition("=")
        if option == "--report":
            from pagelet.porting.report.command import destination

            place = slice(index, index + (1 if equals else 2))
            name += "".join(words[place][1:])
            del words[place]
            return _take_report(words) or destination(name)
    return None


def _new_trace(option: str) -> str:
    """Return the value of PAGELET_TRACE for the option. Its file starts empty."""
    if option == "--trace":
        return "1"
    path = Path(option.partition("=")[2]).absolute()
    if path.is_file():
        with path.open("rb") as file:
            start = file.read(40)
        if start and not re.match(rb"\[[\d/]+\] ", start):
            raise BuildError(f"{path} exists and is not a trace; name another file")
    if not path.is_fifo():
        path.write_bytes(b"")
    return str(path)


def _command_line(words: list[str]) -> CommandLine:
    line = CommandLine(words)
    if not line.sources:
        raise BuildError("no source file to run; try: pagelet run FILE.c [-- ARGUMENT...]")
    if line.stop or line.output or "-shared" in line.link:
        option = line.stop or ("-o" if line.output else "-shared")
        raise BuildError(f"run keeps no files; for {option}, use pagelet-cc")
    for source in line.sources:
        if source.path != "-" and not os.path.exists(source.path):
            raise BuildError(f"{source.path}: no such file")
    line.cxx = any(source.base_language == CXX for source in line.sources)
    return line
