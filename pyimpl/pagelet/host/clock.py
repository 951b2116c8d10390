"""VMS times, which count ticks of local time, from Linux's clocks and time zone."""

from __future__ import annotations

import time

TICK = 100
"""Nanoseconds in one unit of a VMS time."""
_TICKS = 10_000_000  # in a second
_UNIX_EPOCH = 40587 * 86400  # in seconds from 17 November 1858


def vms_time(nanoseconds: int) -> int:
    """Return the VMS time, which is local, for a Linux one."""
    ticks = nanoseconds // TICK
    return ticks + (_UNIX_EPOCH + time.localtime(ticks // _TICKS).tm_gmtoff) * _TICKS


def linux_time(ticks: int) -> int:
    seconds, fraction = divmod(ticks, _TICKS)
    local = time.gmtime(seconds - _UNIX_EPOCH)
    return (int(time.mktime((*local[:8], -1))) * _TICKS + fraction) * TICK


def now() -> int:
    return vms_time(time.time_ns())


def now_and_zone() -> tuple[int, int]:
    """Return the time, and the ticks by which it is ahead of UTC."""
    nanoseconds = time.time_ns()
    local = vms_time(nanoseconds)
    return local, local - nanoseconds // TICK - _UNIX_EPOCH * _TICKS


def since_boot() -> int:
    """Return a count of ticks that no change of the clock or the zone disturbs."""
    return time.clock_gettime_ns(time.CLOCK_BOOTTIME) // TICK


def processor_time() -> int:
    """Return the ticks for which this process's threads have run."""
    return time.process_time_ns() // TICK
