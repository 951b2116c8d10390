"""Who may have a file open together.

Each open holds shared locks on a few bytes far past the file's end, which say what it does and what
it forbids. The kernel drops them with the last descriptor or mapping, so a kill leaves none behind.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import fab, rms
from pagelet.host.files import disk
from pagelet.host.shim import busy

_FIRST = 1 << 62
# Apart, so that the kernel does not merge them.
_DECIDING, _READS, _WRITES, _NO_READERS, _NO_WRITERS = range(_FIRST, _FIRST + 10, 2)
_OPPOSED = {_READS: _NO_READERS, _WRITES: _NO_WRITERS, _NO_READERS: _READS, _NO_WRITERS: _WRITES}
_TURN_SECONDS = 0.35

_WRITING = fab.M_PUT | fab.M_UPD | fab.M_DEL | fab.M_TRN
_SHARED_WRITING = fab.M_SHRPUT | fab.M_SHRUPD | fab.M_SHRDEL


class Access:
    """What an open does, and what it lets others do: a FAB's `fac` and `shr`."""

    def __init__(self, fac: int, shr: int) -> None:
        self.writes = bool(fac & _WRITING)
        if shr & fab.M_NIL:
            readers = writers = False
        elif shr & (_SHARED_WRITING | fab.M_SHRGET):
            readers, writers = True, bool(shr & _SHARED_WRITING)
        elif shr & fab.M_UPI:
            readers = writers = True
        else:
            readers, writers = not self.writes, False
        marks = {
            _READS: True,
            _WRITES: self.writes,
            _NO_READERS: not readers,
            _NO_WRITERS: not writers,
        }
        self.marks = [byte for byte, held in marks.items() if held]


def require_user_interlock(shr: int) -> None:
    """RMS cannot keep order among writers on a channel that it has handed to the program."""
    if shr & _SHARED_WRITING and not shr & (fab.M_UPI | fab.M_NIL):
        raise Condition(rms.SHR, "with FAB$M_UFO, sharing a file for writing needs FAB$M_UPI")


ERASING = Access(fab.M_DEL, _SHARED_WRITING)


def claim(fd: int, access: Access, name: str) -> None:
    """Record an open, unless it conflicts with one in this process or another."""
    _take_turn(fd)
    # Marking before looking keeps two opens from both succeeding, even out of turn.
    if all(disk.mark(fd, byte) for byte in access.marks) and not any(
        _opposed(fd, byte) for byte in access.marks
    ):
        disk.unmark(fd, _DECIDING)
        return
    disk.unmark(fd, _FIRST, 10)
    raise Condition(rms.FLK, f"{name} is open elsewhere, with access or sharing that conflicts")


def _opposed(fd: int, byte: int) -> bool:
    start = disk.marked(fd, _OPPOSED[byte])
    if start is not None and start < _FIRST:  # a Linux program's read lock on the whole file
        return byte in (_WRITES, _NO_READERS)
    return start is not None


def _take_turn(fd: int) -> None:
    """Keep simultaneous opens from all failing. One that is stopped is not waited for long."""
    if not _try_turn(fd):
        busy.wait_for(lambda: _try_turn(fd), ("opening", disk.identity(fd)), _TURN_SECONDS)


def _try_turn(fd: int) -> bool:
    if not disk.mark(fd, _DECIDING) or disk.marked(fd, _DECIDING) != _DECIDING:
        return True
    disk.unmark(fd, _DECIDING)
    return False
