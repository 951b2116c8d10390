"""`pagelet show process`."""

from __future__ import annotations

import argparse
import os
from typing import Any

from pagelet.abi.constants import va
from pagelet.cli import name_spaces, output
from pagelet.cli.show import process_model
from pagelet.host.probes import mappers, mirrors
from pagelet.host.processes import figures, pids

_QUOTAS = ("QUOTA", ">USED", ">LIMIT", "")
_REGIONS = ("REGION", ">START", ">END", ">SIZE", ">EDGE", ">IN USE", "OWNER", "CREATE", "FLAGS")
_RANGES = (">START", ">END", ">SIZE", ">RESIDENT", "REGION", "OWNER", "PROT", "LOCKS", "CONTENTS")
_ORIGINS = {"service": "demand-zero", "borrowed": "not made by a service"}


def show(given: argparse.Namespace) -> int:
    try:
        process = _describe(given.pid)
    except mirrors.UnreadableError as error:
        output.print_error(f"process {given.pid} {error}")
        return 1
    if given.json:
        output.print_json(process)
    else:
        _print(process)
    return 0


def _describe(pid: int) -> dict[str, Any]:
    started = pids.start_of(pid)
    space = process_model.read(pid)
    try:
        resident, locked = (figures.process_bytes(label, pid) for label in ("VmRSS", "VmLck"))
    except OSError:
        started = None
    try:
        image = os.fsdecode(figures.program_path(pid).encode("latin-1"))
    except OSError:  # its first thread has ended
        image = (mappers.text_of(f"/proc/{pid}/comm") or "").removesuffix("\n")
    if started is None or pids.start_of(pid) != started:
        raise mirrors.UnreadableError("has ended")
    return dict(pid=pid, image=image, resident_size=resident, locked_size=locked) | space


def _print(process: dict[str, Any]) -> None:
    print(output.safe(f"Process {process['pid']}: {process['image']}"))
    facts = [f"{output.size(process[f'{kind}_size'])} {kind}" for kind in ("resident", "locked")]
    if not process["page_size"]:
        print(", ".join(facts), "It has called no service that uses the address space.", sep="\n")
        return
    facts.append(f"pages of {output.size(process['page_size'])}")
    print(", ".join(facts + ["swapping forbidden"] * process["swapping_forbidden"]))
    names = {region["id"]: region["name"] for region in process["regions"]}
    in_use = dict.fromkeys([None, *names], 0)
    for each in process["ranges"]:
        in_use[each["region"]] += each["end"] - each["start"]
    for headings, rows in (
        (_QUOTAS, [_quota(name, **quota) for name, quota in process["quotas"].items()]),
        (_REGIONS, [_region(each, in_use[each["id"]]) for each in process["regions"]]),
        (_RANGES, [_range(each, names.get(each["region"], "-")) for each in process["ranges"]]),
    ):
        if rows:
            print()
            output.print_table(headings, rows)


def _quota(name: str, used: int, limit: int | None) -> list[str]:
    note = f"pagelets ({output.size(used * va.C_PAGELET_SIZE)} used)"
    return [name, str(used), "none" if limit is None else str(limit), note]


def _span(part: dict[str, Any]) -> list[str]:
    return [f"{part['start']:#x}", f"{part['end']:#x}", output.size(part["end"] - part["start"])]


def _region(region: dict[str, Any], in_use: int) -> list[str]:
    return [
        region["name"],
        *_span(region),
        f"{region['edge']:#x}",
        output.size(in_use),
        region["owner_mode"],
        region["create_mode"],
        ",".join(region["flags"]) or "-",
    ]


def _range(pages: dict[str, Any], region: str) -> list[str]:
    return [
        *_span(pages),
        "?" if pages["resident_size"] is None else output.size(pages["resident_size"]),
        region,
        pages["owner_mode"],
        pages["protection"] + "+X" * pages["executable"],
        ",".join(pages["locks"] + ["buffer-object"] * bool(pages["buffer_objects"])) or "-",
        _contents(pages["origin"], pages["section"]),
    ]


def _contents(origin: str, section: dict[str, Any] | None) -> str:
    if section is None:
        return _ORIGINS.get(origin, origin)
    words = [section["scope"], section["kind"], "section"]
    if section["name"]:
        words.append(name_spaces.shown(section["name"].encode("latin-1")))
    if section["ident"]:
        words.append(f"version {name_spaces.version(section['ident'])}")
    if section["file"]:
        words.append(f"of {section['file']}")
    if section["offset"]:
        words.append(f"from {section['offset']:#x}")
    return " ".join(words)
