"""Link, and refuse the result if it mixes the data models."""

from __future__ import annotations

import os
import sys
from copy import copy

from pagelet.porting.data_model import elf, linking
from pagelet.porting.data_model.link_inputs import TRACE, Trace
from pagelet.porting.driver import flags, vms_flags
from pagelet.porting.driver.toolchain import Compiler
from pagelet.porting.source.command_line import CommandLine, Source
from pagelet.porting.source.problems import BuildError, CompilerFailed

_OWN_TRACE = frozenset(("-t", "--trace", "-trace"))
_NAMING_NO_INPUT = ("-Xlinker", "-T", "-u", "-z", "-e", "-l", "-L")


def link(line: CommandLine, objects: dict[Source, str], compiler: Compiler) -> None:
    """Make the output from the line's inputs, with an object in the place of each source."""
    inputs = [objects[item] if isinstance(item, Source) else item for item in line.link]
    named = {
        word: word
        for before, word in zip(["", *inputs], inputs, strict=False)
        if not word.startswith("-") and before not in _NAMING_NO_INPUT
    } | {path: source.path for source, path in objects.items()}
    options = vms_flags.for_linking(line.options) if line.is_vms_model else line.options
    words = [*options, *flags.for_linking(line, inputs)]
    words += ["-o", line.output] if line.output else []
    done = compiler.capture([*words, TRACE])
    trace = Trace(done.stdout, done.stderr, named)
    is_open = not (line.data_model or line.is_vms_model or any(s.base_language for s in objects))
    if is_open and any(map(linking.is_vms, trace.inputs)):  # make's links have no CFLAGS
        line = copy(line)
        line.is_vms_model = True
        link(line, objects, compiler)
    elif fault := _fault(trace, line):
        if os.path.isfile(output := line.output or "a.out"):
            os.unlink(output)
        raise BuildError(fault)
    elif trace.output or any(_OWN_TRACE & {*word.split(",")} for word in words):
        compiler.run(words)  # what the user asked it to print cannot be told from the trace
    else:
        sys.stderr.buffer.write(trace.messages)
        if done.returncode:
            raise CompilerFailed(done.returncode)


def _fault(trace: Trace, line: CommandLine) -> str:
    try:
        return linking.fault(trace, line.is_vms_model)
    except elf.DAMAGE:
        return "an object file or library of this link is damaged; build them again"
