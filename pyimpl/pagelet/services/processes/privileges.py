"""Privileges."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import psl, ss
from pagelet.account import modes
from pagelet.arguments.cells import PairOut
from pagelet.host.shim import bridge


def setprv(enable: int, mask: int | None, permanently: int, previous: PairOut | None) -> int:
    if permanently > 1:
        raise Condition(ss.IVSTSFLG, f"prmflg is {permanently}; use 0 or 1")
    if mask and bridge.variable("_PAGELET_CREATED"):
        from pagelet.system.processes import table as processes

        processes.joined()  # so that the record which its creator made follows the change
    if previous:
        held = account.Privileges
        previous.put_quad(held.permanent if permanently else held.current)
    if mask and not enable & 1:
        account.disable(mask, bool(permanently))
    elif mask and not account.enable(mask, bool(permanently), modes.current() <= psl.C_EXEC):
        return ss.NOTALLPRIV
    return ss.NORMAL
