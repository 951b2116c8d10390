"""This process's associations with common event flag clusters."""

from __future__ import annotations

from pagelet.abi.constants import sch
from pagelet.events import flags
from pagelet.system import clusters
from pagelet.system.processes import table as processes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.host.shim.steps import Steps
    from pagelet.host.sync.flag_page import FlagPage


class _Common(flags.Cluster):
    __slots__ = ("page", "path")

    def __init__(self, page: FlagPage, path: str) -> None:
        self.page = page
        self.path = path
        self.wakeup = page.wakeup

    def read(self) -> int:
        return self.page.flags()

    def set(self, mask: int) -> bool:
        was_set = bool(self.page.change(mask, 0) & mask)
        self.wakeup.notify()
        return was_set

    def clear(self, mask: int) -> bool:
        return bool(self.page.change(0, mask) & mask)

    def watch(self, wanted: Callable[[int], object]) -> Callable[[], object]:
        """On VMS $SETEF itself ends the wait, so a flag counts though it has been cleared since."""
        first = self.page.changes()

        def happened() -> bool:
            nonlocal first
            first, states = self.page.since(first)
            return any(map(wanted, states))

        return happened

    def wait_until(self, holds: Callable[[], object]) -> Steps[bool]:
        _show_state(sch.C_CEF)
        try:
            return (yield from super().wait_until(holds))
        finally:
            _show_state(0)


def _show_state(state: int) -> None:
    if own := processes.joined():
        own.word("state").write(state)


def associate(index: int, name: bytes, owner_only: bool, permanent: bool) -> None:
    """Give a cluster number to a named cluster. After a failure it has the one that it had."""
    cluster = _Common(*clusters.attach(name, owner_only, permanent))
    disassociate(index)
    flags.clusters[index] = cluster


def disassociate(index: int) -> None:
    cluster = flags.clusters.pop(index, None)
    if isinstance(cluster, _Common):
        cluster.page.let_go()
        clusters.release(cluster.path)
