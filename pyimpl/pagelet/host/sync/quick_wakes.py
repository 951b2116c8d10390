"""What the shim needs to do $WAKE and $HIBER without Python."""

from __future__ import annotations

from pagelet.host.shim.bridge import lib

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.sync.shared_page import SharedPage

_targets: dict[int, SharedPage] = {}
"""By the shim's slot."""
_retired: list[SharedPage] = []
"""Former targets, which another thread may still be waking."""


def allow(own: SharedPage) -> None:
    """Let the shim act alone: the caller has joined, and no AST awaits a service."""
    lib.pagelet_allow_quick_wakes(own.address)


def forbid() -> None:
    """Send calls to Python. A thread that sleeps in the shim follows once it is notified."""
    lib.pagelet_allow_quick_wakes(0)


def add_target(pid: int, page: SharedPage) -> None:
    """Let the shim wake a process, for as long as it is marked alive."""
    slot = pid % lib.PAGELET_WAKE_TARGETS
    if _targets.get(slot, page) is not page:
        _retired.append(_targets[slot])
    _targets[slot] = page
    if lib.pagelet_set_wake_target(pid, page.address):
        _retired.clear()


def forget_targets() -> None:
    """Have each target judged afresh. Its page stays until its slot is used again."""
    for slot in _targets:
        lib.pagelet_set_wake_target(slot, 0)
