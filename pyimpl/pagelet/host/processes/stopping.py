"""Stopping and ending Linux processes, and waiting until that is done."""

from __future__ import annotations

import posix
from _struct import pack
from _thread import get_native_id

from pagelet.host import linux, small_files
from pagelet.host.processes import pids
from pagelet.host.shim import steps
from pagelet.host.shim.bridge import ffi, lib
from pagelet.host.shim.direct import syscall

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from pagelet.host.shim.steps import Steps

KILL, CONTINUE, STOP = 9, 18, 19
REQUEST: int = lib.PAGELET_REQUEST_SIGNAL

_POLLIN = 1
_LOOK_MICROSECONDS = 5000
_PAUSES_MICROSECONDS = [50 << doubling for doubling in range(10)] + [50_000] * 40


def pauses() -> Iterator[steps.Call]:
    """Yield steps that sleep ever longer, for about two seconds in all."""
    for pause in _PAUSES_MICROSECONDS:
        yield steps.Call(steps.address_of("usleep"), pause)


def stop_self() -> None:
    """Signal the calling thread, so that it goes no further."""
    syscall(linux.SYS_TGKILL, posix.getpid(), get_native_id(), STOP)


def end_self(quietly: bool) -> None:
    """End without the C library's clean-up: with code 0 and its output written, or as if killed."""
    if quietly:
        lib.pagelet_flush_output()
    else:
        posix.kill(posix.getpid(), KILL)
    posix._exit(0)


def wait_for_stop(pid: int, wanted: Callable[[], object]) -> Steps[None]:
    """Wait until no thread of a process runs. Linux tells only a parent of that, so look."""
    for pause in pauses():
        threads = _entries(f"/proc/{pid}/task")
        if not wanted() or all(pids.activity(int(thread)) in b"TtZX" for thread in threads):
            return
        yield pause


def holds_flock(pid: int, within: str) -> bool:
    """Tell whether a process has an exclusive `flock` on a folder, or on a file within one."""
    for fd in _entries(f"/proc/{pid}/fdinfo"):
        try:
            lines = small_files.read(f"/proc/{pid}/fdinfo/{fd}").splitlines()
            if any(b" FLOCK " in line and b" WRITE " in line for line in lines):
                link = f"/proc/{pid}/fd/{fd}"
                is_folder = small_files.exists(link + "/.")
                if is_folder or posix.readlink(link).startswith(_real(within) + "/"):
                    return True
        except OSError:
            continue
    return False


def wait_for_end(pid: int, started: int, seconds: float) -> Steps[None]:
    """Sleep until a process has ended, or for a time."""
    try:
        handle = pids.handle_of(pid)
    except OSError:
        handle = None
    if handle is None:
        yield from _look_for_end(pid, started, seconds)
        return
    try:
        watch = bytearray(pack("ihh", handle, _POLLIN, 0))
        left = bytearray(pack("qq", int(seconds), int(seconds % 1 * 1e9)))  # Linux counts it down
        places = [int(ffi.cast("uintptr_t", ffi.from_buffer(each))) for each in (watch, left)]
        routine = steps.address_of("pagelet_syscall")
        while pids.start_of(pid) == started and any(left):
            yield steps.Call(routine, linux.SYS_PPOLL, places[0], 1, places[1], 0, 0, 0)
    finally:
        posix.close(handle)


def _look_for_end(pid: int, started: int, seconds: float) -> Steps[None]:
    for _ in range(int(seconds * 1e6) // _LOOK_MICROSECONDS):
        if pids.start_of(pid) != started:
            return
        yield steps.Call(steps.address_of("usleep"), _LOOK_MICROSECONDS)


def _real(folder: str) -> str:
    fd = posix.open(folder, posix.O_PATH)
    try:
        return posix.readlink(f"/proc/self/fd/{fd}")
    finally:
        posix.close(fd)


def _entries(folder: str) -> list[str]:
    try:
        return posix.listdir(folder)
    except OSError:
        return []
