"""`pagelet show system`."""

from __future__ import annotations

import argparse
from datetime import UTC, datetime
from typing import Any

from pagelet.abi.constants import jpi, va
from pagelet.abi.quoting import cause_of
from pagelet.cli import name_spaces, output
from pagelet.host.processes import figures
from pagelet.processes.information import forms, items, process_items, table_items
from pagelet.system import folder
from pagelet.system.processes import table as processes

_HEADINGS = (
    ">PID", "NAME", "STATE", ">PRI", "USER", "KIND", ">OWNER", ">CPU", ">FAULTS", ">RESIDENT",
    "IMAGE",
)  # fmt: skip


def show(given: argparse.Namespace) -> int:
    rows, failures = [], []
    for process in processes.everyone():
        try:
            row = _row(process)
        except OSError as error:
            if process.is_alive():
                failures.append(f"process {process.pid}: {cause_of(error)}")
        else:
            if process.is_alive():
                rows.append(row)
    if given.json:
        output.print_json(rows)
    elif rows:
        output.print_table(_HEADINGS, [_cells(row) for row in rows])
    elif not failures:
        print(output.safe(f"No processes in {folder.path()} have used a process service"))
    for reason in failures:
        output.print_error(reason)
    return 1 if failures else 0


def _row(process: processes.Process) -> dict[str, Any]:
    def value(item: str) -> Any:
        return table_items.VALUES[item](process)

    def spelt(item: str) -> str:
        return process_items.ITEMS[getattr(jpi, item)][0].spell(value(item))

    started = datetime.fromtimestamp(figures.start_time(process.pid), UTC)
    return dict(
        pid=process.pid,
        name=value("PRCNAM"),
        state=spelt("STATE"),
        priority=process.priority,
        user=name_spaces.user_name(process.uid),
        uid=process.uid,
        gid=process.gid,
        kind="subprocess" if process.owner else "detached" if process.detached else "program",
        owner=process.owner or None,
        master=process.master,
        mode=spelt("MODE"),
        cpu_seconds=figures.cpu_seconds(process.pid),
        page_faults=figures.page_faults(process.pid),
        resident_size=_resident(process),
        started=started.isoformat(timespec="seconds"),
        image=value("IMAGNAME").encode("latin-1").decode("utf-8", "surrogateescape"),
        privileges=forms.privilege_names(value("CURPRIV"), ("DETACH", "NOACNT", "SETPRI")),
        quotas=process.quotas,
    )


def _resident(process: processes.Process) -> int:
    pagelets = sum(items.pagelets(item, process.pid) for item in ("PPGCNT", "GPGCNT"))
    return pagelets * va.C_PAGELET_SIZE


def _cells(row: dict[str, Any]) -> list[str]:
    minutes, hundredths = divmod(round(row["cpu_seconds"] * 100), 6000)
    return [
        str(row["pid"]),
        name_spaces.shown(row["name"].encode("latin-1")) or "-",
        row["state"],
        str(row["priority"]),
        row["user"],
        row["kind"],
        str(row["owner"] or "-"),
        f"{minutes}:{hundredths / 100:05.2f}",
        str(row["page_faults"]),
        output.size(row["resident_size"]),
        row["image"],
    ]
