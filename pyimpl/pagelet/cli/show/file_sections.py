"""What `pagelet show sections` says of a section's disk file."""

from __future__ import annotations

import os
import stat
from typing import Any

from pagelet.abi.condition import Condition
from pagelet.cli import output
from pagelet.host.probes import cached_pages
from pagelet.system.sections.record import FILE, Record


def fields(record: Record) -> dict[str, Any]:
    """Return what to add to a section's row, or to replace there."""
    if record.kind != FILE:
        return dict.fromkeys(("file", "file_offset", "file_found", "copied_size"))
    from pagelet.memory.views import portions

    part = portions.decode(record.details)
    resident = part.length if part.in_store and not part.direct else None
    protection, found = None, None
    try:
        file = part.reopen(False)
        found = file is not None
    except Condition:
        file, found = None, False
    except OSError:
        file = None
    if file is not None:
        protection = stat.filemode(os.fstat(file).st_mode)[1:]
        resident = resident or cached_pages.cached_bytes(file, part.offset, part.length)
        os.close(file)
    return dict(
        file=part.path,
        file_offset=part.offset,
        file_found=found,
        copied_size=part.copied,
        protection=protection,
        resident_size=resident and min(resident, part.length),
    )


def note(row: dict[str, Any]) -> str:
    text = f"{output.safe(row['file'])} from block {row['file_offset'] // 512 + 1}"
    if row["file_found"] is False:
        text += ", which is no longer there"
    if row["copied_size"]:
        text += f"; {output.size(row['copied_size'])} of it is mapped as a copy"
    return text
