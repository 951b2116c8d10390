"""What the user's compiler says of a source: missing headers, and errors."""

from __future__ import annotations

import os
import re
from pathlib import Path
from tempfile import TemporaryDirectory

from pagelet.porting.check.catalogue import PARSE_ERROR
from pagelet.porting.dialect import static_addresses
from pagelet.porting.driver import pipeline, vms_compiling, vms_flags
from pagelet.porting.driver.toolchain import Compiler
from pagelet.porting.source.command_line import PREPROCESSED, CommandLine, Source
from pagelet.porting.source.intake import content, names
from pagelet.porting.source.problems import BuildError, Finding
from pagelet.porting.source.unit import Unit

_MOST_ERRORS = 5  # for one source; the later ones mostly follow from the first
_MOST_STEPS_UP = 8  # as in "../../x.h"
_ERROR = re.compile(r"^(.+?):(\d+):(?:\d+:)? (?:fatal )?error: (.*)", re.MULTILINE)
_PLACED = re.compile(r"(.+?):(\d+): (.*)")
_NOT_FOUND = re.compile(r"(.+): No such file or directory|'(.+)' file not found.*")
_BARE_INCLUDE = re.compile(rb"\s*#\s*include\s+([\w$.]+)")


def preprocess(
    line: CommandLine, source: Source, compiler: Compiler
) -> tuple[Unit | None, list[Finding], dict[str, Finding]]:
    """Return a unit or its errors, and the error for each header that is not to be found.

    An empty file stands in for such a header, so that the rest of the source is still checked.
    """
    absent: dict[str, Finding] = {}
    unit, messages = pipeline.preprocess(line, source, compiler)
    if unit:
        return unit, [], absent
    with TemporaryDirectory() as scratch:
        stand_ins = Path(scratch, *["down"] * _MOST_STEPS_UP).resolve()
        stand_ins.mkdir(parents=True)
        line.preprocessor += ["-idirafter", str(stand_ins)]
        while unit is None:
            errors = _errors(source.path, messages)
            new = {n: error for error in errors if (n := _header_of(error)) and n not in absent}
            if not new:
                return None, [error for error in errors if not _header_of(error)], absent
            absent |= new
            for path in (Path(stand_ins, name).resolve() for name in new):
                if path.is_relative_to(Path(scratch).resolve()):
                    path.parent.mkdir(parents=True, exist_ok=True)
                    path.touch()
            unit, messages = pipeline.preprocess(line, source, compiler)
    return unit, [], absent


def syntax_errors(unit: Unit, compiler: Compiler) -> list[Finding]:
    """Return the errors in a translated unit."""
    with TemporaryDirectory() as scratch:
        folder, words = Path(scratch), [*unit.options, "-fsyntax-only"]
        if unit.is_vms_model:
            words = [*vms_flags.for_parsing(unit.options), *vms_compiling.front_goal(folder)]
        (path := folder / "unit.i").write_bytes(unit.text.encode("latin-1"))
        done = compiler.capture([*words, "-x", PREPROCESSED[unit.language], str(path)])
        if unit.is_vms_model and not done.returncode:
            return _refusals(unit, folder)
    if done.returncode and static_addresses.repair(unit, done.stderr):
        return syntax_errors(unit, compiler)
    return _errors(unit.path, done.stderr) if done.returncode else []


def _refusals(unit: Unit, folder: Path) -> list[Finding]:
    """Return the error for what the `vms` model cannot do with the IR in a folder."""
    try:
        vms_compiling.retargeted(unit, folder, checks=False)
    except BuildError as error:
        placed = _PLACED.fullmatch(str(error))
        file, line, message = placed.groups() if placed else (unit.path, 1, str(error))
        return [Finding(file, int(line), PARSE_ERROR.name, message, PARSE_ERROR.severity)]
    return []


def _errors(path: str, messages: bytes) -> list[Finding]:
    text = os.fsdecode(messages)
    found = _ERROR.findall(text) or [(path, 1, text.strip().partition("\n")[0])]
    return [
        Finding(file, max(int(line), 1), PARSE_ERROR.name, message, PARSE_ERROR.severity)
        for file, line, message in found[:_MOST_ERRORS]
    ]


def _header_of(error: Finding) -> str | None:
    """Return the name of the header whose absence an error tells of."""
    if match := _NOT_FOUND.fullmatch(error.message):
        return match[1] or match[2]
    if '"FILENAME"' in error.message and os.path.isfile(error.file):
        lines = content.clean(Path(error.file).read_bytes(), error.file).splitlines()
        if bare := _BARE_INCLUDE.match(b"".join(lines[error.line - 1 : error.line])):
            return names.with_type(bare[1].decode())
    return None
