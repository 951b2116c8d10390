"""TQELM, which a job's processes share."""

from __future__ import annotations

from pagelet.system import clusters
from pagelet.system.processes import table


def used(master: int) -> int:
    """Count a job's timers and scheduled wakes, and the temporary clusters that it has made."""
    return table.timers_in_job(master) + clusters.charged(master)
