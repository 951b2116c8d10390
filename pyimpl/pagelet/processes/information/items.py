"""The items of $GETJPI that are worked out alike for the caller and for any other process."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss, va
from pagelet.host.processes import figures
from pagelet.processes.information import system_items

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

QUOTAS = {
    **{name: name for name in ("PGFLQUOTA", "WSQUOTA", "WSEXTENT", "ASTLM", "PRCLM", "MAXDETACH")},
    **dict(DFWSCNT="WSDEFAULT", WSAUTH="WSQUOTA", WSAUTHEXT="WSEXTENT", CPULIM="CPULM"),
    "TQLM": "TQELM",
    # Nothing is charged against these, so all of each remains.
    **dict(BIOLM="BIOLM", BIOCNT="BIOLM", BYTLM="BYTLM", BYTCNT="BYTLM"),
    **dict(DIOLM="DIOLM", DIOCNT="DIOLM", ENQLM="ENQLM", ENQCNT="ENQLM"),
    **dict(FILLM="FILLM", FILCNT="FILLM"),
}
"""The items that give a quota, and its name."""
SIZES = dict(
    PPGCNT=["RssAnon"], GPGCNT=["RssFile", "RssShmem"], WSPEAK=["VmHWM"], VIRTPEAK=["VmPeak"]
)
"""The items that give a sum of Linux's figures, and their labels."""
COMMON: dict[str, Callable[[], Any]] = {
    "IMAGPRIV": lambda: 0,  # no image is installed with any
    "ACCOUNT": lambda: " " * 8,
    "SCHED_CLASS_NAME": lambda: "",
    "NODENAME": system_items.node_name,
    "NODE_CSID": lambda: 0,
    "NODE_VERSION": lambda: system_items.VERSION,
}
"""The items that are the same for every process."""


def quota(item: str, amount_of: Callable[[str], int]) -> int:
    amount = amount_of(QUOTAS[item])
    return 0 if amount == account.UNLIMITED and item in ("CPULIM", "MAXDETACH") else amount


def pagelets(item: str, pid: int = 0) -> int:
    return sum(figures.process_bytes(label, pid) for label in SIZES[item]) // va.C_PAGELET_SIZE


def user_name(uid: int) -> str:
    return figures.user_name(uid).ljust(12)


def uic(group: int, member: int) -> int:
    if group >> 16 or member >> 16:
        raise Condition(ss.BADPARAM, f"gid {group} and uid {member} do not fit a UIC's two words")
    return group << 16 | member
