"""Linux processes, each known by its id and its start time, which a later user of the id lacks.

The commands use this too, so only `signal` and `knock` need the shim.
"""

from __future__ import annotations

import errno
import posix

from pagelet.host import linux, small_files
from pagelet.host.shim.direct import syscall

_STATE, _THREADS, _STARTED = 0, 17, 19
_scope: list[str] = []

own = posix.getpid


def scope() -> str:
    """Return a word for this boot and name space of ids, outside which an id means nothing."""
    if not _scope:
        try:
            boot = small_files.read("/proc/sys/kernel/random/boot_id", 8).decode()
        except (FileNotFoundError, PermissionError):
            boot = "0"
        _scope.append(f"{boot}-{posix.stat('/proc/self/ns/pid').st_ino}")
    return _scope[0]


def forget_scope() -> None:
    """Look again: a forked child may be in a new name space."""
    _scope.clear()


def _figures(pid: int) -> list[bytes] | None:
    try:
        text = small_files.read(f"/proc/{pid}/stat")
    except (FileNotFoundError, ProcessLookupError, PermissionError):
        return None
    figures = text.rpartition(b")")[2].split()
    # A first thread that has ended before the others is a zombie too.
    if not figures or (figures[_STATE] in b"ZX" and int(figures[_THREADS]) <= 1):
        return None
    return figures


def start_of(pid: int) -> int | None:
    """Return the clock tick at which a process began, or None if it has ended."""
    figures = _figures(pid)
    return int(figures[_STARTED]) if figures else None


def activity(pid: int) -> bytes:
    """Return Linux's letter for what a process is doing, such as R, S or T."""
    figures = _figures(pid)
    return figures[_STATE] if figures else b"X"


def users(pid: int) -> list[int]:
    """Return a process's real, effective and saved user ids."""
    try:
        text = small_files.read(f"/proc/{pid}/status")
    except (FileNotFoundError, ProcessLookupError, PermissionError):
        return []
    return [int(uid) for uid in text.partition(b"\nUid:")[2].split()[:3]]


def handle_of(pid: int) -> int | None:
    """Open a descriptor that stands for a process, or return None if Linux has none to give."""
    try:
        return posix.pidfd_open(pid)
    except OSError as error:
        if error.errno in (errno.EINVAL, errno.ENOENT):  # the id is now a thread's
            raise linux.error(-errno.ESRCH) from None
        if linux.is_refused(error.errno):
            return None
        raise


def signal(pid: int, started: int, number: int) -> bool:
    """Signal a process, unless it has ended. Tell which. Failures are OSError."""
    handle = None
    try:
        handle = handle_of(pid)
        if start_of(pid) != started:  # checked after the opening, so the handle is this process's
            return False
        _send(pid, handle, number)
    except ProcessLookupError:
        return False
    finally:
        if handle is not None:
            posix.close(handle)
    return True


def _send(pid: int, handle: int | None, number: int) -> None:
    """Where a filter refuses the handle, use the id. `kill` repeats a true refusal."""
    result = -errno.ENOSYS
    if handle is not None:
        result = syscall(linux.SYS_PIDFD_SEND_SIGNAL, handle, number)
    if linux.is_refused(-result):
        posix.kill(pid, number)
    elif result < 0:
        raise linux.error(result)


def knock(pid: int, started: int) -> bool:
    """Interrupt a process to have it read its inbox. False says that it cannot be, as yet."""
    from pagelet.host.shim.bridge import lib

    try:
        text = small_files.read(f"/proc/{pid}/status")
    except (FileNotFoundError, ProcessLookupError):
        return True
    if start_of(pid) != started:
        return True
    caught = int(text.partition(b"\nSigCgt:")[2].split()[0], 16)
    return bool(caught >> lib.PAGELET_REQUEST_SIGNAL - 1 & 1 and lib.pagelet_knock(pid))
