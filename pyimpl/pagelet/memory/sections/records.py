"""What the record of a new global section has, whatever its kind."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.constants import sec, ss
from pagelet.memory.space.pages import round_up
from pagelet.system.sections.record import Record

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.memory.sections.options import Options
    from pagelet.system.sections.names import Name


def new(name: Name, options: Options) -> Record:
    """Describe a new section, which the caller must have the privileges for."""
    if options.flags & sec.M_SYSGBL:
        account.require("SYSGBL", ss.NOSYSGBL)
    if options.flags & sec.M_PERM:
        account.require("PRMGBL", ss.NOPRMGBL)
    record = Record(name.text, name.group, name.version, options.kind, options.size)
    record.stored = round_up(options.size)
    record.permanent = bool(options.flags & sec.M_PERM)
    record.protection = options.protection & 0xFFFF
    record.mode = options.mode
    record.writable = options.write
    return record
