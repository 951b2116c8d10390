"""Linux's nice value, which each thread has for itself."""

from __future__ import annotations

import posix

_LEAST, _MOST = -20, 19


def of(pid: int) -> int:
    try:
        return posix.getpriority(posix.PRIO_PROCESS, pid)
    except OSError:
        return 0


def change(pid: int, nice: int) -> None:
    """Set that of all of a process's threads, if Linux allows it and would allow the way back."""
    nice = max(_LEAST, min(nice, _MOST))
    now = of(pid)
    if nice == now or (nice > now and not _could_return(pid, now)):
        return
    try:
        threads = posix.listdir(f"/proc/{pid}/task")
    except OSError:
        return
    for thread in threads:
        _set(int(thread), nice)


def _could_return(pid: int, nice: int) -> bool:
    """RLIMIT_NICE may allow it. Otherwise a step the other way tests for the capability."""
    import resource

    try:
        limit = resource.prlimit(pid, resource.RLIMIT_NICE)[0]
    except OSError:
        limit = 0
    if limit < 0 or 20 - limit <= nice:
        return True
    if nice == _LEAST:
        return posix.geteuid() == 0
    return _set(pid, nice - 1) and _set(pid, nice)


def _set(thread: int, nice: int) -> bool:
    try:
        posix.setpriority(posix.PRIO_PROCESS, thread, nice)
    except OSError:
        return False
    return True
