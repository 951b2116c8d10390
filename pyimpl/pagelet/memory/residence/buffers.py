"""Buffer objects: ranges that stay locked, and cannot be deleted, for as long as they live."""

from __future__ import annotations

from pagelet import account, settings
from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.shim import lifecycle
from pagelet.memory.residence import holding
from pagelet.memory.space import protection
from pagelet.memory.space.pages import PAGELET

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.memory.space.records import Extent

_objects: dict[int, tuple[int, int, int]] = {}
"""The start, end and owner of each object, by its handle."""
_made = 0


def _pin(extent: Extent) -> None:
    extent.pins += 1


def _unpin(extent: Extent) -> None:
    extent.pins = max(extent.pins - 1, 0)


def require_room(length: int) -> None:
    most = settings.parameter("MAXBOBMEM") * PAGELET
    total = length + sum(end - start for start, end, _ in _objects.values())
    if total > most:
        raise Condition(ss.EXBUFOBJLM, f"{total} bytes of buffer objects is over MAXBOBMEM, {most}")


def pin(start: int, end: int, mode: int, downward: bool) -> None:
    """Hold pages for a new object. The caller must `enrol` whatever part is done."""

    def act(part: Extent) -> None:
        if not protection.allows(part.protection, mode, True):
            raise Condition(ss.PAGNOTWRITE, f"the page at {part.start:#x} cannot be written")
        holding.hold(part, _pin, downward, ss.INSFMEM, account.UNLIMITED)

    holding.visit(start, end, mode, downward, ss.PAGNOTWRITE, act)


def enrol(start: int, end: int, owner: int) -> int:
    """Return a handle, never used before, for pinned pages. Neither of its longwords is 0."""
    global _made
    _made += 1
    handle = _made << 32 | _made
    _objects[handle] = (start, end, owner)
    return handle


def delete(handle: int, mode: int) -> None:
    if handle not in _objects:
        raise Condition(ss.BADPARAM, f"{handle:#x} is not the handle of a buffer object")
    start, end, owner = _objects[handle]
    if owner < mode:
        raise Condition(ss.NOPRIV, f"an inner mode owns the buffer object at {start:#x}")
    del _objects[handle]
    holding.release(start, end, _unpin)


lifecycle.after_fork(_objects.clear)
