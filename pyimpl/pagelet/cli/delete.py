"""`pagelet delete section`: $DGBLSC from the shell."""

from __future__ import annotations

import argparse
import os

from pagelet.cli import name_spaces
from pagelet.cli.shell import CommandError
from pagelet.memory.sections import deletion
from pagelet.system.sections import files as section_files
from pagelet.system.sections import store as sections
from pagelet.system.sections.record import SYSTEM, Record


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="pagelet delete", description="Delete what is shared.")
    section = parser.add_subparsers(dest="subject", required=True).add_parser(
        "section",
        help="Delete a global section",
        description="Delete a global section. Processes that map it keep their pages.",
    )
    name_spaces.add_arguments(section, default="your group or the system, whichever has it")
    section.set_defaults(group=None)
    versions = section.add_mutually_exclusive_group()
    versions.add_argument(
        "--ident", type=name_spaces.ident, metavar="MAJOR.MINOR", help="one version"
    )
    versions.add_argument("--all-versions", action="store_true", help="every version")
    given = parser.parse_args(arguments)
    groups = [os.getegid(), SYSTEM] if given.group is None else [given.group]
    for record in _chosen(given.name, groups, given.ident, given.all_versions):
        deletion.delete_listed(record)
        what = name_spaces.described(record.name, record.group)
        print(f"Deleted {what}, version {name_spaces.version(record.version)}")
    return 0


def _chosen(name: bytes, groups: list[int], ident: int | None, every: bool) -> list[Record]:
    """Return the sections meant, or say why that is not clear."""
    survey, shown = sections.listing(), name_spaces.shown(name)
    records = [record for record, _, _ in survey.sections]
    named = [each for each in records if each.name == name and each.group in groups]
    found = [each for each in named if ident in (None, each.version)]
    if found and len({each.group if every else id(each) for each in found}) == 1:
        return found
    if named:
        choices = (
            f"{name_spaces.option(each.group)} --ident {name_spaces.version(each.version)}"
            for each in found or named
        )
        fault = "names several sections" if found else "has no such version"
        raise CommandError(f"{shown} {fault}; give {', or '.join(choices)}")
    places = [section_files.folder_name(name, group) for group in groups]
    for path, reason in survey.damaged:
        if path.split("/")[-2] in places:
            raise CommandError(reason)
    if any(path.split("/")[-2] in places for path, _ in survey.closed):
        raise CommandError(f"the protection of {shown} denies you access; ask its owner, or root")
    hint = name_spaces.hint(name, ((each.name, each.group) for each in records))
    spaces = " or ".join(map(name_spaces.scope, groups))
    raise CommandError(f"no global section is named {shown} ({spaces}){hint}")
