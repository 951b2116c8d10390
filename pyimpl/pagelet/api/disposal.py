"""Giving back what the collector has found, which it can do in the middle of anything."""

from __future__ import annotations

import os
import sys
import threading
import warnings
import weakref
from collections import deque
from collections.abc import Callable

from pagelet.abi.constants import lib
from pagelet.api.errors import VmsError

_due: deque[Callable[[], None]] = deque()


class _Thread(threading.local):
    busy = 0


_thread = _Thread()


def when_collected(owner: object, release: Callable[[], None]) -> None:
    """At exit nothing is given back: other threads and exit functions may still use it."""
    finaliser = weakref.finalize(owner, soon, release)
    finaliser.atexit = False


def soon(release: Callable[[], None]) -> None:
    _due.append(release)
    catch_up()


def catch_up() -> None:
    """Do the releases that are due, unless this thread has the service mutex."""
    if not _due or _thread.busy or sys.is_finalizing():
        return
    _thread.busy += 1
    try:
        while _do_next():
            pass
    finally:
        _thread.busy -= 1


def _do_next() -> bool:
    try:
        release = _due.popleft()
    except IndexError:
        return False
    try:
        release()
    except VmsError as error:
        if error.status == lib.REENTRANCY:
            _due.appendleft(release)
            return False
        warnings.warn(f"pagelet could not give memory back: {error}", RuntimeWarning, stacklevel=1)
    return True


def watch_forks() -> None:
    """Hold releases off around the shim's own fork hooks, which must be registered already."""

    def before() -> None:
        _thread.busy += 1

    def after() -> None:
        _thread.busy -= 1

    os.register_at_fork(before=before, after_in_parent=after, after_in_child=after)
