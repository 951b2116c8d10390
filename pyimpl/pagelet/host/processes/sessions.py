"""Linux sessions, which stand for VMS jobs."""

from __future__ import annotations

import posix

from pagelet.host import small_files


def own() -> int:
    return posix.getsid(0)


def scope(uid: int | None = None) -> str:
    """Return a word for a user, by default this one, in this name space of process ids."""
    try:
        space = posix.stat("/proc/self/ns/pid").st_ino
    except OSError:
        space = 0
    return f"{posix.geteuid() if uid is None else uid}x{space}"


def leader_start(session: int) -> int:
    """Return the clock tick at which a session's leader began, or 0 if it cannot be seen."""
    try:
        return int(small_files.read(f"/proc/{session}/stat").rpartition(b")")[2].split()[19])
    except (FileNotFoundError, ProcessLookupError, PermissionError, IndexError):
        return 0


def has_members(session: int) -> bool:
    """Tell whether any process may still be in a session."""
    if not small_files.exists("/proc/self"):
        return True
    return any(session_of(int(pid)) == session for pid in posix.listdir("/proc") if pid.isdigit())


def session_of(pid: int) -> int | None:
    try:
        return posix.getsid(pid)
    except OSError:
        return None
