"""What the members of a job have charged to its PGFLQUOTA: a file with a slot for each member.

A member locks one byte for its slot. Only a mapping that `fork` does not copy keeps that lock, so
Linux drops it when the member ends or runs another image, and the slot then counts for nothing.
No member waits for another: each writes its claim, then looks whether the total still fits.
"""

from __future__ import annotations

from _struct import Struct

from pagelet.abi.constants import ss
from pagelet.host import linux
from pagelet.host.files import shared_files as files
from pagelet.host.memory import mapping
from pagelet.host.processes import pids
from pagelet.host.shim.bridge import MEMORY
from pagelet.host.sync import byte_locks
from pagelet.host.sync.futex import Word
from pagelet.system import folder
from pagelet.system.processes.files import AREA

FORMAT = 1
SLOTS = 1024
_HEADING = Struct("<12sI").pack(b"pagelet pool", FORMAT)
_FENCE_AT = len(_HEADING)
_MARKS_AT = 64  # a byte for each slot, which is 1 once the slot has been used
_AMOUNTS_AT = _MARKS_AT + SLOTS
_SIZE = _AMOUNTS_AT + 8 * SLOTS
_MAPPED = -(-_SIZE // linux.HOST_PAGE) * linux.HOST_PAGE
_ATTEMPTS = 8


def _prefix() -> str:
    return f"{pids.scope()}.pool{FORMAT}."


def _path_of(place: str, master: int, uid: int) -> str:
    return f"{place}/{_prefix()}{master}.{uid}"


def _open(path: str, uid: int, write: bool) -> int:
    fd = files.open_file(path, write)
    status = files.fstat(fd)
    if (status.st_mode & files.KIND, status.st_uid, status.st_size) != (files.REGULAR, uid, _SIZE):
        fault = "is damaged, or is another user's"
    elif files.pread(fd, len(_HEADING), 0) != _HEADING:
        fault = "is damaged"
    else:
        return fd
    files.close(fd)
    raise folder.StateError(ss.BADFILEHDR, f"{path} {fault}")


def _sweep(place: str) -> None:
    """Remove the pools of jobs that are over."""
    for entry in files.names_in(place):
        master = entry.removeprefix(_prefix()).partition(".")[0]
        if entry.startswith(_prefix()) and master.isdecimal() and not pids.start_of(int(master)):
            try:
                fd = files.open_file(f"{place}/{entry}")
            except OSError:
                continue
            try:
                if not byte_locks.is_held(fd, 0, SLOTS):
                    files.discard(f"{place}/{entry}")
            finally:
                files.close(fd)


def total(master: int, uid: int) -> int:
    """Return the bytes that a job's living members have charged."""
    place = folder.existing_area(AREA)
    if not place:
        return 0
    try:
        fd = _open(_path_of(place, master, uid), uid, write=False)
    except FileNotFoundError:
        return 0
    try:
        amounts = memoryview(files.pread(fd, 8 * SLOTS, _AMOUNTS_AT)).cast("q")
        return sum(
            each for slot, each in enumerate(amounts) if each and byte_locks.is_held(fd, slot)
        )
    finally:
        files.close(fd)


class Share:
    """The caller's slot in its job's pool. Making one fails with OSError or StateError."""

    def __init__(self, master: int) -> None:
        place, self._uid = folder.area(AREA), files.geteuid()
        self._path = _path_of(place, master, self._uid)
        if not files.status_of(self._path):
            if not files.may_grow_to(_SIZE):
                raise folder.StateError(ss.EXQUOTA, f"{self._path}: `ulimit -f` forbids writing it")
            _sweep(place)
            files.write_new(self._path, _HEADING.ljust(_SIZE, b"\0"), 0o644)
        fd = _open(self._path, self._uid, write=True)
        try:
            self._slot = next((slot for slot in range(SLOTS) if byte_locks.take(fd, slot)), -1)
            if self._slot < 0:
                raise folder.StateError(ss.NOSLOT, f"{SLOTS} processes already share {self._path}")
            self._address = byte_locks.map_for_image(fd, _MAPPED)
        finally:
            files.close(fd)
        whole = MEMORY[self._address : self._address + _SIZE]
        self._marks = whole[_MARKS_AT:_AMOUNTS_AT]
        self._amounts = whole[_AMOUNTS_AT:].cast("q")
        self._amounts[self._slot] = 0
        self._marks[self._slot] = 1

    def settle(self, amount: int) -> None:
        self._amounts[self._slot] = amount

    def others(self) -> int:
        """Return what the other slots hold, some of which may be dead members'."""
        used = bytes(self._marks).rfind(1) + 1
        return sum(self._amounts[:used]) - self._amounts[self._slot]

    def claim(self, amount: int, quota: int) -> bool:
        """Raise the caller's share to an amount, if the job's total then stays within a quota."""
        held = self._amounts[self._slot]
        if amount <= held:
            return True
        for _ in range(_ATTEMPTS):
            if amount + self.others() > quota:
                self._clear_dead()
                if amount + self.others() > quota:
                    break
            self.settle(amount)
            Word(self._address + _FENCE_AT).set_bits(1)  # atomic, so the claim is seen by now
            if amount + self.others() <= quota:
                return True
            self.settle(held)  # another member claimed the same room
            byte_locks.sched_yield()
        return False

    def _clear_dead(self) -> None:
        try:
            fd = _open(self._path, self._uid, write=True)
        except (OSError, folder.StateError):
            return  # they count until a later look succeeds
        try:
            for slot, amount in enumerate(self._amounts):
                if amount and slot != self._slot and byte_locks.take(fd, slot):
                    self._amounts[slot] = 0
        finally:
            files.close(fd)

    def leave(self) -> None:
        mapping.unmap(self._address, self._address + _MAPPED)
