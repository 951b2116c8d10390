"""`pagelet show sections`."""

from __future__ import annotations

import argparse
import mmap
import os
from dataclasses import asdict
from typing import Any

from pagelet.cli import name_spaces, output
from pagelet.cli.show import file_sections
from pagelet.host.linux import HUGE_PAGE
from pagelet.host.probes import huge_page_probe, mappers
from pagelet.memory.space import plain
from pagelet.system import folder, physical_memory, registry
from pagelet.system.copies import leftovers
from pagelet.system.sections import record as section_record
from pagelet.system.sections import store as sections
from pagelet.system.sections.record import DATA_OFFSET, SYSTEM, Record

_HEADINGS = (
    "NAME", "SCOPE", "VERSION", "KIND", "LIFE", ">SIZE", ">RESIDENT", ">PAGES", "LOCKED", "OWNER",
    "PROTECTION", "MAPPED BY",
)  # fmt: skip
_MOST_NAMED = 4
_UNKNOWN = "?"


def show(given: argparse.Namespace) -> int:
    saved = leftovers.settle("")
    survey = sections.listing()
    closed = [(_from_path(path, status), path, status) for path, status in survey.closed]
    everything = [*survey.sections, *(each for each in closed if each[0])]
    users = mappers.mappers({(status.st_dev, status.st_ino) for *_, status in everything})
    rows = [
        _row(record, path, status, users.get((status.st_dev, status.st_ino), []))
        for record, path, status in everything
        if record
    ]
    rows.sort(key=lambda row: (row["name"], row["scope"], row["group"], row["ident"]))
    if given.json:
        output.print_json(rows)
    elif rows:
        output.print_table(_HEADINGS, [_cells(row) for row in rows])
        _print_notes(rows)
    elif not survey.damaged:
        print(output.safe(f"No global sections in {folder.path()}"))
    if not given.json:
        for file in saved:
            print(output.safe(f"note: unwritten changes to {file} were found, and have been saved"))
        for text in file_sections.kept_changes():
            print(output.safe(f"note: {text}"))
    for _, reason in survey.damaged:
        output.print_error(reason)
    return 1 if survey.damaged else 0


def _from_path(path: str, status: os.stat_result) -> Record | None:
    """Return what the name of a file that cannot be read says. Its page size is left as 0."""
    *_, place, version = path.split("/")
    space, _, name = place.partition(".")
    try:
        group = SYSTEM if space == "system" else int(space)
        length = max(status.st_size - DATA_OFFSET, 0)
        return Record(folder.unescape(name), group, int(version, 16), 0, length)
    except ValueError:  # another user's stray file
        return None


def _row(
    record: Record, path: str, status: os.stat_result, users: list[mappers.Mapper]
) -> dict[str, Any]:
    huge = huge_page_probe.huge_bytes(path, status.st_size)
    locks = [user.locked for user in users if user.locked is not None]
    of_frames = record.kind == section_record.PFN
    for user in users if of_frames or record.kind == section_record.FILE else ():
        user.mapped = None  # the section's own file does not tell
    recorded = dict(
        kind=plain.KINDS[record.kind],
        permanent=record.permanent,
        protection=_protection(record.protection),
        shared_page_tables=record.shared_tables,
        allocated=record.allocated,
        vms_page_size=record.page_size,
    )
    return dict(
        **name_spaces.fields(record.name, record.group),
        version=name_spaces.version(record.version),
        ident=record.version,
        size=record.length,
        resident_size=registry.data_bytes(record, status),
        page_size=None if huge is None else HUGE_PAGE if huge else mmap.PAGESIZE,
        huge_size=None if huge is None else min(huge, record.stored),
        locked=any(locks) if locks or not users else None,
        owner=name_spaces.user_name(status.st_uid),
        uid=status.st_uid,
        gid=status.st_gid,
        **(recorded if record.page_size else dict.fromkeys(recorded)),
        mappers=[asdict(user) for user in users],
        physical_address=physical_memory.address_of(record) if of_frames else None,
        path=path,
    ) | file_sections.fields(record, path)


def _protection(mask: int) -> str:
    """Write a mask as DCL does, without the delete bits, which mean nothing here."""
    return ",".join(
        f"{category}:" + "".join(a for bit, a in enumerate("RWE") if not mask >> 4 * at + bit & 1)
        for at, category in enumerate("SOGW")
    )


def _cells(row: dict[str, Any]) -> list[str]:
    users = [f"{user['pid']} {user['command']}" for user in row["mappers"]]
    if len(users) > _MOST_NAMED:
        users[_MOST_NAMED - 1 :] = [f"{len(users) - _MOST_NAMED + 1} more"]
    pages = output.size(row["page_size"]) if row["page_size"] else _UNKNOWN
    small = (row["resident_size"] or 0) - (row["huge_size"] or 0)
    if row["huge_size"] and small >= HUGE_PAGE:
        pages = "mixed"
    return [
        name_spaces.shown(row["name"].encode("latin-1")),
        name_spaces.scope(SYSTEM if row["group"] is None else row["group"]),
        row["version"],
        row["kind"] or _UNKNOWN,
        {True: "permanent", False: "temporary", None: _UNKNOWN}[row["permanent"]],
        output.size(row["size"]),
        _UNKNOWN if row["resident_size"] is None else output.size(row["resident_size"]),
        pages,
        _UNKNOWN if row["locked"] is None else output.yes_no(row["locked"]),
        row["owner"],
        row["protection"] or _UNKNOWN,
        ", ".join(users) or "-",
    ]


def _print_notes(rows: list[dict[str, Any]]) -> None:
    for row in rows:
        name = name_spaces.shown(row["name"].encode("latin-1"))
        if row["kind"] == plain.KINDS[section_record.RESIDENT] and row["locked"] is False:
            why = "the host refused; see `pagelet doctor`" if row["mappers"] else "nothing maps it"
            print(f"note: {name} is not locked in memory: {why}")
        if row["file"]:
            print(f"note: {name} is {file_sections.note(row)}")
        if row["physical_address"] is not None:
            print(f"note: {name} starts at physical address {row['physical_address']:#x}")
        if row["allocated"] and row["huge_size"] == 0 and row["size"] >= HUGE_PAGE:
            print(f"note: {name} has small pages: the host refused; see `pagelet doctor`")
