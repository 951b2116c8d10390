"""Another process's address space, rebuilt from the log that it keeps."""

from __future__ import annotations

import struct
from io import BytesIO
from typing import Any, NamedTuple

from pagelet.abi.constants import prt, psl, va
from pagelet.host.probes import footprint, mirrors
from pagelet.memory.space import mirror_records as records
from pagelet.memory.space import plain
from pagelet.memory.space.chain import Chain

_PAGE_FILE, _PAGE_TABLES = 1, 2  # as in `charges`, which would read this process's own settings
_FIRM_LOCKS = 7  # as in `records`, which imports `charges`


class _Run(NamedTuple):
    """plain.RangeFacts, and a number for the view."""

    start: int
    end: int
    region: int
    owner: int
    protection: int
    executable: bool = False
    charged: int = 0
    page_locks: int = 0
    pins: int = 0
    origin: str = "heap"
    section: plain.SectionFacts | None = None
    view: int = 0

    def has_charged_lock(self) -> bool:
        resident = self.section and plain.KINDS[self.section[0]] in ("memory-resident", "pfn")
        return bool(self.page_locks & _FIRM_LOCKS) and not resident


class _Model:
    def __init__(self, log: bytes) -> None:
        self.page = self.heap_start = 0
        self.limits: list[int | None] = []
        self.locked = False
        self.regions: dict[int, plain.RegionFacts] = {}
        self._pages = Chain()
        """Each link has a _Run, whose start and end may be out of date."""
        self._log = BytesIO(log)
        while self._log.tell() < len(log):
            self._replay(log[self._log.tell()])

    def _next(self, form: struct.Struct) -> tuple[Any, ...]:
        return form.unpack(self._log.read(form.size))

    def _replay(self, tag: int) -> None:
        match tag:
            case records.PROCESS_TAG:
                _, self.page, self.heap_start, *limits, self.locked = self._next(records.PROCESS)
                self.limits = [None if limit < 0 else limit for limit in limits]
            case records.REGION_TAG:
                facts = self._next(records.REGION)[1:]
                self.regions[facts[0]] = facts
            case records.EDGE_TAG:
                self._move_edge(*self._next(records.PAIR)[1:])
            case records.NO_REGION_TAG:
                del self.regions[self._next(records.PAIR)[1]]
            case records.NO_PAGES_TAG:
                self._pages.take(*self._next(records.PAIR)[1:])
            case records.PAGES_TAG:
                self._add_pages()
            case _:
                raise ValueError(tag)

    def _add_pages(self) -> None:
        _, *traits, origin, mapped, start, end, pins, region, edge = self._next(records.PAGES)
        view, section = self._section() if mapped else (0, None)
        run = _Run._make(
            [start, end, region, *traits, pins, records.ORIGINS[origin], section, view]
        )
        self._pages.put(start, end, run)
        if region >= 0:
            self._move_edge(region, edge)

    def _section(self) -> tuple[int, plain.SectionFacts]:
        view, kind, name, group, version, file, shift = self._next(records.SECTION)
        return view, (kind, self._log.read(name), group, version, self._log.read(file), shift)

    def _move_edge(self, region: int, edge: int) -> None:
        facts = self.regions[region]
        self.regions[region] = (*facts[:4], edge, *facts[5:])

    @property
    def runs(self) -> list[_Run]:
        links = self._pages.everything()
        return [link.value._replace(start=link.start, end=link.end) for link in links]

    def follow_heap(self, end: int) -> None:
        """Allow for what malloc has done since the last service looked."""
        known = max((run.end for run in self.runs if run.origin == "heap"), default=self.heap_start)
        end = max(-(-end // self.page) * self.page, self.heap_start)
        for run in self.runs:
            if run.origin == "heap" and run.end > end:
                self._pages.take(max(run.start, end), run.end)
        for region, low, high in (va.C_P0, 0, va.M_P1), (va.C_P1, va.M_P1, va.M_SYSTEM):
            for hole in self._pages.holes(max(low, known), min(high, end)):
                self._pages.put(*hole, _Run(*hole, region, psl.C_USER, prt.C_UW))

    def forget_locks(self) -> None:
        self.locked = False
        for link in self._pages.everything():
            link.value = link.value._replace(page_locks=0, pins=0)

    def _joined(self) -> list[_Run]:
        runs: list[_Run] = []
        for run in self.runs:
            if runs and runs[-1].end == run.start and runs[-1][2:] == run[2:]:
                run = run._replace(start=runs.pop().start)
            runs.append(run)
        return runs

    def _quotas(self) -> dict[str, Any]:
        span = self.page * (self.page // 8)
        tables = counted = 0
        for run in self.runs:
            if run.charged & _PAGE_TABLES:
                last = -(-run.end // span)
                tables += (last - max(run.start // span, counted)) * self.page
                counted = last
        private = sum(run.end - run.start for run in self.runs if run.charged & _PAGE_FILE)
        locked = sum(run.end - run.start for run in self.runs if run.has_charged_lock())
        return plain.quotas(private + tables, locked + tables, self.limits)

    def plain(self) -> dict[str, Any]:
        regions = sorted(self.regions.values(), key=lambda each: (each[0] > va.C_P2, each[1]))
        ranges = [plain.page_range(run[:-1]) for run in self._joined()]
        return {
            "page_size": self.page or None,
            "swapping_forbidden": self.locked or any("swap-mode" in r["locks"] for r in ranges),
            "quotas": self._quotas() if self.page else {},
            "regions": [plain.region(region) for region in regions],
            "ranges": ranges,
        }


def read(pid: int) -> dict[str, Any]:
    """Return what `snapshot.take` would in a process, and the ranges' resident sizes."""
    log, inherited = mirrors.read(pid)
    try:
        model = _Model(log)
        if inherited:
            model.forget_locks()
        if model.heap_start and (end := footprint.heap_end(pid)):
            model.follow_heap(end)
        space = model.plain()
    except (struct.error, ValueError, LookupError, ZeroDivisionError):
        raise mirrors.UnreadableError("has a damaged record") from None
    ranges = space["ranges"]
    sizes = footprint.resident_sizes(pid, [(each["start"], each["end"]) for each in ranges])
    for each, size in zip(ranges, sizes, strict=True):
        each["resident_size"] = size
    return space
