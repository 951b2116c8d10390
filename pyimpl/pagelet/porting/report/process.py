"""One process, followed through its record: its address space, and what it still holds."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from pagelet.abi.constants import va
from pagelet.abi.table import all_services
from pagelet.memory.space.chain import Chain
from pagelet.porting.report import wording
from pagelet.porting.report.timeline import Change
from pagelet.porting.report.wording import Plain

_MAKE_PAGES = {name for name, service in all_services().items() if service.makes_pages}


class Origin(NamedTuple):
    """A call, as the lists name it."""

    number: int
    pid: int
    service: str
    site: str | None


class Leak(NamedTuple):
    """Something that a call made and no call gave back."""

    what: str
    start: int
    size: int
    origin: Origin


class Process:
    """What it inherited, or had before its first call, is drawn but is not its to give back."""

    def __init__(self) -> None:
        self._ranges = Chain()
        """With the region and the look of each."""
        self._made = Chain()
        """With the origin and the look of each."""
        self._not_made = Chain()
        """The image, heap, stack and page pools. Plain pages over these only restore them."""
        self._regions: dict[int, Leak] = {}
        self._blocks: dict[tuple[bool, int], dict[int, Leak]] = {}
        self._pagelets = Chain()
        """With the origin of each."""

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
            self._regions[number] = Leak("Region", region["start"], size, origin)

    def change_pages(self, space: Plain, origin: Origin, change: Change) -> list[tuple[int, int]]:
        """Take in the pages that a call changed. Return where they are, less the heap's growth."""
        touched = []
        makes = origin.service in _MAKE_PAGES
        for window in space["changed"]:
            start, end = window["start"], window["end"]
            was_empty = not self._ranges.overlapping(start, end)
            self._redraw(start, end, window["ranges"], change)
            for hole in self._ranges.holes(start, end):
                self._made.take(*hole)
                self._not_made.take(*hole)
            pieces = [
                (max(link.start, start), min(link.end, end), link.value[1])
                for link in self._ranges.overlapping(start, end)
            ]
            for low, high, look in pieces:
                if makes and look.kind != "program":
                    self._made.put(low, high, (origin, look))
                else:
                    for hole in self._made.holes(low, high):
                        self._not_made.put(*hole, None)
            if was_empty:
                touched += [(low, high) for low, high, look in pieces if look.kind != "program"]
            else:
                touched.append((start, end))
        heap_start, heap_end = space["heap"]
        if heap_start < heap_end:  # a call may map over heap that no record has shown yet
            self._not_made.put(heap_start, heap_end, None)
        return touched

    def _redraw(self, start: int, end: int, ranges: list[Plain], change: Change) -> None:
        if ranges:
            start, end = min(start, ranges[0]["start"]), max(end, ranges[-1]["end"])
        old = [(link.start, link.end) for link in self._ranges.overlapping(start, end)]
        self._ranges.take(start, end)
        for each in ranges:
            self._ranges.put(each["start"], each["end"], (each["region"], wording.look(each)))
        if old:  # what is left of a range that was cut is drawn anew
            start, end = min(start, old[0][0]), max(end, old[-1][1])
        new = self._ranges.overlapping(start, end)
        change.apply([low for low, _ in old], {n.start: (n.start, n.end, *n.value) for n in new})

    def follow_heap(self, record: Plain, origin: Origin) -> None:
        """Take in a call to the run-time library that has succeeded."""
        routine = origin.service.removesuffix("_64")
        given = record["arguments"] | record["results"]
        address = given.get("base_address")
        zone = routine != origin.service, given.get("zone_id") or 0
        if routine == "lib$get_vm" and address:
            block = Leak("Heap block", address, given["number_of_bytes"], origin)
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
            if routine == "lib$get_vm_page":
                self._pagelets.put(address, end, origin)
            else:
                self._pagelets.take(address, end)

    def held(self) -> Iterator[Leak]:
        """Yield what the process has not given back."""
        for made in self._made.everything():
            start, end, (origin, look) = made.start, made.end, made.value
            if look.kind == "section":
                yield Leak(f"Section {look.label}", start, end - start, origin)
            else:
                for low, high in self._not_made.holes(start, end):
                    yield Leak("Pages", low, high - low, origin)
        yield from self._regions.values()
        for blocks in self._blocks.values():
            yield from blocks.values()
        for lent in self._pagelets.everything():
            yield Leak("Heap pagelets", lent.start, lent.end - lent.start, lent.value)
