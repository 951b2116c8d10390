"""Run the user's preprocessor on a source, by way of `intake`."""

from __future__ import annotations

import sys
from collections import namedtuple
from pathlib import Path
from tempfile import TemporaryDirectory

from pagelet.porting.data_model.wrappers import Wrappers
from pagelet.porting.driver import flags
from pagelet.porting.driver.toolchain import Compiler
from pagelet.porting.source.command_line import CommandLine, Source
from pagelet.porting.source.intake.copies import Copies
from pagelet.porting.source.intake.search import values


class Result(namedtuple("Result", "status text messages corrected")):
    """What it printed. If `corrected`, the compiler cannot take the user's files as they are."""


def run(line: CommandLine, source: Source, compiler: Compiler, goal: list[str]) -> Result:
    """Preprocess a C or C++ source. The goal ends in -E, -M or -MM."""
    options = flags.for_preprocessing(line)
    built_in = [] if "-nostdinc" in options else compiler.include_folders(source.language)
    words = ["-Qunused-arguments"] if compiler.is_clang else []
    words += flags.for_compiling(line, source, compiler)
    with TemporaryDirectory(prefix="pagelet-") as scratch:
        copies = Copies(source.path, options, built_in, Path(scratch))
        own_rules = Path(scratch, "rules")
        destination = [*values(goal, "-MF")][-1:]
        if destination:
            goal = [*goal[:-1], "-MF", str(own_rules), goal[-1]]  # the last -MF wins
        goal = [*goal, "-x", source.language, copies.path]
        wrappers = Wrappers(Path(scratch, "linux").absolute())
        if line.is_vms_model:
            wrappers.start(line.vms_macros)
            wrappers.add(copies.system_headers)
            words += [*wrappers.options(copies.options), *goal]
            folders = [*values(options, "-isystem"), *built_in, *values(options, "-idirafter")]
            while wrappers.add_missed((done := compiler.capture(words)).stdout, folders):
                pass
            if wrappers.widen_macros(done.stdout, lambda: compiler.capture([*words, "-dM"]).stdout):
                done = compiler.capture(words)
        else:
            done = compiler.capture([*words, *copies.options, *goal])
        if own_rules.exists():
            rules = wrappers.hide_in_rules(own_rules.read_bytes())
            write(destination[0], copies.restore_rules(rules))
    if "-E" in goal:
        text = copies.restore_code(wrappers.hide_in_code(done.stdout))
    else:
        text = copies.restore_rules(wrappers.hide_in_rules(done.stdout))
    messages = copies.restore(wrappers.hide_in_code(done.stderr))
    return Result(done.returncode, text, messages, copies.needed)


def write(path: str, data: bytes) -> None:
    """Write to a file that an option names. `-` is standard output."""
    if path == "-":
        sys.stdout.buffer.write(data)
    else:
        Path(path).write_bytes(data)
