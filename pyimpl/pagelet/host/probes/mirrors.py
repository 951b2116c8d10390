"""Reads the log that shim/memory/mirror.c keeps in another process. For the commands only."""

from __future__ import annotations

import ctypes
import errno
import os
import re
import struct
import time
from pathlib import Path

from pagelet.host.probes import mappers
from pagelet.host.processes import pids

FORMAT = 1
_MAGIC = b"PAGELET process\0"
_HEAD = struct.Struct("<16sII")  # magic, format, pid; then the state
_HEAD_ROOM = 4096
_SMALLEST_HALF = 1 << 16
_INHERITED = 1 << 31
_SHM_RDONLY = 0o10000
_PATIENCE = 2.0  # seconds
_SEGMENT = re.compile(r"^(\w+)-(\w+) r.-s 0+ \S+ (\d+) +/SYSV0{8} \(deleted\)$", re.MULTILINE)

_libc = ctypes.CDLL(None, use_errno=True)
_libc.shmat.restype = ctypes.c_ssize_t
_libc.shmat.argtypes = (ctypes.c_int, ctypes.c_void_p, ctypes.c_int)
_libc.shmdt.argtypes = (ctypes.c_void_p,)


class UnreadableError(Exception):
    """The text says why, and follows "process N"."""


def read(pid: int) -> tuple[bytes, bool]:
    """Return a process's log, and whether it is still as inherited from its parent."""
    deadline = time.monotonic() + _PATIENCE
    while True:
        maps = mappers.of_process(pid, "maps")
        status = mappers.text_of(f"/proc/{pid}/status")
        if status is None or pids.start_of(pid) is None:
            raise UnreadableError("does not exist, or has ended")
        if maps is None:
            raise UnreadableError("is closed to you: it is another user's, or is not dumpable")
        if not re.search(r"/libpagelet\.so( \(deleted\))?$", maps, re.MULTILINE):
            raise UnreadableError("is not a Pagelet program")
        own_pid = re.findall(r"^(?:NS)?[Tt]gid:.*\s(\d+)$", status, re.MULTILINE)[-1]
        segments = _segments(maps)
        if segments:
            _require_same_name_space(pid)
        for number, half in segments:
            if found := _read_segment(number, half, int(own_pid)):
                return found
        if not segments and "/pagelet/host/_native." not in maps:
            raise UnreadableError("has not called a service yet")
        if time.monotonic() > deadline:
            raise UnreadableError(
                "has published nothing: it has not finished a service, was made by _Fork or clone, "
                "or was refused System V shared memory (see `ipcs -l`)"
            )
        time.sleep(0.01)


def _segments(maps: str) -> list[tuple[int, int]]:
    """Return the id and half size of each segment that has a mirror's shape."""
    found = []
    for start, end, number in _SEGMENT.findall(maps):
        half = (int(end, 16) - int(start, 16) - _HEAD_ROOM) // 2
        if half >= _SMALLEST_HALF and half.bit_count() == 1:
            found.append((int(number), half))
    return found


def _require_same_name_space(pid: int) -> None:
    try:
        same = Path(f"/proc/{pid}/ns/ipc").samefile("/proc/self/ns/ipc")
    except OSError:  # its first thread has ended; the header's pid still has to match
        return
    if not same:
        raise UnreadableError("is in another IPC name space: run this command in its container")


def _read_segment(number: int, half: int, pid: int) -> tuple[bytes, bool] | None:
    """Return None if the segment is not the process's mirror, or not at this moment."""
    address = _libc.shmat(number, None, _SHM_RDONLY)
    if address == -1:
        code = ctypes.get_errno()
        if code in (errno.EINVAL, errno.EIDRM):
            return None
        raise UnreadableError(f"has a record that cannot be attached: {os.strerror(code)}")
    try:
        attached = _segments(mappers.text_of("/proc/self/maps") or "")
        return _copy(address, half, pid) if (number, half) in attached else None
    finally:
        _libc.shmdt(address)


def _copy(address: int, half: int, pid: int) -> tuple[bytes, bool] | None:
    magic, form, owner = _HEAD.unpack(ctypes.string_at(address, _HEAD.size))
    if magic != _MAGIC or not form:
        return None
    if form != FORMAT:
        raise UnreadableError(
            f"has a record of format {form}, and this Pagelet knows only {FORMAT}; "
            "use the Pagelet that the program runs with"
        )
    if owner != pid:
        return None
    word = ctypes.c_uint64.from_address(address + _HEAD.size)
    state = word.value
    turn, length = state >> 32, state & (_INHERITED - 1)
    if length > half:
        raise UnreadableError("has a damaged record")
    log = ctypes.string_at(address + _HEAD_ROOM + turn % 2 * half, length)
    return (log, bool(state & _INHERITED)) if word.value >> 32 == turn else None
