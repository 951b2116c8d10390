"""The job: the processes that share a job table. It is the Linux session.

A subprocess stays in its creator's session, and a detached process leads a new one.
"""

from __future__ import annotations

from pagelet.host.processes import sessions


def number() -> int:
    return sessions.own()


def identity() -> str:
    """Return a word that no other job of this host has, even after its number is used again."""
    return led_by(number())


def led_by(leader: int, uid: int | None = None) -> str:
    """Return the identity of a session leader's job. Its user is by default the caller's."""
    return f"{sessions.scope(uid)}_{leader}_{sessions.leader_start(leader)}"


def has_ended(job: str) -> bool:
    """Tell whether a job is known to be over. Those of another user or container are not."""
    scope, _, rest = job.partition("_")
    session, _, start = rest.partition("_")
    if scope != sessions.scope() or not session.isdigit() or job == identity():
        return False
    now = sessions.leader_start(int(session))
    return str(now) != start if now else not sessions.has_members(int(session))
