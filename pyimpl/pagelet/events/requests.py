"""How a service that takes `efn`, `astadr` and `astprm` reports that it is done."""

from __future__ import annotations

from pagelet.abi.constants import ss
from pagelet.account import modes
from pagelet.events import asts, flags


class Completion:
    """One request's flag and AST. Making it checks the flag number and ASTLM, and no more."""

    __slots__ = ("_cluster", "_mask", "_mode", "_parameter", "_routine")

    def __init__(self, efn: int, astadr: int, astprm: int, over_quota: int = ss.EXQUOTA) -> None:
        self._cluster, self._mask = flags.find(efn)
        if astadr:
            asts.require_quota(over_quota)
        self._routine = astadr
        self._parameter = astprm
        self._mode = modes.current()

    def begin(self) -> None:
        self._cluster.clear(self._mask)

    def finish(self, with_ast: bool = True) -> None:
        """Set the flag and queue the AST. The service has written its status block by now."""
        self._cluster.set(self._mask)
        if self._routine and with_ast:
            asts.queue(self._routine, self._parameter, self._mode)
