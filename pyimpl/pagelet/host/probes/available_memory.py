"""How much more memory this process can have without swapping."""

from __future__ import annotations

from pagelet.host import small_files
from pagelet.host.processes import figures

_NO_LIMIT = 1 << 62
_UNIFIED = ("/sys/fs/cgroup", "memory.max", "memory.current", "")
_LEGACY = ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_")
"""Each form of cgroup: its mount, its files of limit and use, and the prefix of its statistics."""


def available_bytes() -> int:
    """Return the least of what the machine and each enclosing cgroup have left."""
    try:
        machine = figures.machine_bytes("MemAvailable")
    except OSError:  # no /proc
        return figures.memory_bytes()
    return min([machine, *_left_in_cgroups()])


def _text(path: str) -> str:
    try:
        return small_files.read(path).decode("utf-8", "surrogateescape").strip()
    except OSError:
        return ""


def _left_in_cgroups() -> list[int]:
    left = []
    for line in _text("/proc/self/cgroup").splitlines():
        controllers, _, path = line.partition(":")[2].partition(":")
        if controllers and "memory" not in controllers.split(","):
            continue
        mount, limit_file, use_file, prefix = _LEGACY if controllers else _UNIFIED
        parts = path.rstrip("/").split("/")
        for depth in range(len(parts)):  # a container may see its own cgroup as the root
            folder = mount + "/".join(parts[: depth + 1])
            limit = _text(f"{folder}/{limit_file}")
            if limit.isdigit() and int(limit) < _NO_LIMIT:
                used = int(_text(f"{folder}/{use_file}") or 0) - _file_cache(folder, prefix)
                left.append(max(int(limit) - used, 0))
    return left


def _file_cache(folder: str, prefix: str) -> int:
    """Return the bytes that a cgroup would give up when pressed."""
    lines = (line.partition(" ") for line in _text(f"{folder}/memory.stat").splitlines())
    wanted = (f"{prefix}active_file", f"{prefix}inactive_file")
    return sum(int(value) for label, _, value in lines if label in wanted)
