"""Event flags, and the common clusters that processes share."""

from __future__ import annotations

import threading
import time
from ctypes import c_uint64
from typing import Self

from pagelet.abi.constants import ss
from pagelet.api.calls import call, under_mutex, unsigned
from pagelet.api.errors import VmsError

_FIRST_COMMON = (64, 96)
_POLL_SECONDS = 0.001
_choosing = threading.Lock()


class EventFlag:
    """One event flag, by its number."""

    def __init__(self, number: int) -> None:
        self.number = unsigned("number", number, 8)
        self._cluster: EventFlagCluster | None = None

    def set(self) -> bool:
        """$SETEF. Tell whether it was set before."""
        return call("sys$setef", efn=self._efn()) == ss.WASSET

    def clear(self) -> bool:
        """$CLREF. Tell whether it was set before."""
        return call("sys$clref", efn=self._efn()) == ss.WASSET

    def is_set(self) -> bool:
        """$READEF."""
        return call("sys$readef", efn=self._efn(), state=c_uint64()) == ss.WASSET

    def wait(self, timeout: float | None = None) -> bool:
        """$WAITFR. With a timeout in seconds, look each millisecond, and tell whether it is set."""
        if timeout is None:
            call("sys$waitfr", efn=self._efn())
            return True
        deadline = time.monotonic() + timeout
        while not self.is_set():
            if time.monotonic() >= deadline:
                return False
            time.sleep(_POLL_SECONDS)
        return True

    def _efn(self) -> int:
        if self._cluster and self._cluster.closed:  # its numbers may be another cluster's by now
            raise ValueError("the cluster is closed")
        return self.number

    def __repr__(self) -> str:
        return f"<EventFlag {self.number}>"


class EventFlagCluster:
    """An association with a named cluster. `cluster[0]` to `cluster[31]` are its flags."""

    def __init__(self, name: str, *, permanent: bool = False, owner_only: bool = False) -> None:
        """$ASCEFC, with whichever of the process's two common cluster numbers is free."""
        self.name = name
        with _choosing:
            free = [first for first in _FIRST_COMMON if _association(first) is None]
            if not free:
                raise VmsError(ss.ILLEFC, "both common cluster numbers are in use; close one")
            self._first = free[0]
            call("sys$ascefc", efn=free[0], name=name, prot=bool(owner_only), perm=bool(permanent))
            self._association = _association(free[0])

    @property
    def closed(self) -> bool:
        return _association(self._first) is not self._association

    def __getitem__(self, index: int) -> EventFlag:
        if not 0 <= index < 32:
            raise IndexError(f"a cluster has flags 0 to 31, not {index}")
        flag = EventFlag(self._first + index)
        flag._cluster = self
        return flag

    def close(self) -> None:
        """$DACEFC."""
        with _choosing:
            if not self.closed:
                call("sys$dacefc", efn=self._first)

    @staticmethod
    def delete(name: str) -> None:
        """$DLCEFC: have a permanent cluster go with its last association."""
        call("sys$dlcefc", name=name)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()


def _association(first: int) -> object:
    def look() -> object:
        from pagelet.events import flags

        return flags.clusters.get(first // 32)

    return under_mutex(look)
