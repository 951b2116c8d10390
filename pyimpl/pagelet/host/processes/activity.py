"""What a process has done and where it runs, as Linux counts it. A pid of 0 is the caller."""

from __future__ import annotations

import posix

from pagelet.host import linux, small_files
from pagelet.host.processes import figures

_MOST = 1 << 28


def _io(pid: int, *labels: bytes) -> int:
    """Return a sum of counters, which are 0 on a kernel that keeps none."""
    try:
        words = small_files.read(f"/proc/{pid or 'self'}/io").split()
    except FileNotFoundError:
        return 0
    return sum(int(words[words.index(label) + 1]) for label in labels)


def reads_and_writes(pid: int) -> int:
    return _io(pid, b"syscr:", b"syscw:")


def disk_pages(pid: int) -> int:
    return _io(pid, b"read_bytes:", b"write_bytes:") // linux.HOST_PAGE


def user_ticks(pid: int) -> int:
    return figures.statistic(14, pid) * 100 // figures.TICKS


def kernel_ticks(pid: int) -> int:
    return figures.statistic(15, pid) * 100 // figures.TICKS


def last_processor(pid: int) -> int:
    return figures.statistic(39, pid) if figures.processors(online=False) > 1 else -1


def explicit_affinity(pid: int) -> int:
    """Return a mask of the first 64 processors that a process is confined to, if it is."""
    allowed = posix.sched_getaffinity(pid)
    return 0 if allowed >= processor_set("online") else sum(1 << n for n in allowed if n < 64)


def process_group(pid: int) -> int:
    return posix.getpgid(pid)


def session(pid: int) -> int:
    return posix.getsid(pid)


def processor_set(which: str) -> set[int]:
    """Return the ids of the "online", "present" or "possible" processors."""
    try:
        text = small_files.read(f"/sys/devices/system/cpu/{which}").strip()
    except OSError:
        return set(range(figures.processors(online=which == "online")))
    runs = [run.split(b"-") for run in text.split(b",")]
    return {each for run in runs for each in range(int(run[0]), int(run[-1]) + 1)}


def mappings(pid: int) -> list[tuple[int, int, bytes]]:
    """Return the start, end and file name of each of a process's mappings."""
    found = []
    for line in small_files.read(f"/proc/{pid}/maps", _MOST).splitlines():
        addresses, *rest = line.split(None, 5)
        start, _, end = addresses.partition(b"-")
        found.append((int(start, 16), int(end, 16), b"".join(rest[4:])))
    return found


def resident_bytes(pid: int, ranges: list[tuple[int, int]]) -> int:
    """Return how much is resident of the mappings that start in some ranges."""
    total, counts = 0, False
    for line in small_files.read(f"/proc/{pid or 'thread-self'}/smaps", _MOST).splitlines():
        word = line.partition(b" ")[0]
        if not word.endswith(b":"):
            start = int(word.partition(b"-")[0], 16)
            counts = any(low <= start < high for low, high in ranges)
        elif counts and word == b"Rss:":
            total += int(line.split()[1]) << 10
    return total
