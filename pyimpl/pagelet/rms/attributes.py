"""What VMS keeps in a file's header: protection, owner, dates and record attributes."""

from __future__ import annotations

from _struct import Struct

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import fab, rms, xab
from pagelet.host import clock
from pagelet.host.files import disk

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.files.shared_files import stat_result

BLOCK = 512
DEFAULT_PROTECTION = 0xFFFF

_VERSION = 1
_RECORD = Struct("<BBBBHHH")
_CLASSES = ((xab.V_OWN, 6), (xab.V_GRP, 3), (xab.V_WLD, 0))  # places in a mask and in a mode
_READ, _WRITE = 4, 2


class Attributes:
    """What Linux has no place for. It is stored with the file, as an extended attribute."""

    def __init__(
        self,
        rfm: int = fab.C_UDF,
        rat: int = 0,
        fsz: int = 0,
        mrs: int = 0,
        deq: int = 0,
        protection: int = DEFAULT_PROTECTION,
    ) -> None:
        self.rfm, self.rat, self.fsz, self.mrs, self.deq = rfm, rat, fsz, mrs, deq
        self.protection = protection


def read(fd: int) -> Attributes:
    data = disk.read_attribute(fd)
    if data is None:
        return Attributes()
    if len(data) != _RECORD.size or data[0] != _VERSION:
        raise Condition(rms.ATR, "its attribute user.pagelet.rms is damaged, or a newer Pagelet's")
    return Attributes(*_RECORD.unpack(data)[1:])


def write(fd: int, new: Attributes) -> None:
    """Store the attributes, and set the file's mode from the protection."""
    mode = disk.fstat(fd).st_mode & 0o7777
    if not mode & _WRITE << 6:  # Linux asks for write permission, even of the owner
        disk.fchmod(fd, mode | _WRITE << 6)
    try:
        values = new.rfm, new.rat, new.fsz, new.mrs, new.deq, new.protection
        disk.write_attribute(fd, _RECORD.pack(_VERSION, *values))
        if new.protection != DEFAULT_PROTECTION:
            mode = _mode(new.protection)
    finally:
        disk.fchmod(fd, mode)


def _mode(mask: int) -> int:
    """On VMS the owner also has the group's access, and both have the world's. Linux tries one."""
    mode = _literal_mode(mask)
    return (mode | mode << 3 | mode << 6) & 0o666


def _literal_mode(mask: int) -> int:
    """Pagelet's first release gave this mode to its files."""
    return sum(
        bit << in_mode
        for in_mask, in_mode in _CLASSES
        for bit, denial in ((_READ, xab.M_NOREAD), (_WRITE, xab.M_NOWRITE))
        if not mask >> in_mask & denial
    )


def _given(status: stat_result, stored: Attributes) -> bool:
    """Tell whether a program chose the protection, and nobody has changed the mode since."""
    mask = stored.protection
    return mask != DEFAULT_PROTECTION and status.st_mode & 0o666 in (
        _mode(mask),
        _literal_mode(mask),
    )


def protection(status: stat_result, stored: Attributes) -> int:
    """Return the mask that was given or, failing that, the one that the mode stands for."""
    if _given(status, stored):
        return stored.protection
    denials = ((_READ, xab.M_NOREAD | xab.M_NOEXE), (_WRITE, xab.M_NOWRITE | xab.M_NODEL))
    return sum(
        denial << in_mask
        for in_mask, in_mode in _CLASSES
        for bit, denial in denials
        if not status.st_mode >> in_mode & bit
    )


def inherit(new: Attributes, fd: int) -> int:
    """Give a new version the protection of a former one. Return the mode that goes with it."""
    status, former = disk.fstat(fd), read(fd)
    if _given(status, former):
        new.protection = former.protection
        return _mode(new.protection)
    return status.st_mode & 0o666


def may_delete(status: stat_result, stored: Attributes) -> bool:
    """Tell whether a given protection lets the caller delete. Linux asks only the folder."""
    group, member = account.uic()
    classes = {
        xab.V_OWN: member == status.st_uid,
        xab.V_GRP: group == status.st_gid,
        xab.V_WLD: True,
    }
    return (
        member == 0
        or not _given(status, stored)
        or any(mine and not stored.protection >> at & xab.M_NODEL for at, mine in classes.items())
    )


def owner(status: stat_result) -> int:
    """Return the owner's UIC, or 0 if the ids do not fit its two words."""
    return 0 if (status.st_gid | status.st_uid) >> 16 else status.st_gid << 16 | status.st_uid


def revise(fd: int, uic: int, modified: int) -> None:
    """Change a file's owner and its revision date. 0 leaves either as it is."""
    status = disk.fstat(fd)
    if modified and modified != clock.vms_time(status.st_mtime_ns):
        disk.set_modified(fd, clock.linux_time(modified))
    if uic and uic != owner(status):
        disk.fchown(fd, uic & 0xFFFF, uic >> 16)


def blocks(status: stat_result) -> int:
    return -(-status.st_size // BLOCK)
