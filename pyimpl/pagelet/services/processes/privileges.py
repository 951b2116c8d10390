"""Privileges."""

from __future__ import annotations

from pagelet.abi.arguments.cells import PairOut
from pagelet.abi.condition import Condition
from pagelet.abi.constants import psl, ss
from pagelet.host import shim
from pagelet.memory import modes
from pagelet.system import account


def setprv(enable: int, mask: int | None, permanently: int, previous: PairOut | None) -> int:
    if enable > 1 or permanently > 1:
        raise Condition(ss.IVSTSFLG, f"enbflg is {enable} and prmflg {permanently}; use 0 or 1")
    if mask and shim.variable("_PAGELET_CREATED"):
        from pagelet.system import processes

        processes.joined()  # so that the record which its creator made follows the change
    if previous:
        held = account.Privileges
        previous.put_quad(held.permanent if permanently else held.current)
    if mask and not enable:
        account.disable(mask, bool(permanently))
    elif mask and not account.enable(mask, bool(permanently), modes.current() <= psl.C_EXEC):
        return ss.NOTALLPRIV
    return ss.NORMAL
