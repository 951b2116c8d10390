"""What `pagelet show sections` says of a section's disk file."""

from __future__ import annotations

import os
import stat
from typing import TYPE_CHECKING, Any

from pagelet.abi.condition import Condition
from pagelet.cli import output
from pagelet.host.probes import cached_pages
from pagelet.system.copies import place
from pagelet.system.sections.record import DATA_OFFSET, FILE, Record

if TYPE_CHECKING:
    from pagelet.system.copies.portion import Portion


_ADDED = ("file", "file_offset", "file_found", "copied_size", "unwritten_changes", "kept_aside")


def kept_changes() -> list[str]:
    """Return a sentence for each file that holds changes which a section could not write."""
    if not place.own():
        return []
    from pagelet.system.copies import aside

    return [text for _, text in aside.notices()]


def _has_unwritten_changes(part: Portion, path: str) -> bool | None:
    from pagelet.system.copies import pages

    if not (part.in_store and part.writes_file):
        return False
    try:
        with open(path, "rb") as section:
            return pages.has_changes(part, section.fileno(), DATA_OFFSET)
    except OSError:
        return None


def fields(record: Record, path: str) -> dict[str, Any]:
    """Return what to add to a section's row, or to replace there."""
    if record.kind != FILE:
        return dict.fromkeys(_ADDED)
    from pagelet.memory.views import portions
    from pagelet.system.copies import aside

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
        unwritten_changes=_has_unwritten_changes(part, path),
        kept_aside=[file for file, _ in aside.notices(part)],
        protection=protection,
        resident_size=resident and min(resident, part.length),
    )


def note(row: dict[str, Any]) -> str:
    text = f"{output.safe(row['file'])} from block {row['file_offset'] // 512 + 1}"
    if row["file_found"] is False:
        text += ", which is no longer there"
    if row["copied_size"]:
        text += f"; {output.size(row['copied_size'])} of it is mapped as a copy"
    if row["unwritten_changes"]:
        text += "; it has unwritten changes"
    return text
