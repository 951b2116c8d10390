"""The locks that a program sets: on ranges of pages, and on whole images."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import psl, ss
from pagelet.host.memory import loaded, maps
from pagelet.host.shim import lifecycle
from pagelet.memory.residence import holding, working_set
from pagelet.memory.space import protection, records
from pagelet.memory.space.pages import round_down, round_up

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.memory.space.records import Extent

_images: dict[int, int] = {}
"""How many times each locked image, by its lowest address, has been locked."""


def _is_writable_global(part: Extent, narrow: bool) -> bool:
    """The 32-bit service goes by the section, even if this process has mapped it only to read."""
    view = part.backing
    if view is None:
        return False
    held = getattr(view, "held", None) if narrow and not view.resident else None
    return view.shared and (view.writable or (held is not None and held.record.writable))


def _require_readable(part: Extent, mode: int) -> None:
    if not protection.allows(part.protection, mode, False):
        raise Condition(ss.ACCVIO, f"the page at {part.start:#x} cannot be read")


def lock(start: int, end: int, kind: int, mode: int, downward: bool, narrow: bool) -> bool:
    """Set one kind of lock, and tell whether any page had it. `narrow` is for a 32-bit service."""
    refusal = ss.LCKPAGFUL if kind == records.IN_MEMORY else ss.LKWSETFUL
    before = []

    def act(part: Extent) -> None:
        if narrow:
            _require_readable(part, mode)
        if kind == records.IN_WORKING_SET and _is_writable_global(part, narrow):
            raise Condition(ss.NOPRIV, f"the page at {part.start:#x} is a writable global page")
        before.append(part.page_locks & kind)
        holding.hold(part, holding.setting(kind), downward, refusal, working_set.room_to_lock())

    holding.visit(start, end, mode, downward, ss.ACCVIO, act)
    return any(before)


def unlock(start: int, end: int, kind: int, mode: int, downward: bool, narrow: bool) -> bool:
    """Clear one kind of lock, and tell whether every page had it."""
    before = []

    def act(part: Extent) -> None:
        if narrow:
            _require_readable(part, mode)
        before.append(part.page_locks & kind)
        holding.release(part.start, part.end, holding.clearing(kind))

    try:
        holding.visit(start, end, mode, downward, ss.ACCVIO, act)
    except Condition as failure:
        failure.rename({ss.PAGOWNVIO: ss.ACCVIO})  # the unlock services lack that condition
        raise
    return bool(before) and all(before)


def _hold_image(base: int, charged: bool) -> None:
    """Set the image lock on the pages that an image still has."""

    def act(part: Extent) -> None:
        room = working_set.room_to_lock() if charged else account.UNLIMITED
        holding.hold(part, holding.setting(records.BY_IMAGE), False, ss.LKWSETFUL, room)

    for start, end in loaded.segments(base):
        for low, high in _mapped_pages(start, end):
            holding.visit(low, high, psl.C_KERNEL, False, ss.ACCVIO, act)


def _mapped_pages(start: int, end: int) -> list[tuple[int, int]]:
    return [
        (round_down(max(area.start, start)), round_up(min(area.end, end)))
        for area in maps.within(start, end)
    ]


def _release_image(base: int) -> None:
    segments = loaded.segments(base)
    start, end = round_down(segments[0][0]), round_up(segments[-1][1])
    holding.release(start, end, holding.clearing(records.BY_IMAGE))
    for other in _images:  # a neighbour may share the first or last page
        if loaded.base_of(other) == other:
            _hold_image(other, charged=False)


def lock_image(base: int) -> bool:
    """Lock all of an image or none of it, once more. Tell whether it was locked."""
    count = _images.get(base, 0)
    if not count:
        try:
            _hold_image(base, charged=True)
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


lifecycle.after_fork(_images.clear)
