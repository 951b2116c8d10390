"""$SETSWM, which gives an optional lock to the pages that the program has at the time.

`mlockall` would not do. Linux refuses to grow a locked stack or mapping past its limit on locked
memory, and after MCL_FUTURE refuses any new one. A change of user can bring that limit in later.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import prt, ss
from pagelet.host.memory import loaded, maps
from pagelet.host.shim import caller, lifecycle
from pagelet.memory.residence import holding, optional_locks
from pagelet.memory.space import extents, lookup, mirror, program
from pagelet.memory.space.pages import P2_START, round_down, round_up
from pagelet.memory.space.records import BY_SWAP_MODE, STACK

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.memory.space.records import Extent

_forbidden = False


def change(forbidden: bool) -> bool:
    """Forbid or allow swapping, and tell whether it was forbidden."""
    before = _forbidden
    if forbidden and not before:
        try:
            _lock_program()
        finally:
            lookup.give_back(*holding.EVERYWHERE)
    elif before and not forbidden:
        holding.release(*holding.EVERYWHERE, holding.clearing(BY_SWAP_MODE))
    _note(forbidden)
    return before


def _note(forbidden: bool) -> None:
    global _forbidden
    _forbidden = forbidden
    mirror.process_locked(forbidden)


def _borrow_program(image: list[tuple[int, int]], frame: int) -> None:
    """Bring into the model those of the image, heap and stack that lie outside it."""
    program.follow_heap()
    try:
        areas = maps.within(*holding.EVERYWHERE)
    except OSError:  # no /proc
        return
    ranges = list(image)
    if program.HEAP_START == P2_START:  # Linux gives the name to all that a moved heap has passed
        ranges += [(area.start, area.end) for area in areas if area.name == "[heap]"]
    ranges += [(frame, area.end) for area in areas if area.start <= frame < area.end]
    for start, end in ranges:
        lookup.borrow(round_down(start), round_up(end))


def _lock_program() -> None:
    """Lock the code and the calling frame, and then as much of the rest as there is room for."""
    frame = caller.stack_pages()[0]
    image = loaded.segments(loaded.main_base())
    _borrow_program(image, frame)
    vital: list[Extent] = []
    others: list[Extent] = []
    for part in holding.parts(*holding.EVERYWHERE):
        in_image = part.start < image[-1][1] and image[0][0] < part.end
        if part.start <= frame < part.end:
            top = part.copy()
            top.start = round_down(frame)
            top.end = min(round_up(caller.stack_pages()[1]), part.end)
            holding.spare_stack(top)
            vital.append(top)
            part.start = top.start if part.origin == STACK else part.start
        elif part.origin == STACK or part.is_resident():
            continue
        (vital if in_image and part.protection == prt.C_UR else others).append(part)
    for part in vital:
        if not part.is_held() and not optional_locks.displace(part, part.start, part.end):
            for each in vital:
                holding.let_go(each.start, each.end)
            optional_locks.take_back()
            reason = "`ulimit -l` leaves no room to lock the program's code and stack"
            raise Condition(ss.LCKPAGFUL, reason)
    for part in vital:
        extents.update(part.start, part.end, holding.setting(BY_SWAP_MODE))
    for part in others:
        end = part.end if part.is_held() else optional_locks.take(part, part.start, part.end)
        extents.update(part.start, end, holding.setting(BY_SWAP_MODE))


lifecycle.after_fork(lambda: _note(False))
