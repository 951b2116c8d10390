"""How the host is set up, as far as `pagelet doctor` asks."""

from __future__ import annotations

import os
import re
import resource
from pathlib import Path

from pagelet.host.probes.mappers import text_of

_CAP_IPC_LOCK = 14
_SYSTEMD_FOLDERS = ("usr/lib", "usr/local/lib", "run", "etc")  # the last overrides the others


def nearest_folder(path: str) -> str:
    """Return a folder, or the one in which it would be made."""
    real = Path(os.path.realpath(path))
    return str(next(each for each in (real, *real.parents) if os.path.isdir(each)))


def mount_of(folder: str) -> tuple[str, str]:
    """Return the mount point and the kind of file system that hold a folder."""
    best = "", "unknown"
    for line in (text_of("/proc/self/mounts") or "").split("\n")[:-1]:
        _, escaped, kind, *_ = line.split(" ")
        point = re.sub(r"\\([0-7]{3})", lambda found: chr(int(found[1], 8)), escaped)
        if Path(folder).is_relative_to(point) and len(point) >= len(best[0]):
            best = point, kind
    return best


def lock_limit() -> int | None:
    """Return the bytes that a process may lock, or None if there is no limit."""
    effective = re.search(r"CapEff:\s*(\w+)", text_of("/proc/self/status") or "")
    first_name_space = (text_of("/proc/self/uid_map") or "").split() == ["0", "0", "4294967295"]
    if first_name_space and effective and int(effective[1], 16) >> _CAP_IPC_LOCK & 1:
        return None
    return _limit(resource.RLIMIT_MEMLOCK)


def file_size_limit() -> int | None:
    return _limit(resource.RLIMIT_FSIZE)


def _limit(which: int) -> int | None:
    soft = resource.getrlimit(which)[0]
    return None if soft == resource.RLIM_INFINITY else soft


def removes_ipc(root: Path = Path("/")) -> bool:
    """Say whether systemd runs, and clears an ordinary user's files from /dev/shm at logout."""
    if not os.path.isdir(root / "run/systemd/system"):
        return False
    folders = [root / each / "systemd" for each in _SYSTEMD_FOLDERS]
    main = [each / "logind.conf" for each in folders if os.path.exists(each / "logind.conf")]
    more = {path.name: path for each in folders for path in each.glob("logind.conf.d/*.conf")}
    text = "\n".join(
        text_of(path) or "" for path in main[-1:] + [more[key] for key in sorted(more)]
    )
    values = re.findall(r"^[ \t]*RemoveIPC[ \t]*=[ \t]*(\w+)", text, re.MULTILINE)
    return not values or values[-1].lower() not in ("no", "n", "false", "f", "off", "0")


def lingers(user: str) -> bool:
    """Say whether systemd treats a user as never logging out."""
    return os.path.exists(f"/var/lib/systemd/linger/{user}")
