"""Logs each change to the model, once it is made, where `pagelet show process` can read it."""

from __future__ import annotations

from pagelet.host.shim import direct
from pagelet.host.shim.bridge import PROCESS, lib
from pagelet.memory.space import charges
from pagelet.memory.space import mirror_records as records
from pagelet.memory.space.pages import PAGE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Final

    from pagelet.memory.space.records import Backing, Extent, Region

    Model = Callable[[], tuple[list[Region], list[Extent]]]

_pack_section: Final = records.SECTION.pack
_ORIGINS: Final = {origin: index for index, origin in enumerate(records.ORIGINS)}
_models: Final[list[Model]] = []
_locked_whole = False


def start(model: Model) -> None:
    """Replace what has been logged so far, given what returns the whole model."""
    _models.append(model)
    _restart()


def _restart() -> None:
    for model in _models:
        regions, extents = model()
        data = b"".join([_process(), *map(_region, regions), *map(_pages, extents)])
        lib.pagelet_mirror_restart(data, len(data))


def _log(record: bytes) -> None:
    if not direct.mirror_bytes(record):
        _restart()


def _process() -> bytes:
    limits = [-1 if limit is None else limit for limit in charges.limits()]
    tag = records.PROCESS_TAG
    return records.PROCESS.pack(tag, PAGE, PROCESS.heap_start, *limits, _locked_whole)


def _region(region: Region) -> bytes:
    return records.REGION.pack(records.REGION_TAG, *region.facts())


def _first_word(extent: Extent) -> int:
    """Return the first eight bytes of records.PAGES."""
    return (
        records.PAGES_TAG
        | extent.owner << 8
        | extent.protection << 16
        | (1 << 24 if extent.executable else 0)
        | extent.charged << 32
        | extent.page_locks << 40
        | _ORIGINS[extent.origin] << 48
        | (0 if extent.backing is None else 1 << 56)
    )


def _section(view: Backing | None) -> bytes:
    """Return what follows records.PAGES."""
    if view is None:
        return b""
    kind, name, group, version, file, shift = view.facts()
    return _pack_section(id(view), kind, len(name), group, version, len(file), shift) + name + file


def _pages(extent: Extent) -> bytes:
    region = extent.region
    return records.PAGES_AS_WORDS.pack(
        _first_word(extent), extent.start, extent.end, extent.pins, region.id, region.edge
    ) + _section(extent.backing)


def _log_pair(tag: int, first: int, second: int) -> None:
    if not direct.mirror(3, tag, first, second, 0, 0, 0):
        _restart()


def pages_added(extent: Extent) -> None:
    region = extent.region
    if not direct.mirror(
        6, _first_word(extent), extent.start, extent.end, extent.pins, region.id, region.edge
    ):
        _restart()
    elif extent.backing is not None:
        _log(_section(extent.backing))


def pages_removed(start: int, end: int) -> None:
    _log_pair(records.NO_PAGES_TAG, start, end)


def region_added(region: Region) -> None:
    _log(_region(region))


def region_removed(region: Region) -> None:
    _log_pair(records.NO_REGION_TAG, region.id, 0)


def edge_moved(region: Region) -> None:
    _log_pair(records.EDGE_TAG, region.id, region.edge)


def process_locked(locked: bool) -> None:
    global _locked_whole
    _locked_whole = locked
    _log(_process())
