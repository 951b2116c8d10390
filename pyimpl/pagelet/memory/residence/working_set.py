"""The working set limit, in pagelets."""

from __future__ import annotations

from pagelet import account, settings
from pagelet.host.memory import residence
from pagelet.memory.space import charges
from pagelet.memory.space.pages import PAGE, PAGELET, round_down, round_up

_PER_PAGE = PAGE // PAGELET
_LARGEST_LONGWORD = (1 << 31) - 1
_limit = 0


def smallest() -> int:
    """Return the pagelets that must stay free of locks, below which the limit never goes."""
    return settings.parameter("MINWSCNT") * _PER_PAGE


def largest() -> int:
    """Return WSEXTENT, as far as the machine's memory and a longword allow."""
    memory = residence.physical_memory() // PAGELET
    return round_down(min(account.quota("WSEXTENT"), memory, _LARGEST_LONGWORD), _PER_PAGE)


def limit() -> int:
    """Return the limit. Without a WSDEFAULT it starts halfway, so that it can move both ways."""
    if _limit:
        return _limit
    default = account.quota("WSDEFAULT")
    if default == account.UNLIMITED:
        default = largest() // 2
    return _clamped(round_up(default, _PER_PAGE))


def adjust(change: int) -> int:
    """Move the limit by a number of pagelets, rounded away from zero to pages, and return it."""
    global _limit
    if not change:
        return limit()
    size = round_up(abs(change), _PER_PAGE)
    _limit = _clamped(limit() + (size if change > 0 else -size))
    account.show("working_set", _limit)
    return _limit


def room_to_lock() -> int:
    """Return how many more bytes can be locked.

    Until the program sets a limit only WSQUOTA counts, since VMS would raise the limit by itself.
    """
    room = charges.working_set_room()
    if _limit:
        room = min(room, _limit * PAGELET - charges.locked())
    return room - smallest() * PAGELET


def _clamped(pagelets: int) -> int:
    floor = smallest() + charges.locked() // PAGELET
    return max(min(max(pagelets, floor), largest()), smallest(), _PER_PAGE)
