"""The shared page that holds a common event flag cluster. `bridge.h` has its layout."""

from __future__ import annotations

from pagelet.host.memory import mapping
from pagelet.host.shim.bridge import ffi, lib
from pagelet.host.sync.shared_page import SharedPage

SIZE = mapping.HOST_PAGE
_ACCESS = mapping.READ | mapping.WRITE
_LONGWORD = 0xFFFFFFFF


class FlagPage:
    """Failures are OSError."""

    def __init__(self, fd: int, offset: int) -> None:
        page = SharedPage(fd, offset)
        self._start = page.address
        self._page = ffi.cast("struct pagelet_cluster *", page.address)
        self.wakeup = page.word(ffi.offsetof("struct pagelet_cluster", "wakeup"))

    def flags(self) -> int:
        return int(self._page.state) & _LONGWORD

    def change(self, to_set: int, to_clear: int) -> int:
        """Return the flags as they were."""
        return int(lib.pagelet_change_flags(self._page, to_set, to_clear))

    def changes(self) -> int:
        """Return the number of the present state."""
        return int(self._page.state) >> 32

    def since(self, first: int) -> tuple[int, list[int]]:
        """Return the present state's number, and the flags of each state from `first` to it."""
        now = int(self._page.state)
        last, kept = now >> 32, lib.PAGELET_PAST_STATES
        found = [now & _LONGWORD]
        for age in range(1, min(last - first & _LONGWORD, kept) + 1):
            number = last - age & _LONGWORD
            state = int(self._page.past[number % kept])
            if state >> 32 == number:
                found.append(state & _LONGWORD)
        return last, found

    def let_go(self) -> None:
        """Put a private page in the file's place, and wake this process's sleepers."""
        self.wakeup.notify()
        count = self.wakeup.read()
        try:
            mapping.map_over(self._start, self._start + SIZE, _ACCESS)
        except OSError:  # no mapping is left: the file's page goes with its last sleeper
            return
        self.wakeup.write(count)  # a thread on its way to sleep must not find the count it saw
        self.wakeup.notify()
