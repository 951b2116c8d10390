"""Check one source."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from traceback import extract_tb
from typing import NamedTuple

from pagelet.abi.quoting import cause_of
from pagelet.installation import INCLUDE
from pagelet.porting.calls.analysis import Analysis
from pagelet.porting.check import compiling, inventory, rules
from pagelet.porting.check.catalogue import (
    HEADER,
    MISSING_HEADER,
    MISSING_SERVICE,
    NOT_CHECKED,
    PARSE_ERROR,
)
from pagelet.porting.check.inventory import MISSING, Use
from pagelet.porting.check.outcome import Outcome
from pagelet.porting.check.program import interface
from pagelet.porting.check.rules.carriers import Carrier
from pagelet.porting.check.rules.file_layouts import SECTION_LAYOUT, overlays
from pagelet.porting.check.rules.functions import MISSING_FUNCTION
from pagelet.porting.check.rules.section_kinds import Section
from pagelet.porting.check.sources import Job
from pagelet.porting.data_model import wrappers
from pagelet.porting.driver import pipeline
from pagelet.porting.driver.toolchain import Compiler, VmsCompiler
from pagelet.porting.source.command_line import CXX, C, CommandLine, Source, language_of
from pagelet.porting.source.intake import names
from pagelet.porting.source.problems import SIZE_RULES, BuildError, Finding
from pagelet.porting.source.syntax import Tree
from pagelet.porting.source.unit import Unit

# Of a build's options, those that change what a source means. Others may write files or run tools.
_MEANINGFUL = (
    *("-std=", "-ansi", "-O", "-march=", "-msse", "-mavx", "-pthread", "-trigraphs", "--sysroot="),
    *("-fpack-struct", "-fshort-", "-fms-extensions", "-fsigned-char", "-funsigned-char"),
    *("-fpermissive", "-fopenmp", "-fgnu89-inline", "-fno-exceptions", "-fno-rtti", "-fpic"),
    *("-fPIC", "-finput-charset="),
)


class Setting(NamedTuple):
    """What all the jobs of one pass have in common."""

    options: list[str]
    home: str
    is_alone: bool
    """Whether there is only one job."""
    incoming: dict[Carrier, Section]
    """If there are any, the pass only follows these addresses of sections."""


@cache
def compiler_for(language: str, is_vms_model: bool) -> tuple[Compiler, tuple[str, ...]]:
    """Return a compiler, and how the paths of its headers and Pagelet's begin."""
    compiler = VmsCompiler() if is_vms_model else Compiler(cxx=language == CXX)
    folders = (INCLUDE, wrappers.STABLE_NAME, *compiler.include_folders(language))
    return compiler, tuple(f"{path}/" for path in folders)


def prepare(jobs: list[Job], options: list[str]) -> None:
    """Find the compilers once, for all the workers. Raise BuildError if one is missing."""
    for its_language, choices in {(language(job), _models(job, options)) for job in jobs}:
        is_vms_model = CommandLine(list(choices)).is_vms_model
        if its_language == C or not is_vms_model:
            compiler_for(its_language, is_vms_model)


def _models(job: Job, options: list[str]) -> tuple[str, ...]:
    return tuple(word for word in (*job.options, *options) if word.startswith("--data-model"))


def language(job: Job) -> str:
    """Return C or CXX. A header is read as a source is."""
    return CXX if job.cxx else language_of(job.path).removesuffix("-header")


def not_checked(job: Job, cause: str) -> Finding:
    """Return the finding for a check that broke down."""
    message = f"the check is incomplete, by a fault of Pagelet's: {cause}"
    return Finding(job.path, 1, NOT_CHECKED.name, message, NOT_CHECKED.severity)


def inspect(job: Job, setting: Setting) -> Outcome:
    """Check a source. This changes the current folder."""
    outcome = Outcome()
    try:
        if (folder := job.folder or setting.home) != os.getcwd():
            os.chdir(folder)
            names.forget_folders()
        _inspect(job, setting, outcome)
    except (BuildError, OSError) as error:
        cause = cause_of(error)
        outcome.findings.append(Finding(job.path, 1, PARSE_ERROR.name, cause, PARSE_ERROR.severity))
    except Exception as error:  # the other sources go on
        outcome.findings.append(not_checked(job, _in_words(error)))
    return outcome


def _inspect(job: Job, setting: Setting, outcome: Outcome) -> None:
    line = CommandLine([*job.options, *setting.options])
    line.options = [*(o for o in line.options if o.startswith(_MEANINGFUL)), "-w"]
    line.dependencies = []
    line.preprocessor = [*(o for o in line.preprocessor if not o.startswith("-Wp,-M")), "-dI"]
    path = job.path if os.path.exists(job.path) else names.loose("", job.path) or job.path
    source = Source(f"./{path}" if path.startswith(("-", "@")) else path, language(job))
    if line.is_vms_model and source.language == CXX:
        raise BuildError("this is C++, and the vms data model is for C; use --data-model=linux")
    compiler, system = compiler_for(source.language, line.is_vms_model)
    outcome.is_linux_c = source.language == C and not line.is_vms_model

    unit, errors, absent = compiling.preprocess(line, source, compiler)
    outcome.findings += errors
    for name, error in absent.items():
        message = (
            f"{name} is not found, and Pagelet has no such header;"
            " give its folder with -I, or do without it"
        )
        outcome.findings.append(error._replace(rule=MISSING_HEADER.name, message=message))
        outcome.uses.append(Use(error.file, error.line, HEADER.name, name, MISSING))
    if unit is None or (
        setting.incoming and not any(c.name in unit.text for c in setting.incoming)
    ):
        return
    unit.system_folders, unit.has_vms_macros = system, line.vms_macros
    outcome.uses += inventory.headers(unit, inventory.take_includes(unit), system)
    outcome.included = {path for path in inventory.entered(unit) if not path.startswith(system)}

    analysis = pipeline.examine(unit)
    outcome.uses += inventory.routines(unit, analysis)
    outcome.defined += inventory.definitions(analysis)
    seen = analysis if analysis.tree else Analysis(Tree(unit, [], ""))
    with _guarded(job, SECTION_LAYOUT.name, outcome):
        outcome.overlays = overlays(unit, seen, setting.incoming)
    if setting.incoming:
        return
    for rule in rules.discover():
        if unit.is_vms_model and rule.name in SIZE_RULES:
            continue
        with _guarded(job, rule.name, outcome):
            outcome.findings += (
                rule.findings(unit, seen) if analysis.tree or rule.everywhere else ()
            )
    with _guarded(job, MISSING_FUNCTION.name, outcome):
        outcome.interface = interface.of(unit, seen, setting.is_alone)
    may_not_compile = not absent and (unit.is_vms_model or _may_not_compile(unit, analysis, system))
    pipeline.rewrite_unit(unit, analysis)
    # Only the whole program shows whether a routine is missing.
    outcome.findings += (f for f in unit.findings if f.rule != MISSING_SERVICE.name)
    if may_not_compile:
        outcome.findings += compiling.syntax_errors(unit, compiler)


@contextmanager
def _guarded(job: Job, rule: str, outcome: Outcome) -> Iterator[None]:
    """Let the other rules go on if one breaks down."""
    try:
        yield
    except Exception as error:
        outcome.findings.append(not_checked(job, f"the rule {rule} stopped, as {_in_words(error)}"))


def _in_words(error: Exception) -> str:
    """Return where the check broke down, and why if that is the source's doing."""
    if isinstance(error, RecursionError):
        return "the code is nested too deeply"
    if isinstance(error, MemoryError):
        return "there is not enough memory"
    last = extract_tb(error.__traceback__)[-1]
    return f"there was an internal error at line {last.lineno} of {os.path.basename(last.filename)}"


def _may_not_compile(unit: Unit, analysis: Analysis, system: tuple[str, ...]) -> bool:
    """Whether the compiler must be asked. libclang objects to some code that gcc takes."""
    return analysis.tree is None or any(
        not unit.place(offset).file.startswith(system) for offset in analysis.tree.errors()
    )
