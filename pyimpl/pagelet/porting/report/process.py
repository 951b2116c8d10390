"""One process, followed through its record: its address space, and what it still holds."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from pagelet.abi.constants import va
from pagelet.porting.report import wording
from pagelet.porting.report.intervals import Intervals
from pagelet.porting.report.timeline import Change
from pagelet.porting.report.wording import Look, Plain

_MAKES_PAGES = re.compile(r"sys\$(expreg|cretva|crmpsc|mgblsc)")


class Origin(NamedTuple):
    """A call, as the lists name it."""

    number: int
    pid: int
    service: str
    site: str | None


class OpenSection(NamedTuple):
    """Something that a call made and no call gave back."""

    what: str
    start: int
    size: int
    origin: Origin


class Process:
    """What it inherited, or had before its first call, is drawn but is not its to give back."""

    def __init__(self) -> None:
        self._ranges: Intervals[tuple[int | None, Look]] = Intervals()
        self._made: Intervals[tuple[Origin, Look]] = Intervals()
        self._not_made: Intervals[None] = Intervals()
        """The image, heap, stack and page pools. Plain pages over these only restore them."""
        self._regions: dict[int, OpenSection] = {}
        self._blocks: dict[tuple[bool, int], dict[int, OpenSection]] = {}
        self._pagelets: Intervals[Origin] = Intervals()

    def begin(self, start: Plain, ranges: Change, regions: Change) -> None:
        """Take in the space as it was before the first call."""
        regions.apply([], {each["id"]: wording.region(each) for each in start["regions"]})
        for pages in start["ranges"]:
            self._redraw(pages["start"], pages["end"], [pages], ranges)
            self._not_made.put(pages["start"], pages["end"], None)

    def change_regions(self, space: Plain, origin: Origin, change: Change) -> None:
        """Take in the regions that a call created and deleted."""
        created = {each["id"]: wording.region(each) for each in space["created_regions"]}
        change.apply(space["deleted_regions"], created)
        for number in space["deleted_regions"]:
            self._regions.pop(number, None)
        for number, region in created.items():
            size = region["end"] - region["start"]
            self._regions[number] = OpenSection("Region", region["start"], size, origin)

    def change_pages(self, space: Plain, origin: Origin, change: Change) -> list[tuple[int, int]]:
        """Take in the pages that a call changed. Return where they are, less the heap's growth."""
        touched = []
        makes = _MAKES_PAGES.match(origin.service)
        for window in space["changed"]:
            start, end = window["start"], window["end"]
            was_empty = not self._ranges.overlapping(start, end)
            self._redraw(start, end, window["ranges"], change)
            for hole in self._ranges.holes(start, end):
                self._made.replace(*hole)
                self._not_made.replace(*hole)
            pieces = self._ranges.within(start, end)
            for low, high, (_, look) in pieces:
                if makes and look.kind != "program":
                    self._made.put(low, high, (origin, look))
                else:
                    for hole in self._made.holes(low, high):
                        self._not_made.put(*hole, None)
            if was_empty:
                touched += [piece[:2] for piece in pieces if piece[2][1].kind != "program"]
            else:
                touched.append((start, end))
        heap_start, heap_end = space["heap"]
        if heap_start < heap_end:  # a call may map over heap that no record has shown yet
            self._not_made.put(heap_start, heap_end, None)
        return touched

    def _redraw(self, start: int, end: int, ranges: list[Plain], change: Change) -> None:
        pieces = [(r["start"], r["end"], (r["region"], wording.look(r))) for r in ranges]
        if pieces:
            start, end = min(start, pieces[0][0]), max(end, pieces[-1][1])
        old, new = self._ranges.replace(start, end, *pieces)
        change.apply([piece[0] for piece in old], {a: (a, b, *value) for a, b, value in new})

    def follow_heap(self, record: Plain, origin: Origin) -> None:
        """Take in a call to the run-time library that has succeeded."""
        routine = origin.service.removesuffix("_64")
        given = record["arguments"] | record["results"]
        address = given.get("base_address")
        zone = routine != origin.service, given.get("zone_id") or 0
        if routine == "lib$get_vm" and address:
            block = OpenSection("Heap block", address, given["number_of_bytes"], origin)
            self._blocks.setdefault(zone, {})[address] = block
        elif routine == "lib$free_vm":
            # The default zone has two ids: 0, and the one that LIB$FIND_VM_ZONE gives.
            for key in [zone, *self._blocks]:
                if self._blocks.get(key, {}).pop(address, None):
                    break
        elif routine in ("lib$reset_vm_zone", "lib$delete_vm_zone"):
            self._blocks.pop(zone, None)
        elif routine in ("lib$get_vm_page", "lib$free_vm_page") and address:
            end = address + given["number_of_pages"] * va.C_PAGELET_SIZE
            self._pagelets.replace(address, end, *[(address, end, origin)] * ("get" in routine))

    def held(self) -> Iterator[OpenSection]:
        """Yield what the process has not given back."""
        for start, end, (origin, look) in self._made:
            if look.kind == "section":
                yield OpenSection(f"Section {look.label}", start, end - start, origin)
            else:
                for low, high in self._not_made.holes(start, end):
                    yield OpenSection("Pages", low, high - low, origin)
        yield from self._regions.values()
        for blocks in self._blocks.values():
            yield from blocks.values()
        for start, end, origin in self._pagelets:
            yield OpenSection("Heap pagelets", start, end - start, origin)
