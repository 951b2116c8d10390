"""Wildcards and scan contexts: longwords that $GETJPI takes in place of a pid.

A search goes up through the pids, so it finds once each process that outlasts it. A wildcard holds
the last pid found. A context is the key of a scan that is kept here.
"""

from __future__ import annotations

from pagelet.abi.condition import SHORTAGES, Condition
from pagelet.abi.constants import pscan, ss
from pagelet.abi.quoting import cause_of
from pagelet.system.processes import table as processes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.processes.information.criteria import Criterion
    from pagelet.system.processes.table import Process

_LOW = 0xFFFFFF  # Linux's pids have 22 bits
_WILDCARD = 0xFF << 24
_CONTEXT = pscan.K_TYPE << 24

_listed: list[int] = []
"""The pids as the latest search began. They serve earlier searches too."""


class Search:
    def __init__(self, key: int, groups: list[list[Criterion]], last: int = 0) -> None:
        self._key = key
        self._groups = groups
        self._last = last

    def next(self, is_visible: Callable[[Process], bool]) -> Process:
        """Return the next process that matches. The search stays there until `passed`.

        A scan leaves out those that the caller may not see, and a wildcard does not.
        """
        if not self._last or not _listed:
            _listed[:] = [process.pid for process in processes.everyone()]
        for pid in _listed:
            process = processes.find(pid) if pid > self._last else None
            if process and (not self._key or is_visible(process)) and self._matches(process):
                return process
        _scans.pop(self._key, None)
        raise Condition(ss.NOMOREPROC, "the search has passed the last process")

    def _matches(self, process: Process) -> bool:
        try:
            return all(any(each.is_met(process) for each in group) for group in self._groups)
        except OSError as error:
            if process.is_alive():
                status = SHORTAGES.get(error.errno, ss.BADPARAM)
                raise Condition(status, f"the scan needs {cause_of(error)}") from None
            return False

    def passed(self, process: Process) -> int:
        """Move past a process, and return what the caller's longword is to hold."""
        self._last = process.pid
        return self._key or _WILDCARD | process.pid


_scans: dict[int, Search] = {}
_serial = 0


def begin(groups: list[list[Criterion]], replacing: int) -> int:
    """Return the context of a new scan."""
    global _serial
    _scans.pop(replacing, None)
    while _CONTEXT | (_serial := (_serial + 1) & _LOW) in _scans:
        pass
    key = _CONTEXT | _serial
    _scans[key] = Search(key, groups)
    return key


def of(longword: int) -> Search | None:
    """Return the search that a longword stands for, if it is a wildcard or a context."""
    if longword & ~_LOW == _WILDCARD:
        return Search(0, [], 0 if longword & _LOW == _LOW else longword & _LOW)
    return _scans.get(longword)
