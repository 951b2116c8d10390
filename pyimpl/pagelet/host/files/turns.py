"""Getting the `flock` of a folder that other processes want too.

A service that has waited is run again with the lock *in hand*, so it cannot lose its turn. It keeps
the lock until it returns or takes a step, because the program may close any descriptor meanwhile.
"""

from __future__ import annotations

import fcntl
import posix

from pagelet.host.shim import busy


def wait_for(fd: int, folder: str, seconds: float) -> bool:
    """Lock an open folder that was found locked."""
    key = _identity(fd)
    return key in busy.in_hand or busy.wait_for(
        lambda: _try_flock(fd), key, seconds, lambda: _take(folder)
    )


def reserve(folder: str, seconds: float) -> None:
    """Get a folder in hand now, ahead of changes that a service must not make twice."""
    try:
        if busy.is_in_service():
            busy.wait_for(lambda: _take(folder), _identity(folder), seconds, lambda: _take(folder))
    except OSError:
        return  # whatever wants the lock will meet the same error


def let_go() -> None:
    while busy.in_hand:
        fd = busy.in_hand.popitem()[1]
        fcntl.flock(fd, fcntl.LOCK_UN)  # a child that has not reached exec has the descriptor too
        posix.close(fd)


def _take(folder: str) -> bool:
    fd = posix.open(folder, posix.O_RDONLY | posix.O_DIRECTORY)
    try:
        key = _identity(fd)
        if key not in busy.in_hand and _try_flock(fd):
            busy.in_hand[key], fd = fd, -1
        return key in busy.in_hand
    finally:
        if fd >= 0:
            posix.close(fd)


def _identity(folder: int | str) -> tuple[int, int]:
    status = posix.stat(folder)
    return status.st_dev, status.st_ino


def _try_flock(fd: int) -> bool:
    try:
        fcntl.flock(fd, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True
