"""The locks that a program sets: on ranges of pages, on whole images, and against swapping."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import psl, ss
from pagelet.host.memory import loaded, maps
from pagelet.host.shim import caller, lifecycle
from pagelet.memory.residence import holding, working_set
from pagelet.memory.space import charges, protection, records
from pagelet.memory.space.pages import PAGELET, round_down, round_up

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.memory.space.records import Extent

_images: dict[int, int] = {}
"""How many times each locked image, by its lowest address, has been locked."""
_unswappable = False


def _room() -> int:
    return charges.working_set_room() - working_set.smallest() * PAGELET


def _require_readable(part: Extent, mode: int) -> None:
    if not protection.allows(part.protection, mode, False):
        raise Condition(ss.ACCVIO, f"the page at {part.start:#x} cannot be read")


def lock(start: int, end: int, kind: int, mode: int, downward: bool, probe: bool) -> bool:
    """Set one kind of lock, and tell whether any page had it. `probe` refuses unreadable pages."""
    refusal = ss.LCKPAGFUL if kind == records.IN_MEMORY else ss.LKWSETFUL
    before = []

    def act(part: Extent) -> None:
        if probe:
            _require_readable(part, mode)
        view = part.backing
        if view and view.shared and view.writable and kind == records.IN_WORKING_SET:
            raise Condition(ss.NOPRIV, f"the page at {part.start:#x} is a writable global page")
        before.append(part.page_locks & kind)
        holding.hold(part, holding.setting(kind), downward, refusal, _room())

    holding.visit(start, end, mode, downward, ss.ACCVIO, act)
    return any(before)


def unlock(start: int, end: int, kind: int, mode: int, downward: bool, probe: bool) -> bool:
    """Clear one kind of lock, and tell whether every page had it."""
    before = []

    def act(part: Extent) -> None:
        if probe:
            _require_readable(part, mode)
        before.append(part.page_locks & kind)
        holding.release(part.start, part.end, holding.clearing(kind))

    try:
        holding.visit(start, end, mode, downward, ss.ACCVIO, act)
    except Condition as failure:
        failure.rename({ss.PAGOWNVIO: ss.ACCVIO})  # the unlock services lack that condition
        raise
    return bool(before) and all(before)


def _hold_all(ranges: list[tuple[int, int]], bit: int, refusal: int, charged: bool) -> None:
    """Set a lock on the pages that exist in some ranges."""

    def act(part: Extent) -> None:
        room = _room() if charged else account.UNLIMITED
        holding.hold(part, holding.setting(bit), False, refusal, room)

    for start, end in ranges:
        for low, high in _mapped_pages(start, end):
            holding.visit(low, high, psl.C_KERNEL, False, ss.ACCVIO, act)


def _mapped_pages(start: int, end: int) -> list[tuple[int, int]]:
    return [
        (round_down(max(area.start, start)), round_up(min(area.end, end)))
        for area in maps.within(start, end)
    ]


def _hold_image(base: int) -> None:
    _hold_all(loaded.segments(base), holding.BY_IMAGE, ss.LKWSETFUL, charged=True)


def _release_image(base: int) -> None:
    segments = loaded.segments(base)
    start, end = round_down(segments[0][0]), round_up(segments[-1][1])
    holding.release(start, end, holding.clearing(holding.BY_IMAGE))
    for other in _images:  # a neighbour may share the first or last page
        if loaded.base_of(other) == other:
            _hold_all(loaded.segments(other), holding.BY_IMAGE, ss.LKWSETFUL, charged=False)


def lock_image(base: int) -> bool:
    """Lock all of an image or none of it, once more. Tell whether it was locked."""
    count = _images.get(base, 0)
    if not count:
        try:
            _hold_image(base)
        except Condition:
            _release_image(base)
            raise
    _images[base] = count + 1
    return count > 0


def unlock_image(base: int) -> bool:
    """Undo one `lock_image`. Tell whether the image was locked."""
    count = _images.pop(base, 0)
    if count > 1:
        _images[base] = count - 1
    elif count:
        _release_image(base)
    return count > 0


def _program_ranges() -> list[tuple[int, int]]:
    """Return the program's image, heap and service pages, and the caller's part of the stack."""
    frame = caller.stack_pages()[0]
    ranges = loaded.segments(loaded.main_base())
    for area in maps.within(*holding.EVERYWHERE):
        if area.name == "[heap]":
            ranges.append((area.start, area.end))
        elif area.start <= frame < area.end:
            ranges.append((frame, area.end))
    parts = holding.parts(*holding.EVERYWHERE)
    return ranges + [(part.start, part.end) for part in parts if part.origin != records.STACK]


def set_swap_mode(forbidden: bool) -> bool:
    """Lock the process, or failing that the program's own pages. Tell whether it was locked."""
    global _unswappable
    before = _unswappable
    if forbidden and not before and not holding.hold_process():
        try:
            _hold_all(_program_ranges(), holding.BY_SWAP_MODE, ss.LCKPAGFUL, charged=False)
        except Condition:
            holding.release(*holding.EVERYWHERE, holding.clearing(holding.BY_SWAP_MODE))
            raise
    elif before and not forbidden:
        if holding.whole_process:
            holding.release_process()
        else:
            holding.release(*holding.EVERYWHERE, holding.clearing(holding.BY_SWAP_MODE))
    _unswappable = forbidden
    return before


def _forked() -> None:
    global _unswappable
    _unswappable = False
    _images.clear()


lifecycle.after_fork(_forked)
