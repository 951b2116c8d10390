"""Event flags, in clusters of 32."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import efn, ss
from pagelet.host.sync import waiting
from pagelet.host.sync.futex import LOCAL_CLUSTERS, PROCESS_WAKEUP, Wakeup, Word

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.host.shim.steps import Steps

_ALL = 0xFFFFFFFF


class Cluster:
    """A word of flags, and the wakeup that is notified when one of them becomes set."""

    __slots__ = ("_word", "wakeup")

    def __init__(self, word: Word, wakeup: Wakeup) -> None:
        self._word = word
        self.wakeup = wakeup

    def read(self) -> int:
        return self._word.read()

    def set(self, mask: int) -> bool:
        """Set a flag, and tell whether it was set before."""
        was_set = bool(self._word.set_bits(mask) & mask)
        self.wakeup.notify()  # even so: a $SYNCH may be waiting for its status block
        return was_set

    def clear(self, mask: int) -> bool:
        """Clear a flag, and tell whether it was set before."""
        return bool(self._word.clear_bits(mask) & mask)

    def watch(self, wanted: Callable[[int], object]) -> Callable[[], object]:
        """Return a test of whether a wait that begins now, for flags that are `wanted`, is over."""
        return lambda: wanted(self.read())

    def wait_until(self, holds: Callable[[], object]) -> Steps[bool]:
        return waiting.until(holds, self.wakeup)


class _NoFlag(Cluster):
    """The cluster of EFN$C_ENF, which is always set."""

    __slots__ = ()

    def read(self) -> int:
        return _ALL

    def set(self, mask: int) -> bool:
        self.wakeup.notify()
        return bool(mask)

    def clear(self, mask: int) -> bool:
        return bool(mask)


clusters: dict[int, Cluster] = {
    number: Cluster(word, PROCESS_WAKEUP) for number, word in enumerate(LOCAL_CLUSTERS)
}
"""By number. Associating a common cluster adds 2 or 3."""
_NO_FLAG = _NoFlag(Word(0), PROCESS_WAKEUP)


def find(number: int) -> tuple[Cluster, int]:
    """Return a flag's cluster and its mask there. Only the number's low byte counts."""
    number &= 0xFF
    if number == efn.C_ENF:
        return _NO_FLAG, 1
    if number > efn.C_ENF:
        raise Condition(ss.ILLEFC, f"event flag {number} is above {efn.C_ENF}")
    index, bit = divmod(number, 32)
    if index not in clusters:
        raise Condition(
            ss.UNASEFC, f"event flag {number} is in cluster {index}, which is not associated"
        )
    return clusters[index], 1 << bit
