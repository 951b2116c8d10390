"""The process items about ASTs, event flags and rights. A process of None is the caller."""

from __future__ import annotations

from pagelet import account, settings
from pagelet.abi.constants import jpi
from pagelet.events import asts
from pagelet.host.processes import peeking
from pagelet.host.sync.futex import LOCAL_CLUSTERS
from pagelet.processes.information import items, table_items
from pagelet.settings.defaults import RIGHTS
from pagelet.system.processes import lineage
from pagelet.system.processes import table as processes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.system.processes.table import Process

_MODES, _ALL_MODES = 4, 0xF
# The identifiers of $KGBDEF, which has no header here.
_BATCH, _INTERACTIVE, _LOCAL, _NETWORK = 0x80000001, 0x80000003, 0x80000004, 0x80000005
_OF_MODE = {
    jpi.K_BATCH: [_BATCH],
    jpi.K_INTERACTIVE: [_INTERACTIVE, _LOCAL],
    jpi.K_NETWORK: [_NETWORK],
}
_OF_RIGHT = {"VMS$BUFFER_OBJECT_USER": 0x80000008, "VMS$MEM_RESIDENT_USER": 0x80000009}


def asts_left(process: Process | None) -> int:
    queued = process.peek("asts_queued") if process else asts.charged()
    return items.left(items.limit(process, "ASTLM"), queued)


def _ast_modes(process: Process | None) -> int:
    return process.peek("ast_modes") if process else asts.mode_bits()


def asts_enabled(process: Process | None) -> int:
    return ~_ast_modes(process) & _ALL_MODES


def asts_active(process: Process | None) -> int:
    return _ast_modes(process) >> _MODES


def event_flags(process: Process | None, cluster: int) -> int:
    word = LOCAL_CLUSTERS[cluster]
    return peeking.library_longword(process.pid, word.address) if process else word.read()


def timer_entries_left(process: Process | None) -> int:
    from pagelet.system import timer_quota

    charged = timer_quota.used(process.master if process else lineage.own()[1])
    return items.left(items.limit(process, "TQELM"), charged)


def rights(process: Process | None) -> str:
    """Return the rights list: the UIC, the mode's identifiers, and the rights of the settings."""
    if process:
        withheld = process.peek("rights_withheld")
        held = [right for bit, right in enumerate(RIGHTS) if not withheld >> bit & 1]
    else:
        held = [right for right in RIGHTS if right in settings.rights()]
    uic = account.uic_longword(*((process.gid, process.uid) if process else account.uic()))
    mode = table_items.VALUES["MODE"](process or processes.own())
    identifiers = [uic, *_OF_MODE.get(mode, []), *(_OF_RIGHT[right] for right in held)]
    return items.longwords(word for each in identifiers for word in (each, 0))


def rights_size(process: Process | None) -> int:
    return len(rights(process))
