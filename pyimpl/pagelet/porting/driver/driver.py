"""Carry out a compiler command line: translate and compile each source, then link."""

from __future__ import annotations

import os
import re
import sys
from functools import cache
from pathlib import Path
from subprocess import CompletedProcess
from tempfile import TemporaryDirectory

from pagelet.porting.dialect import static_addresses
from pagelet.porting.driver import flags, linker, pipeline, preprocessor, toolchain, vms_flags
from pagelet.porting.driver.toolchain import Compiler, require_runtime
from pagelet.porting.source.command_line import PREPROCESSED, C, CommandLine, Source
from pagelet.porting.source.intake import content
from pagelet.porting.source.problems import BuildError, CompilerFailed
from pagelet.porting.source.unit import Unit

# clang keeps quiet about these within macros, but in preprocessed text it cannot tell.
_CLANG_ON_EXPANDED_TEXT = (
    "-Qunused-arguments",
    "-Wno-unknown-warning-option",
    "-Wno-gnu-line-marker",
    "-Wno-parentheses-equality",
    "-Wno-self-assign",
    "-Wno-constant-logical-operand",
    "-Wno-implicit-void-ptr-cast",
)


def build(line: CommandLine) -> None:
    """Do what the command line asks. Raise BuildError or CompilerFailed if that fails."""
    sources = line.sources
    only_links = line.has_inputs and not sources
    compiler = Compiler(cxx=line.cxx) if only_links else toolchain.for_line(line)
    headers_only = bool(sources) and all(s.language.endswith("-header") for s in sources)
    if not line.has_inputs or (line.stop and not sources):  # a question, such as -dumpversion
        words = [*line.options, *line.listing, *map(str, line.link)]
        compiler.run([*words, line.stop] if line.stop else words)
    elif line.output and len(sources) > 1 and line.stop not in (None, "-fsyntax-only"):
        raise BuildError(f"-o names one file, but {line.stop} makes one for each source")
    elif line.stop in ("-E", "-M", "-MM") or headers_only:
        _refuse_to_overwrite(line)
        for source in sources:
            if line.stop and source.language in PREPROCESSED:
                _preprocess_only(line, source, compiler, line.stop)
            else:
                goal = [*line.listing, *line.dependencies, line.stop or "-c"]
                _compile_as_it_is(line, source, compiler, goal + _output(line.output))
    else:
        _refuse_to_overwrite(line)
        if not line.stop:
            require_runtime()
        with TemporaryDirectory(prefix="pagelet-") as scratch:
            objects = _compile_all(line, compiler, Path(scratch))
            if not line.stop:
                linker.link(
                    line, objects, Compiler(cxx=line.cxx) if line.is_vms_model else compiler
                )


def _preprocess_only(line: CommandLine, source: Source, compiler: Compiler, stop: str) -> None:
    goal = [*line.listing, *flags.for_dependencies(line, source), stop]
    result = preprocessor.run(line, source, compiler, goal)
    _relay(result.messages)
    if not (result.status and line.output):
        preprocessor.write(line.output or "-", result.text)
    if result.status:
        raise CompilerFailed(result.status)


def _output(path: str | None) -> list[str]:
    return ["-o", path] if path else []


def _refuse_to_overwrite(line: CommandLine) -> None:
    """Make the check that the compiler cannot, as it may never see the source's name."""
    if line.output and os.path.isfile(line.output):
        for source in line.sources:
            if os.path.exists(source.path) and os.path.samefile(source.path, line.output):
                raise BuildError(f"-o would overwrite the source {source.path}; name another file")


def _compile_all(line: CommandLine, compiler: Compiler, scratch: Path) -> dict[Source, str]:
    """Compile every source, even after one fails, and return the files made."""
    made, failure = {}, None
    for index, source in enumerate(line.sources):
        folder = scratch / str(index)
        folder.mkdir()
        own = folder / f"{Path(source.path).stem}.o"
        made[source] = line.output_for(source) if line.stop else str(own)
        goal = [line.stop or "-c", *_output(None if line.stop == "-fsyntax-only" else made[source])]
        try:
            _compile(line, source, compiler, goal, folder)
        except CompilerFailed as error:
            failure = error
    if failure:
        raise failure
    return made


def _compile(
    line: CommandLine, source: Source, compiler: Compiler, goal: list[str], folder: Path
) -> None:
    if not source.base_language:
        _compile_as_it_is(line, source, compiler, flags.for_dependencies(line, source) + goal)
        return
    unit, messages = pipeline.preprocess(line, source, compiler)
    if unit is None:
        _relay(messages)
        raise CompilerFailed(1)
    if pipeline.translate(unit).calls:
        unit.options = flags.for_callers(compiler) + unit.options
    if os.path.isfile(source.path) and not (unit.edited or unit.findings or unit.is_vms_model):
        # Compiled as it is, the source draws messages that can explain macros.
        done = compiler.capture([*_colours(), *_words_for(line, source, compiler, goal)])
        if done.returncode and static_addresses.repair(unit, done.stderr):
            _relay(messages)
            _compile_unit(unit, unit.options, compiler, goal, folder)
        else:
            _conclude(done, done.stderr)
        return
    _relay(messages)
    for finding in dict.fromkeys(unit.findings):
        if finding.severity == "error" or "-w" not in line.options:
            could_change = unit.language == C and not unit.is_vms_model
            print(finding.naming_vms_model() if could_change else finding, file=sys.stderr)
    if any(finding.severity == "error" for finding in unit.findings):
        raise CompilerFailed(1)
    if not unit.is_vms_model:
        _compile_unit(unit, unit.options, compiler, goal, folder)
    elif "-fsyntax-only" in goal:
        _compile_unit(unit, vms_flags.for_parsing(unit.options), compiler, goal, folder)
    else:
        from pagelet.porting.driver import vms_compiling

        to_ir = vms_compiling.front_goal(folder)
        _compile_unit(unit, vms_flags.for_parsing(unit.options), compiler, to_ir, folder)
        vms_compiling.finish(unit, compiler, goal, folder, line.checks_pointer_size)


def _compile_as_it_is(
    line: CommandLine, source: Source, compiler: Compiler, goal: list[str]
) -> None:
    compiler.run(_words_for(line, source, compiler, goal))


def _words_for(line: CommandLine, source: Source, compiler: Compiler, goal: list[str]) -> list[str]:
    words = flags.for_compiling(line, source, compiler)
    if source.language not in ("assembler", *PREPROCESSED.values()):
        words += flags.for_preprocessing(line)
    return [*words, *goal, "-x", source.language, source.path]


def _compile_unit(
    unit: Unit, options: list[str], compiler: Compiler, goal: list[str], folder: Path
) -> None:
    path = folder / f"{Path(unit.path).stem}.i"
    path.write_bytes(unit.text.encode("latin-1"))
    words = [*goal, "-x", PREPROCESSED[unit.language], str(path)]
    # gcc quotes the user's file in a message, but clang would quote the rewritten text.
    for_clang = [*_CLANG_ON_EXPANDED_TEXT, "-fno-caret-diagnostics"] if compiler.is_clang else []
    done = compiler.capture([*_colours(), *options, *for_clang, *words])
    if done.returncode and static_addresses.repair(unit, done.stderr):
        _compile_unit(unit, options, compiler, goal, folder)
    elif compiler.is_clang:
        _conclude(done, b"".join(map(_with_source_line, done.stderr.splitlines(keepends=True))))
    else:
        _conclude(done, done.stderr)


def _colours() -> list[str]:
    """Return the option that keeps the colours of messages that pass through the driver."""
    has_colours = sys.stderr.isatty() and os.environ.get("TERM", "dumb") != "dumb"
    return ["-fdiagnostics-color=always"] if has_colours else []


def _conclude(done: CompletedProcess[bytes], messages: bytes) -> None:
    sys.stdout.buffer.write(done.stdout)
    _relay(messages)
    if done.returncode:
        raise CompilerFailed(done.returncode)


def _with_source_line(message: bytes) -> bytes:
    place = re.match(rb"(?:\x1b\[\d*m)*(.+?):(\d+):\d+: ", message)
    if not place:
        return message
    number = int(place[2])
    quoted = _lines(os.fsdecode(place[1]))[number - 1 : number]
    return message + b"".join(b"%5d | %s\n" % (number, text) for text in quoted)


@cache
def _lines(path: str) -> list[bytes]:
    return content.clean(Path(path).read_bytes(), path).splitlines() if os.path.isfile(path) else []


def _relay(messages: bytes) -> None:
    sys.stderr.buffer.write(messages)
    sys.stderr.flush()
