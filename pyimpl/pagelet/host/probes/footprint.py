"""What Linux says of another process's pages. For the commands only."""

from __future__ import annotations

import os
import re
from bisect import bisect_right
from collections.abc import Sequence
from mmap import PAGESIZE

from pagelet.host.probes import mappers

_ENTRY = 8  # bytes of pagemap for a page; the top bit says that it is present
_BATCH = 1 << 16
_ABSENT = bytes(range(0x80))


def heap_end(pid: int) -> int:
    """Return where the heap's last mapping ends, or 0."""
    maps = mappers.of_process(pid, "maps") or ""
    ends = re.findall(r"^\w+-(\w+) (?:\S+ ){4} *\[heap\]$", maps, re.MULTILINE)
    return int(ends[-1], 16) if ends else 0


def resident_sizes(pid: int, ranges: Sequence[tuple[int, int]]) -> list[int | None]:
    """Return the resident bytes of each of some ordered ranges, or None where Linux hides them."""
    sizes: list[int | None] = [0] * len(ranges)
    ends = [end for _, end in ranges]
    for _, low, high, details in mappers.areas(mappers.of_process(pid, "smaps") or ""):
        figure = re.search(r"^Rss: +(\d+)", details, re.MULTILINE)
        whole = int(figure[1]) << 10 if figure else 0
        index = bisect_right(ends, low)
        while whole and index < len(ranges) and ranges[index][0] < high:
            start, end = max(ranges[index][0], low), min(ends[index], high)
            part = whole if (start, end) == (low, high) else _present(pid, start, end)
            before = sizes[index]
            sizes[index] = None if part is None or before is None else before + part
            index += 1
    return sizes


def _present(pid: int, start: int, end: int) -> int | None:
    """Count page by page, for a range that shares a Linux mapping with its neighbour."""
    pages = 0
    try:
        with open(f"/proc/{pid}/pagemap", "rb", buffering=0) as pagemap:
            for page in range(start // PAGESIZE, end // PAGESIZE, _BATCH):
                size = min(_BATCH, end // PAGESIZE - page) * _ENTRY
                entries = os.pread(pagemap.fileno(), size, page * _ENTRY)
                if len(entries) < size:
                    return None
                pages += len(entries[_ENTRY - 1 :: _ENTRY].translate(None, _ABSENT))
    except OSError:
        return None
    return pages * PAGESIZE
