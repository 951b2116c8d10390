"""`pagelet reserved-memory`: SYSMAN's RESERVED_MEMORY ADD and REMOVE."""

from __future__ import annotations

import argparse
import sys

from pagelet import settings
from pagelet.cli import name_spaces, registry_text, settings_editor
from pagelet.cli.output import safe
from pagelet.cli.shell import CommandError
from pagelet.host.processes import figures
from pagelet.settings.tables.reserved_memory import megabytes
from pagelet.system import registry


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="pagelet reserved-memory",
        description="Change the Reserved Memory Registry, which is in the settings file.",
        epilog="example: pagelet reserved-memory add ORDERS --size 64 --allocate --sysgbl",
    )
    verbs = parser.add_subparsers(dest="verb", required=True)
    add = verbs.add_parser("add", help="Reserve memory for a memory-resident section")
    name_spaces.add_arguments(add)
    add.add_argument("--size", required=True, metavar="MB", help="in megabytes")
    add.add_argument(
        "--allocate", action="store_true", help="give it all its pages at once, as huge pages"
    )
    add.add_argument("--no-page-tables", action="store_true", help="no shared page tables")
    name_spaces.add_arguments(verbs.add_parser("remove", help="Remove an entry"))
    given = parser.parse_args(arguments)
    if given.verb == "remove":
        _remove(given.name, given.group)
    else:
        size = megabytes(given.size, "--size")
        page_tables = not given.no_page_tables
        _add(registry.Reservation(given.name, given.group, size, given.allocate, page_tables))
    return 0


def _add(entry: registry.Reservation) -> None:
    path, what = settings.config_path(), name_spaces.described(entry.name, entry.group)

    def change(text: str) -> str:
        if (entry.name, entry.group) in registry_text.entries(text, path):
            raise CommandError(f"{what} is already in {path}; remove it first")
        return registry_text.added(text, path, entry)

    settings_editor.edit(change)
    print(safe(f"Reserved {entry.size >> 20} MB for {what} in {path}"))
    total, memory = sum(each.size for each in registry.entries()), figures.memory_bytes()
    if total > memory:
        print(
            f"pagelet: warning: {total >> 20} MB are reserved, and the host has {memory >> 20}",
            file=sys.stderr,
        )


def _remove(name: bytes, group: int) -> None:
    path, what = settings.config_path(), name_spaces.described(name, group)

    def change(text: str) -> str:
        entries = registry_text.entries(text, path)
        if (name, group) not in entries:
            raise CommandError(f"{what} is not in {path}{name_spaces.hint(name, entries)}")
        return registry_text.removed(text, path, name, group)

    settings_editor.edit(change)
    print(safe(f"Removed {what} from {path}"))
