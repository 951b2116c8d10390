"""A section's protection mask: as VMS applies it, and as the file mode that Linux enforces."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

    from pagelet.system.sections.record import Record

_READ: Final = 1
_WRITE: Final = 2
_SYSTEM: Final = 0
_OWNER: Final = 4
_GROUP: Final = 8
_WORLD: Final = 12


def _granted(record: Record, category: int) -> int:
    return ~record.protection >> category & (_READ | _WRITE)


def denial(write: bool) -> Condition:
    access = "write" if write else "read"
    return Condition(ss.PROTVIO, f"the section's protection denies {access} access")


def require(record: Record, write: bool) -> None:
    """Raise SS$_PROTVIO unless the caller's categories and privileges, together, give access."""
    wanted = _READ | _WRITE if write else _READ
    granted = _granted(record, _WORLD)
    if not wanted & ~granted:
        return
    group, member = account.uic()
    same_group = group == record.gid
    if same_group:
        granted |= _granted(record, _GROUP)
        if member == record.uid:  # the owner is the whole UIC
            granted |= _granted(record, _OWNER)
    if not wanted & ~granted:
        return
    if (
        group <= account.MAXSYSGROUP
        or account.has("SYSPRV")
        or (same_group and account.has("GRPPRV"))
    ):
        granted |= _granted(record, _SYSTEM)
    if account.has("READALL"):
        granted |= _READ
    if wanted & ~granted and not account.has("BYPASS"):
        raise denial(write)


def file_mode(record: Record) -> int:
    """Return the mode of a section's file. Its owner could change that, and so is not limited."""
    bits = {_READ: 0o4, _READ | _WRITE: 0o6}
    world = _granted(record, _WORLD)
    return 0o600 | bits.get(world | _granted(record, _GROUP), 0) << 3 | bits.get(world, 0)
