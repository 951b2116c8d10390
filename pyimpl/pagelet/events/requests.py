"""A request: what a service that takes `efn`, `astadr` and `astprm` owes its caller."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.account import modes
from pagelet.events import asts, flags

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.arguments.cells import PairOut

    StatusBlock = Callable[[int, int], None]
    """Writes a status, and the number that goes with it."""


def in_quadword(iosb: PairOut | None) -> StatusBlock | None:
    """Return the status block that has a longword for each."""
    return (lambda status, detail: iosb.put_quad(status | detail << 32)) if iosb else None


class Request:
    """Making one only checks the flag number and ASTLM. Once begun, it must be ended."""

    __slots__ = ("_block", "_efn", "_parameter", "_routine", "mode")

    def __init__(
        self,
        efn: int,
        astadr: int = 0,
        astprm: int = 0,
        block: StatusBlock | None = None,
        over_quota: int = ss.EXQUOTA,
    ) -> None:
        flags.find(efn)
        if astadr:
            asts.require_quota(over_quota)
        self._efn = efn
        self._routine = astadr
        self._parameter = astprm
        self._block = block
        self.mode = modes.current()

    def begin(self) -> None:
        """Clear the status block and the flag, and charge for the AST."""
        if self._block:
            self._block(0, 0)
        cluster, mask = flags.find(self._efn)
        cluster.clear(mask)
        if self._routine:
            asts.promise(1)

    def complete(
        self,
        status: int = ss.NORMAL,
        detail: int = 0,
        with_ast: bool = True,
        is_sudden: bool = False,
    ) -> None:
        """Write the status block, set the flag and queue the AST, in that order."""
        routine = self._routine
        self.cancel()
        if self._block:
            self._block(status, detail)
        try:
            cluster, mask = flags.find(self._efn)
        except Condition:
            pass  # its common cluster has been given up since
        else:
            cluster.set(mask)
        if routine and with_ast:
            asts.queue(routine, self._parameter, self.mode, is_sudden)

    def cancel(self) -> None:
        """Give the charge back, and report nothing."""
        if self._routine:
            asts.promise(-1)
            self._routine = 0

    def __enter__(self) -> Request:
        """Begin a request that completes within its service, or else is cancelled."""
        self.begin()
        return self

    def __exit__(self, *_failure: object) -> None:
        self.cancel()
