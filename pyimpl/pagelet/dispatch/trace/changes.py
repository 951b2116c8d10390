"""What a call changed in the address space, for its record."""

from __future__ import annotations

from pagelet.host.shim import lifecycle
from pagelet.memory.space import extents, plain, program, records, regions, snapshot

_journal: list[tuple[int, int]] = []
_regions: list[records.Region] = []
_start: dict[str, object] = {}
"""The whole space, until a process's first record has carried it."""
_is_new = True


def before_call() -> None:
    """Take the whole space, if this is a process's first call."""
    global _is_new
    if not _is_new:
        return
    _is_new = False
    _start.update(regions=snapshot.all_regions(), ranges=snapshot.ranges())
    _regions[:] = regions.created
    _journal.clear()


def add_to(record: dict[str, object]) -> None:
    """Add what has changed since the last record. The work follows the change, not the space."""
    before_call()  # a child that was forked during this call
    if _start:
        record["start"] = _start.copy()
        _start.clear()
    program.follow_heap()
    if not _journal and _regions == regions.created:
        return
    created, deleted = _changed_regions()
    record["space"] = {
        "changed": [
            # With the neighbours, which the change may have split or joined.
            {"start": start, "end": end, "ranges": snapshot.ranges(start - 1, end + 1)}
            for start, end in _changed_addresses()
        ],
        "created_regions": [plain.region(region.facts()) for region in created],
        "deleted_regions": [region.id for region in deleted],
        "heap": [program.HEAP_START, program.heap_end],
    }


def _changed_addresses() -> list[list[int]]:
    joined: list[list[int]] = []
    for start, end in sorted(_journal):
        if joined and start <= joined[-1][1]:
            joined[-1][1] = max(joined[-1][1], end)
        else:
            joined.append([start, end])
    _journal.clear()
    return joined


def _changed_regions() -> tuple[set[records.Region], set[records.Region]]:
    if _regions == regions.created:
        return set(), set()
    before, now = set(_regions), set(regions.created)
    _regions[:] = regions.created
    return now - before, before - now


def _forked() -> None:
    global _is_new
    _is_new = True


extents.journals.append(_journal)
lifecycle.after_fork(_forked)
