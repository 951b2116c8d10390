"""`pagelet show`: what exists now."""

from __future__ import annotations

import argparse
from importlib import import_module

from pagelet.abi.quoting import quoted

SUBJECTS = {
    "system": "The processes",
    "process": "The address space of a running program",
    "sections": "The global sections, and who maps them",
    "reserved-memory": "The Reserved Memory Registry, and how much of each entry is in use",
}
"""Each is a module `show_SUBJECT` here, that has `show(given: argparse.Namespace) -> int`."""


def _pid(word: str) -> int:
    if not (word.isascii() and word.isdigit() and int(word)):
        raise argparse.ArgumentTypeError(f"{quoted(word)} is not a process id in decimal")
    return int(word)


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="pagelet show", description="Show what exists now.")
    json_help = "print JSON, not a table"
    parser.add_argument("--json", action="store_true", help=json_help)
    subjects = parser.add_subparsers(dest="subject", required=True)
    for name, summary in SUBJECTS.items():
        subject = subjects.add_parser(name, help=summary, description=f"{summary}.")
        subject.add_argument(
            "--json", action="store_true", default=argparse.SUPPRESS, help=json_help
        )
    subjects.choices["process"].add_argument("pid", metavar="PID", type=_pid, help="its process id")
    given = parser.parse_args(arguments)
    return int(import_module(f"{__name__}.{given.subject.replace('-', '_')}").show(given))
