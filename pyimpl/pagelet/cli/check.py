"""`pagelet check`: report what in a program's sources will break."""

from __future__ import annotations

import argparse
import os
import sys

from pagelet.abi.quoting import cause_of
from pagelet.cli import check_text, output, progress, shell
from pagelet.porting.check import catalogue, sarif, sources
from pagelet.porting.check.survey import Survey, survey
from pagelet.porting.source.problems import BuildError

_FAILING = {"warning": ("error", "warning"), "error": ("error",), "never": ()}
_KEYS = ("file", "line", "rule", "severity", "message")
_CANNOT_CHECK = 2


def main(arguments: list[str]) -> int:
    parser = _parser()
    given = parser.parse_intermixed_args(arguments)
    if given.list_rules:
        _list_rules(given.format)
        return 0
    if not given.paths and not given.database:
        parser.error("name the files or folders to check")
    if given.jobs < 1:
        parser.error("--jobs must be at least 1")
    ignored = {name.strip() for names in given.ignore for name in names.split(",")}
    if unknown := ignored.difference(catalogue.all_rules()):
        parser.error(output.safe(catalogue.no_such_rule(min(unknown))))
    try:
        jobs = sources.collect(given.paths, given.database)
        options = _compiler_options(given, absolute=any(job.folder for job in jobs))
        os.environ["LC_ALL"] = "C"  # the compiler's messages are read
        with progress.bar("Checking", len(jobs)) as tick:
            found = survey(jobs, options, ignored, given.jobs, tick)
    except (BuildError, OSError) as error:
        cause = cause_of(error)
        print(f"pagelet: error: {output.safe(cause)}", file=sys.stderr)
        return _CANNOT_CHECK
    _print(found, given.format)
    return int(any(finding.severity in _FAILING[given.fail_on] for finding in found.findings))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pagelet check",
        description="List the VMS services and headers that sources use, and what will break.",
        epilog="The exit status is 1 if there is an error or a warning, and 2 if no check is made.",
    )
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help=f"a source, a folder or a {sources.DATABASE}")
    add("--format", choices=("text", "json", "sarif"), default="text")
    add("--ignore", action="append", default=[], metavar="RULE,...", help="silence these rules")
    add("--fail-on", choices=_FAILING, default="warning", help="what makes the exit status 1")
    add("--list-rules", action="store_true", help="list the rules, and check nothing")
    cores = len(os.sched_getaffinity(0))
    add("-j", "--jobs", type=int, default=cores, metavar="N", help="default: one for each core")
    add = parser.add_argument_group("how the sources are compiled").add_argument
    add("-p", "--compile-commands", dest="database", metavar="FILE", help="or the folder of one")
    add("-I", action="append", default=[], metavar="FOLDER", help="look for headers there")
    add("-isystem", action="append", default=[], metavar="FOLDER", help="the same, for a library")
    add("-include", action="append", default=[], metavar="FILE", help="include it first")
    add("-D", action="append", default=[], metavar="NAME[=VALUE]", help="define a macro")
    add("-U", action="append", default=[], metavar="NAME", help="undefine a macro, after every -D")
    add("-std", metavar="STANDARD", help="the language standard")
    add("--data-model", choices=("vms", "linux"), help="as for pagelet-cc")
    add("--pointer-size", choices=("32", "64"), help="as for pagelet-cc")
    add("--no-vms-macros", action="store_true", help="as for pagelet-cc")
    return parser


def _compiler_options(given: argparse.Namespace, *, absolute: bool) -> list[str]:
    """Return the options for every source. Paths must be absolute if any is compiled elsewhere."""
    options = []
    for name in ("I", "isystem", "include", "D", "U"):
        for value in getattr(given, name):
            is_path = absolute and name not in ("D", "U") and os.path.exists(value)
            options += [f"-{name}", os.path.abspath(value) if is_path else value]
    options += [f"-std={given.std}"] if given.std else []
    options += [f"--data-model={given.data_model}"] if given.data_model else []
    options += [f"--pointer-size={given.pointer_size}"] if given.pointer_size else []
    return options + ["--no-vms-macros"] * int(given.no_vms_macros)


def _print(found: Survey, form: str) -> None:
    if form == "json":
        output.print_json([{key: getattr(f, key) for key in _KEYS} for f in found.findings])
    elif form == "sarif":
        output.print_json(sarif.log(found.findings, shell.version()))
    else:
        check_text.print_survey(found)


def _list_rules(form: str) -> None:
    rows = [(r.name, r.severity, r.description) for r in catalogue.all_rules().values()]
    if form == "text":
        output.print_table(("RULE", "SEVERITY", "FINDS"), rows)
    else:
        keys = ("rule", "severity", "description")
        output.print_json([dict(zip(keys, row, strict=True)) for row in rows])
