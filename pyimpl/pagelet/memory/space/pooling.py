"""Sharing PGFLQUOTA with the rest of the job. A process that has no such quota never loads this.

Pages are claimed from the job's pool before they are made. When the service returns, the
process's share is set to what its pages then cost.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.quoting import cause_of
from pagelet.host.shim import bridge, lifecycle, steps
from pagelet.memory.space import charges
from pagelet.system import folder
from pagelet.system.processes import lineage, pool

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import ClassVar

    from pagelet.host.shim.steps import Steps


class _State:
    share: ClassVar[pool.Share | None] = None
    system: ClassVar[str] = ""  # the folder in which a share was last asked for
    inherited: ClassVar[int] = 0  # the charge for pages that came by `fork`, which the parent paid


def _share() -> pool.Share | None:
    if _State.system != folder.path():
        if _State.share:
            _State.share.leave()
        _State.share, _State.system = None, folder.path()
        try:
            _State.share = pool.Share(lineage.own()[1])
        except (Condition, OSError) as failure:
            cause = cause_of(failure)
            bridge.print_error(f"pagelet: PGFLQUOTA is not shared with this job: {cause}")
    return _State.share


def _own() -> int:
    return max(charges.page_file() - _State.inherited, 0)


def claim(cost: int) -> bool:
    """Take some more bytes of the job's quota, if it has them."""
    share = _share()
    _settle_on_return()
    return share is None or share.claim(_own() + cost, charges.PAGE_FILE_QUOTA)


def job_room() -> int:
    """Return the bytes that were left when a claim failed."""
    others = _State.share.others() if _State.share else 0
    return charges.PAGE_FILE_QUOTA - others - _own()


def _settle_on_return() -> None:
    if _settle not in steps.on_return:
        steps.on_return.insert(0, _settle)  # before any AST runs


def _settle() -> Steps[None]:
    _State.inherited = min(_State.inherited, charges.page_file())
    if _State.share:
        _State.share.settle(_own())
    yield from ()


def _forked() -> None:
    _State.share, _State.system, _State.inherited = None, "", charges.page_file()


charges.on_change.append(_settle_on_return)
lifecycle.after_fork(_forked)
