"""What the items of $GETJPI and $GETSYI are made of. A process of None is the caller."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.constants import va
from pagelet.host.processes import figures
from pagelet.processes.information.forms import LARGEST

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any

    from pagelet.processes.information.forms import Form, Items
    from pagelet.system.processes.table import Process

    Row = tuple[str, Form, Any, str]
    """Some items' names; their form; their value, or a function that gives it; its description."""

SIZES = dict(
    PPGCNT=["RssAnon"], GPGCNT=["RssFile", "RssShmem"], WSPEAK=["VmHWM"], VIRTPEAK=["VmPeak"]
)
"""The items that give a sum of Linux's figures, and their labels."""
VERSION = "V8.4    "
"""The version, like the architecture, is the one that the driver's macros claim."""


def by_code(codes: object, rows: Iterable[Row], *arguments: object) -> Items:
    """Return the items of some rows, whose functions are to be given some arguments."""

    def asker(value: Any) -> Callable[[], Any]:
        return (lambda: value(*arguments)) if callable(value) else lambda: value

    items: Items = {}
    for names, form, value, _ in rows:
        item = form, asker(value)
        for name in names.split():
            items[getattr(codes, name)] = item
    return items


def later(module: str, function: str, *more: object) -> Callable[..., Any]:
    """Return a function whose module is loaded only if its item is asked for."""

    def ask(*arguments: object) -> Any:
        loaded = __import__(f"pagelet.{module}", fromlist=["*"])
        return getattr(loaded, function)(*arguments, *more)

    return ask


def limit(process: Process | None, quota: str) -> int:
    if not process:
        return account.quota(quota)
    return account.ordered(dict(process.quotas)).get(quota, account.UNLIMITED)


def left(most: int, used: int) -> int:
    """Count down from a limit as a longword shows it, so that the difference is what is used."""
    return max((min(most, LARGEST) if used < LARGEST else most) - used, 0)


def most_working_set() -> int:
    return min(figures.memory_bytes() // va.C_PAGELET_SIZE, LARGEST)


def pagelets(item: str, pid: int = 0) -> int:
    return sum(figures.process_bytes(label, pid) for label in SIZES[item]) // va.C_PAGELET_SIZE


def user_name(uid: int) -> str:
    return figures.user_name(uid).ljust(12)


def node_name() -> str:
    return figures.host_name().upper()[:15]


def mask(bits: Iterable[int], width: int = 64) -> int:
    return sum(1 << bit for bit in bits if bit < width)


def longwords(values: Iterable[int]) -> str:
    """Return an array as the string of its bytes."""
    data = b"".join([(value & 0xFFFFFFFF).to_bytes(4, "little") for value in values])
    return data.decode("latin-1")
