"""Common event flag clusters."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.abi.quoting import quoted
from pagelet.events import common
from pagelet.system import clusters

_LONGEST_NAME = 15


def _cluster_number(efn: int) -> int:
    efn &= 0xFF
    if not 64 <= efn <= 127:
        raise Condition(ss.ILLEFC, f"event flag {efn} is not a common one, 64 to 127")
    return efn // 32


def _checked(name: str) -> bytes:
    if not 0 < len(name) <= _LONGEST_NAME:
        reason = f"cluster name {quoted(name)} is not of 1 to {_LONGEST_NAME} characters"
        raise Condition(ss.IVLOGNAM, reason)
    return name.encode("latin-1")


def ascefc(efn: int, name: str, prot: int, perm: int) -> int:
    number = _cluster_number(efn)
    common.associate(number, _checked(name), owner_only=bool(prot & 1), permanent=bool(perm & 1))
    return ss.NORMAL


def dacefc(efn: int) -> int:
    common.disassociate(_cluster_number(efn))
    return ss.NORMAL


def dlcefc(name: str) -> int:
    clusters.make_temporary(_checked(name))
    return ss.NORMAL
