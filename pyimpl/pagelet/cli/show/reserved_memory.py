"""`pagelet show reserved-memory`."""

from __future__ import annotations

import argparse

from pagelet import settings
from pagelet.cli import name_spaces, output
from pagelet.system import registry

_HEADINGS = ("NAME", "SCOPE", ">RESERVED", ">IN USE", "ALLOCATE", "PAGE TABLES")


def show(given: argparse.Namespace) -> int:
    entries = sorted(registry.entries(), key=lambda entry: (entry.name, entry.group))
    used = registry.bytes_in_use() if entries else {}
    rows = [(entry, used.get((entry.name, entry.group), 0)) for entry in entries]
    if given.json:
        output.print_json([_members(*row) for row in rows])
    elif rows:
        output.print_table(_HEADINGS, [_cells(*row) for row in rows])
    else:
        print(output.safe(f"No memory is reserved in {settings.config_path()}"))
    return 0


def _members(entry: registry.Reservation, used: int) -> dict[str, object]:
    return dict(
        **name_spaces.fields(entry.name, entry.group),
        size=entry.size,
        in_use=used,
        allocate=entry.allocate,
        page_tables=entry.page_tables,
    )


def _cells(entry: registry.Reservation, used: int) -> list[str]:
    return [
        name_spaces.shown(entry.name),
        name_spaces.scope(entry.group),
        f"{entry.size >> 20} MiB",
        output.size(used),
        output.yes_no(entry.allocate),
        output.yes_no(entry.page_tables),
    ]
