"""Stopping and ending Linux processes, and waiting until that is done."""

from __future__ import annotations

import posix
from _thread import get_native_id

from pagelet.host import linux, small_files
from pagelet.host.processes import pids
from pagelet.host.shim.bridge import lib
from pagelet.host.shim.direct import syscall
from pagelet.host.sync import waiting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.host.shim.steps import Steps

KILL, CONTINUE, STOP = 9, 18, 19
REQUEST: int = lib.PAGELET_REQUEST_SIGNAL

PATIENCE = 2.0
"""The seconds that another process gets to stop or go on."""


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
    for pause in waiting.pauses(PATIENCE):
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
